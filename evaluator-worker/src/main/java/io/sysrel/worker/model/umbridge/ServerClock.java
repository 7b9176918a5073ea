package io.sysrel.worker.model.umbridge;

import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Times the runs at one server. The reference servers make one run at a time and do not say when they begin it, so a
 * request's clock starts again whenever the server answers another. With several requests open, it is not known which
 * the server is working on, and none is blamed until one is answered. The C++ server also goes on with a run whose client
 * has left, so a request that has timed out stays open, to show when the server is free again.
 */
final class ServerClock {
    private static final Map<String, ServerClock> BY_SERVER = new ConcurrentHashMap<>();

    /** A silent server is waited for so many timeouts more, and at least so long, before it counts as unavailable. */
    private static final int PATIENT_TIMEOUTS = 3;

    private static final Duration LEAST_PATIENCE = Duration.ofMinutes(1);

    private static final long POLL_MILLIS = 20;

    private final Duration leastPatience;
    private final Set<Request> open = new HashSet<>();
    private long lastAnswer = System.nanoTime();

    /** Whether it has answered a later request while a run that had timed out went on. */
    private boolean parallel;

    /** Times are those of {@link System#nanoTime}. */
    private static final class Request {
        final CompletableFuture<Reply> reply;
        final long sent = System.nanoTime();
        long served;
        boolean answered;
        boolean timedOut;

        @Nullable
        Long left;

        Request(CompletableFuture<Reply> reply) {
            this.reply = reply;
        }
    }

    ServerClock(Duration leastPatience) {
        this.leastPatience = leastPatience;
    }

    /** The one clock of all models at a host and port. */
    static ServerClock of(String server) {
        return BY_SERVER.computeIfAbsent(server, key -> new ServerClock(LEAST_PATIENCE));
    }

    /** The seconds of silence after which the server counts as unavailable. */
    double patience(double timeout) {
        return timeout + Math.max(PATIENT_TIMEOUTS * timeout, leastPatience.toMillis() / 1e3);
    }

    /**
     * Returns once a request that has just been sent is answered or has failed.
     *
     * @param knownParallel whether the server is said to start each request at once
     * @throws RunFailure if the server spent more than the timeout on it
     */
    synchronized void await(CompletableFuture<Reply> reply, @Nullable Double timeout, boolean knownParallel)
            throws RunFailure, Outage, InterruptedException {
        Request request = new Request(reply);
        open.add(request);
        var unused = reply.whenComplete((answer, fault) -> answered(request));
        try {
            while (!request.answered) {
                if (timeout != null) {
                    check(request, timeout, parallel || knownParallel);
                }
                wait(POLL_MILLIS);
            }
        } finally {
            request.left = System.nanoTime();
            if (timeout == null || parallel || knownParallel) {
                open.remove(request);
                reply.cancel(false);
            }
        }
        if (timeout != null && request.served > timeout * 1e9 && !reply.isCompletedExceptionally()) {
            throw RunFailure.timedOut(timeout);
        }
    }

    private void check(Request request, double timeout, boolean startedAtOnce) throws RunFailure, Outage {
        double waited = (System.nanoTime() - (startedAtOnce ? request.sent : begun(request))) / 1e9;
        if (waited > timeout && (startedAtOnce || open.size() == 1)) {
            request.timedOut = true;
            throw RunFailure.timedOut(timeout);
        }
        if (waited > patience(timeout)) {
            throw new Outage(String.format(
                    Locale.ROOT,
                    "the server has answered nothing for %.0f s, and this run may only be waiting behind one that hangs. Restart the server,"
                            + " and make one run at a time; or if it makes several at once, give the model parallel: true",
                    waited));
        }
    }

    /** The earliest that a server which makes one run at a time can have begun this one. */
    private long begun(Request request) {
        return request.sent - lastAnswer > 0 ? request.sent : lastAnswer;
    }

    private synchronized void answered(Request request) {
        if (!open.remove(request)) {
            return;
        }
        request.answered = true;
        request.served = System.nanoTime() - begun(request);
        lastAnswer = System.nanoTime();
        List<Request> overtaken = open.stream()
                .filter(other -> other.left != null && request.sent - other.left > 0)
                .toList();
        if (!request.reply.isCompletedExceptionally()) {
            parallel |= overtaken.stream().anyMatch(other -> other.timedOut);
            overtaken.forEach(open::remove);
            overtaken.forEach(other -> other.reply.cancel(false));
        }
        notifyAll();
    }
}

package io.sysrel.worker.model.launch;

import io.sysrel.worker.model.run.Outage;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A run that a cluster queues. It is submitted until the cluster has it, and followed by a name that was chosen before,
 * so that it is found even if nobody heard the answer. A cluster that is full or silent is waited for.
 *
 * @param <K> names a job
 * @param <S> is a job's state
 */
public abstract class QueuedRun<K, S> implements Launched {
    private static final long POLL_MILLIS = 200;

    /** Long enough for a controller to restart or fail over. The job is left as it is, to be attached to later. */
    private static final long LONGEST_SILENCE = TimeUnit.MINUTES.toNanos(10);

    /** The pause before a failed request is repeated doubles from the one to the other. */
    private static final long SHORTEST_PAUSE = TimeUnit.SECONDS.toNanos(1);

    private static final long LONGEST_PAUSE = TimeUnit.SECONDS.toNanos(30);

    /** Something that the cluster is asked to do for this run. */
    protected interface Request {
        void send() throws Setback;
    }

    private final K job;
    private final SharedPoll<K, S> poll;
    private SharedPoll<K, S>.Watch watch;
    private boolean submitted = true;
    private final Trouble asking = new Trouble();
    private final Trouble sending = new Trouble();
    private long pause;

    /** A setback that has lasted since some time. */
    private final class Trouble {
        private @Nullable Setback latest;
        private long since;
        private long lastAt;

        void note(Setback setback) throws Outage {
            lastAt = now();
            since = latest == null || latest.kind() != setback.kind() ? lastAt : since;
            latest = setback;
            if (setback.kind() == Setback.Kind.REFUSED) {
                throw new Outage((submitted ? "" : "the job was not submitted: ") + setback.reason(), setback);
            }
            if (setback.kind() == Setback.Kind.UNANSWERED && lastAt - since > LONGEST_SILENCE) {
                throw new Outage(
                        "the cluster cannot be reached, and the job " + job + " is left as it is: " + setback.reason(),
                        setback);
            }
        }
    }

    /** Follows a job that an earlier process may have submitted. */
    protected QueuedRun(K job, SharedPoll<K, S> poll) {
        this.job = job;
        this.poll = poll;
        watch = poll.watch(job);
    }

    /** Submits a new job now, and again later if the cluster is full or silent. */
    public final Launched begin() throws Outage {
        submitted = false;
        try {
            trySubmitting();
        } catch (Outage e) {
            unfollow();
            throw e;
        }
        return this;
    }

    private void trySubmitting() throws Outage {
        if (!pausing()) {
            submitted = send(this::submit);
            unfollow();
            watch = poll.watch(job);
        }
    }

    private boolean pausing() {
        return sending.latest != null && now() - sending.lastAt < pause;
    }

    /** Whether it was done. If not, call again: the tries are spaced out here. */
    protected final boolean send(Request request) throws Outage {
        if (pausing()) {
            return false;
        }
        try {
            request.send();
            sending.latest = null;
            return true;
        } catch (Setback e) {
            pause = sending.latest == null ? SHORTEST_PAUSE : Math.min(LONGEST_PAUSE, 2 * pause);
            sending.note(e);
            return false;
        }
    }

    /** Says that the request which last failed is no longer needed. */
    protected final void dropRequest() {
        sending.latest = null;
    }

    @Override
    public final Optional<Ending> poll() throws Outage, InterruptedException {
        boolean going = false;
        try {
            Thread.sleep(POLL_MILLIS);
            Optional<Ending> ending = look();
            going = ending.isEmpty();
            return ending;
        } finally {
            if (!going) {
                unfollow();
            }
        }
    }

    private Optional<Ending> look() throws Outage {
        beforeLooking();
        SharedPoll.Observation<S> observation = watch.look();
        if (observation == null) {
            return Optional.empty();
        }
        Setback failure = observation.failure();
        if (failure != null) {
            Optional<Ending> ending = whileUnreachable();
            if (ending.isEmpty()) {
                asking.note(failure);
            }
            return ending;
        }
        asking.latest = null;
        S state = observation.state();
        if (!submitted && (state != null || hasBegun())) {
            // The cluster took it after all, or had it already.
            submitted = true;
            dropRequest();
        }
        if (!submitted) {
            trySubmitting();
            return Optional.empty();
        }
        return state == null ? whileUnlisted() : whileListed(state);
    }

    @Override
    public final Optional<String> waiting() {
        return Optional.ofNullable(asking.latest)
                .or(() -> Optional.ofNullable(sending.latest))
                .map(Setback::reason)
                .or(this::pending);
    }

    protected final void unfollow() {
        watch.end();
    }

    /** In nanoseconds. */
    protected final long now() {
        return poll.now();
    }

    protected abstract void submit() throws Setback;

    /** Is called at each poll. */
    protected void beforeLooking() {}

    /** Whether something other than the cluster's list shows that the job was submitted. */
    protected boolean hasBegun() {
        return false;
    }

    /** Its ending, if it has ended. */
    protected abstract Optional<Ending> whileListed(S state) throws Outage;

    /** The same once the cluster does not know the job. */
    protected abstract Optional<Ending> whileUnlisted();

    /** The same while the cluster does not answer. */
    protected Optional<Ending> whileUnreachable() {
        return Optional.empty();
    }

    /** Why the cluster has not started it, if it has not. */
    protected abstract Optional<String> pending();
}

package io.sysrel.worker.queue;

import io.sysrel.protocol.message.Evaluation;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Retry;
import io.sysrel.worker.queue.Member.Delivery;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Feeds the free slots from one request topic, on a thread of its own. While it cannot, it keeps trying and says why. */
final class Intake {
    private static final System.Logger LOG = System.getLogger(Intake.class.getName());

    /** By default a broker drops a request after its fifth delivery, so one handed back this often is refused instead. */
    private static final int MOST_HANDBACKS = 2;

    /** A group that turns a member away does so within this time of its joining. */
    private static final Duration TRIAL = Duration.ofSeconds(5);

    private final String topic;
    private final Runnable prepare;
    private final Supplier<Member> join;
    private final Inbox inbox;
    private final Slots slots;
    private final Jobs jobs;
    private final Thread thread;
    private volatile State state = new State(null, Long.MAX_VALUE);
    private boolean stopping;
    private boolean dispatching;

    /** The last failure, and the time from which it no longer counts. */
    private record State(@Nullable KafkaException failure, long readyAt) {
        boolean ready() {
            return System.currentTimeMillis() >= readyAt;
        }
    }

    /** {@code prepare} throws while something that the worker needs of Kafka is missing. */
    Intake(String topic, Runnable prepare, Supplier<Member> join, Inbox inbox, Slots slots, Jobs jobs) {
        this.topic = topic;
        this.prepare = prepare;
        this.join = join;
        this.inbox = inbox;
        this.slots = slots;
        this.jobs = jobs;
        thread = new Thread(this::run, "intake-" + topic);
    }

    void start() {
        thread.start();
    }

    boolean ready() {
        return state.ready();
    }

    Optional<KafkaException> obstacle() {
        State now = state;
        return now.ready() ? Optional.empty() : Optional.ofNullable(now.failure());
    }

    /** False if the thread has ended without being told to. */
    synchronized boolean alive() {
        return stopping || thread.isAlive();
    }

    /** Ends any wait, but never an acceptance, which would leave a request taken and not run. */
    synchronized void stop() {
        if (!stopping && !dispatching) {
            thread.interrupt();
        }
        stopping = true;
    }

    void awaitEnd() throws InterruptedException {
        thread.join();
    }

    private synchronized boolean stopping() {
        return stopping;
    }

    private void run() {
        boolean turnedAway = false;
        try {
            while (!stopping()) {
                boolean prepared = false;
                try {
                    prepare.run();
                    prepared = true;
                    // What only joining shows would otherwise seem cured before every try.
                    state = new State(
                            state.failure(), System.currentTimeMillis() + (turnedAway ? TRIAL.toMillis() : 0));
                    serveAsMember();
                    turnedAway = false;
                } catch (KafkaException | IllegalStateException e) {
                    if (!stopping()) {
                        turnedAway = prepared;
                        report(e instanceof KafkaException failure ? failure : new KafkaException(e));
                        Retry.pause();
                    }
                }
            }
        } catch (InterruptedException | InterruptException stopped) {
            // Only stop() interrupts this thread.
        }
    }

    private void report(KafkaException failure) {
        if (!obstacle().map(Retry::reason).equals(Optional.of(Retry.reason(failure)))) {
            Retry.log("take jobs from " + topic, failure);
        }
        state = new State(failure, Long.MAX_VALUE);
    }

    private void serveAsMember() throws InterruptedException {
        try (Member member = join.get()) {
            boolean trusted = true;
            while (trusted && !stopping()) {
                slots.awaitTurn(topic);
                Delivery delivery = member.next().orElse(null);
                try {
                    trusted = delivery != null && beginDispatching() && dispatch(member, delivery);
                } finally {
                    endDispatching();
                }
            }
        }
    }

    private synchronized boolean beginDispatching() {
        dispatching = !stopping;
        return dispatching;
    }

    private synchronized void endDispatching() {
        dispatching = false;
    }

    /** Starts the request or passes it on. False if the member must be closed. */
    private boolean dispatch(Member member, Delivery delivery) {
        if (!delivery.surelyLocked()) {
            // If it is still ours, it comes again with a new lock. If not, this does nothing.
            return member.acknowledge(delivery, AcknowledgeType.RELEASE);
        }
        if (!(inbox.read(delivery.record()).orElse(null) instanceof Evaluation.Requested request)) {
            return member.acknowledge(delivery, AcknowledgeType.REJECT);
        }
        if (!slots.take(topic)) {
            return handBack(member, delivery, request);
        }
        boolean ours = false;
        try {
            ours = member.accept(delivery);
        } finally {
            if (!ours) {
                slots.free();
                LOG.log(
                        Level.WARNING,
                        "Not starting " + request.studyId() + "/" + request.evaluationId()
                                + ", since another worker may have it. If none has, it will be sent again.");
            }
        }
        if (ours) {
            jobs.start(request, slots::free);
        }
        return ours;
    }

    private boolean handBack(Member member, Delivery delivery, Evaluation.Requested request) {
        if (delivery.count() <= MOST_HANDBACKS) {
            return member.acknowledge(delivery, AcknowledgeType.RELEASE);
        }
        boolean ours = member.accept(delivery);
        if (ours) {
            jobs.refuse(request, "all its slots are busy with other models");
        }
        return ours;
    }
}

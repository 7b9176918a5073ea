package io.sysrel.transport.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.ShutdownEvent;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StepAttempt;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.transport.Tail;
import io.sysrel.transport.Topic;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What a stateless service does with a record: compute the step, publish the answer, and only then return. */
@Singleton
public final class StepChannel {
    private final Inbox inbox;
    private final Publisher publisher;
    private final MeterRegistry metrics;
    private final Cluster cluster;
    private final StepGuard guard;
    private @Nullable Tail attempts;
    private boolean caughtUp;

    StepChannel(Cluster cluster, Inbox inbox, Publisher publisher, MeterRegistry metrics) {
        this.cluster = cluster;
        this.inbox = inbox;
        this.publisher = publisher;
        this.metrics = metrics;
        guard = new StepGuard(this::note);
    }

    /** Answers the record's step, unless it repeats one that is still being computed here. */
    public void answer(ConsumerRecord<String, byte[]> record, UnaryOperator<Step> handler) {
        Timer timer = metrics.timer("sysrel.steps", "topic", record.topic());
        inbox.deliver(record, message -> {
            followAttempts();
            guard.answer(record.topic(), (Step) message, step -> timer.record(() -> handler.apply(step)))
                    .ifPresent(answer -> Retry.untilDone("publish a step", () -> publish(answer)));
        });
    }

    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent stop) {
        guard.acquittals().forEach(publisher::signal);
    }

    private void note(StepAttempt note) {
        if (note.stage() == StepAttempt.Stage.ENDED) {
            publisher.signal(note);
        } else {
            Retry.untilDone("note a step", () -> publisher.publish(note));
        }
    }

    /** Catches up once: the notes of a process that dies later are read long before its steps are handed on. */
    private synchronized void followAttempts() {
        if (attempts == null) {
            attempts = Tail.of(cluster, Topic.ATTEMPTS, StepAttempt.class, guard::hear);
        }
        if (!caughtUp) {
            attempts.catchUp();
            caughtUp = true;
        }
    }

    private void publish(Step answer) {
        try {
            publisher.publish(answer);
        } catch (IllegalArgumentException tooLarge) {
            publisher.publish(new Step.Failed(
                    answer.studyId(),
                    answer.iteration(),
                    "The study is too large for Kafka: " + tooLarge.getMessage()));
        }
    }
}

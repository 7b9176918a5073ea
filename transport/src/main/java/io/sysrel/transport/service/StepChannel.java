package io.sysrel.transport.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.sysrel.protocol.message.Step;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** What a stateless service does with a record: compute the step, publish the answer, and only then return. */
@Singleton
public final class StepChannel {
    private final Inbox inbox;
    private final Publisher publisher;
    private final MeterRegistry metrics;
    private final Set<Key> underWay = ConcurrentHashMap.newKeySet();

    private record Key(String topic, String studyId, int iteration) {}

    StepChannel(Inbox inbox, Publisher publisher, MeterRegistry metrics) {
        this.inbox = inbox;
        this.publisher = publisher;
        this.metrics = metrics;
    }

    /** Answers the record's step, unless it repeats one that is still being computed here. */
    public void answer(ConsumerRecord<String, byte[]> record, UnaryOperator<Step> handler) {
        inbox.deliver(record, message -> {
            Step step = (Step) message;
            Key key = new Key(record.topic(), step.studyId(), step.iteration());
            if (underWay.add(key)) {
                try {
                    Step answer = metrics.timer("sysrel.steps", "topic", record.topic())
                            .record(() -> handler.apply(step));
                    Retry.untilDone("publish a step", () -> publish(answer));
                } finally {
                    underWay.remove(key);
                }
            }
        });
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

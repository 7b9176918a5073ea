package io.sysrel.surrogate;

import io.smallrye.reactive.messaging.annotations.Blocking;
import io.sysrel.transport.service.StepChannel;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** The handler on Kafka. Steps run out of order, so that one long study holds up no other. */
@Singleton
final class SurrogateChannel {
    private final SurrogateHandler handler = new SurrogateHandler();
    private final StepChannel channel;

    SurrogateChannel(StepChannel channel) {
        this.channel = channel;
    }

    @Incoming("steps")
    @Blocking(value = "steps", ordered = false)
    void receive(ConsumerRecord<String, byte[]> record) {
        channel.answer(record, handler::answer);
    }
}

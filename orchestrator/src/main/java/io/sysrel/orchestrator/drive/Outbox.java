package io.sysrel.orchestrator.drive;

import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;

/** Where the orchestrator's messages go. Each method returns once its message is safely there. */
public interface Outbox {
    void publish(Message message);

    Event.Receipt request(Evaluation.Requested request);

    /** What has become of a request that has no answer. */
    Fate fate(Evaluation.Requested request, Event.Receipt receipt);

    /** What the queue knows of a request. */
    enum Fate {
        /** A share group holds it, and will hand it to another worker if one dies. */
        HELD,
        /** It is on its topic, which nobody is known to read. */
        UNREAD,
        /** An ordinary consumer group reads its topic. */
        READ,
        /** The broker has dropped it. */
        GONE
    }
}

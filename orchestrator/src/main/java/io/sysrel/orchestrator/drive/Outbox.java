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

    /** Whether a heartbeat for this study would get through now. A broker can serve readers while it stores nothing. */
    boolean carriesHeartbeats(String studyId);

    /** What the queue knows of a request. */
    enum Fate {
        /** A share group may yet deliver it: it is queued, or a worker of the first release holds its lock. */
        HELD,
        /** A share group will never deliver it again, since a worker has accepted it or it was delivered too often. */
        TAKEN,
        /** It is on its topic, which nobody is known to read. */
        UNREAD,
        /** An ordinary consumer group reads its topic. */
        READ,
        /** It is no longer on its topic. */
        GONE
    }
}

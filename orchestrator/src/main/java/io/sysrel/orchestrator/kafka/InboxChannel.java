package io.sysrel.orchestrator.kafka;

import io.smallrye.reactive.messaging.annotations.Blocking;
import io.sysrel.orchestrator.study.Replies;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.message.Command;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.StepAttempt;
import io.sysrel.protocol.message.StudyCancelled;
import io.sysrel.protocol.message.WorkerStatus;
import io.sysrel.transport.Inbox;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Journals what arrives, whichever replica owns its study, and acknowledges it only afterwards. */
@Singleton
final class InboxChannel {
    private final Inbox inbox;
    private final KafkaJournal journal;
    private final Admission admission;

    InboxChannel(Inbox inbox, KafkaJournal journal, Admission admission) {
        this.inbox = inbox;
        this.journal = journal;
        this.admission = admission;
    }

    @Incoming("inbox")
    @Blocking
    void receive(ConsumerRecord<String, byte[]> record) {
        inbox.deliver(record, this::handle);
    }

    private void handle(Message message) {
        if (message instanceof Evaluation.Running
                || message instanceof StepAttempt
                || message instanceof WorkerStatus
                || message instanceof StudyCancelled) {
            return;
        }
        if (message instanceof Command.Submit submit) {
            admission.admit(submit.studyId(), Json.bytes(submit.problem()), null);
        } else if (!accept(message)) {
            // It may be a repeat, or this replica may not yet have read the entry that it answers.
            journal.catchUp();
            if (!accept(message) && !journal.studies().deleted(message.studyId())) {
                requireKnown(message);
            }
        }
    }

    private boolean accept(Message message) {
        long now = System.currentTimeMillis();
        return journal.update(message.studyId(), now, study -> Replies.accept(study, message, now));
    }

    private void requireKnown(Message message) {
        var study = journal.study(message.studyId())
                .orElseThrow(() -> new UnreadableException("there is no study " + message.studyId()));
        if (message instanceof Evaluation answer
                && study.job(answer.evaluationId()).isEmpty()) {
            throw new UnreadableException("the study has no evaluation " + answer.evaluationId());
        }
    }
}

package io.sysrel.orchestrator.kafka;

import io.sysrel.orchestrator.journal.Journal;
import io.sysrel.orchestrator.journal.Listed;
import io.sysrel.orchestrator.journal.Studies;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Parts;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.transport.Tail;
import io.sysrel.transport.Topic;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The journal as a topic that every replica reads whole, so that any of them can answer a query.
 *
 * <p>A writer learns whether its entry counts by reading it back. Of two entries with one sequence number all readers
 * take the first, so a former owner's write on a stale state has no effect.
 */
@Singleton
public final class KafkaJournal implements Journal {
    private final KafkaArchive archive;
    private final Studies studies;
    private final Parts parts = new Parts();
    private final Map<String, Append> appends = new ConcurrentHashMap<>();
    private final Cluster cluster;
    private final Publisher publisher;
    private volatile @Nullable Tail tail;
    private volatile boolean replayed;

    /** A study's one append in flight from this process: its sequence number, and the offset that won it. */
    private static final class Append {
        volatile int sequence = -1;
        volatile long winner = -1;
    }

    KafkaJournal(Cluster cluster, Publisher publisher) {
        this.cluster = cluster;
        this.publisher = publisher;
        archive = new KafkaArchive(cluster);
        studies = new Studies(archive);
    }

    /** Starts reading; the listener hears the id of each study that changes. */
    void follow(Consumer<String> listener) {
        tail = new Tail(cluster, List.of(Topic.JOURNAL), record -> read(record, listener));
    }

    Tail tail() {
        return Objects.requireNonNull(tail);
    }

    /** Returns once all entries written so far, by any replica, have been read. */
    public void catchUp() {
        tail().catchUp();
        replayed = true;
    }

    /** What has been read so far. */
    public Studies studies() {
        return studies;
    }

    @Override
    public Optional<Study> study(String id) {
        return studies.get(id);
    }

    /** The study, even if another replica opened it a moment ago. */
    public Optional<Listed> find(String id) {
        if (studies.listed(id).isEmpty()) {
            catchUp();
        }
        return studies.listed(id);
    }

    @Override
    public boolean append(Entry entry) {
        Append append = appends.computeIfAbsent(entry.studyId(), id -> new Append());
        synchronized (append) {
            append.sequence = entry.sequence();
            append.winner = -1;
            if (!studies.expects(entry)) {
                return false;
            }
            RecordMetadata stored = publisher.append(Topic.JOURNAL, entry.studyId(), Json.bytes(entry));
            tail().awaitPosition(new TopicPartition(stored.topic(), stored.partition()), stored.offset() + 1);
            if (studies.expects(entry)) {
                throw new IllegalStateException("the journal cannot read back its own entry at " + stored);
            }
            return append.winner == stored.offset();
        }
    }

    private Optional<Entry> accepted(ConsumerRecord<byte[], byte[]> record) {
        try {
            archive.note(record);
            return parts.read(Inbox.valueOf(record), Entry.class).filter(this::apply);
        } catch (RuntimeException e) {
            // The journal is read again at every start, and its bad records are filed only when they are new.
            if (replayed) {
                publisher.reject(record, "", String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    /** A late entry of a shelved study has that read again, and must not be skipped if Kafka fails just then. */
    private boolean apply(Entry entry) {
        boolean expected = studies.expects(entry);
        Retry.untilDone("read a study again", () -> studies.apply(entry));
        return expected;
    }

    private void read(ConsumerRecord<byte[], byte[]> record, Consumer<String> listener) {
        accepted(record).ifPresent(entry -> {
            Append append = appends.get(entry.studyId());
            if (append != null && append.sequence == entry.sequence()) {
                append.winner = record.offset();
            }
            listener.accept(entry.studyId());
        });
    }
}

package io.sysrel.orchestrator.kafka;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.kafka.KafkaConsumerRebalanceListener;
import io.sysrel.orchestrator.drive.Driver;
import io.sysrel.orchestrator.drive.Patience;
import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Retry;
import io.sysrel.transport.Topic;
import jakarta.inject.Singleton;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.utils.Utils;

/** Drives the studies whose partition of the commands topic this replica has been assigned. */
@Singleton
@Identifier("ownership")
final class Ownership implements KafkaConsumerRebalanceListener {
    private static final System.Logger LOG = System.getLogger(Ownership.class.getName());

    /** Drivers mostly wait for the brokers, so there are more of them than cores. */
    private static final int THREADS = 8;

    private static final long HANDOVER_SECONDS = 10;

    private final KafkaJournal journal;
    private final KafkaOutbox outbox;
    private final Activity activity;
    private final Admission admission;
    private final Patience patience;
    private final String commands;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final Set<Integer> owned = ConcurrentHashMap.newKeySet();
    private final Map<String, OwnedStudy> ownedStudies = new ConcurrentHashMap<>();

    /** Held for reading while a study is driven, so that a handover waits for sent requests to be journalled. */
    private final ReadWriteLock handover = new ReentrantReadWriteLock();

    private volatile int partitions = 1;

    Ownership(
            Cluster cluster,
            KafkaJournal journal,
            KafkaOutbox outbox,
            Activity activity,
            Admission admission,
            OrchestratorConfig config) {
        this.journal = journal;
        this.outbox = outbox;
        this.activity = activity;
        this.admission = admission;
        this.patience = new Patience(config.step(), config.heartbeat(), config.worker());
        this.commands = cluster.topics().name(Topic.COMMANDS);
    }

    /** Has the study driven soon, if it is ours and there is anything left to do. */
    void wake(String id) {
        if (owns(id)
                && journal.studies()
                        .active(id)
                        .filter(study -> !study.announced())
                        .isPresent()) {
            ownedStudies.computeIfAbsent(id, OwnedStudy::new).wake();
        } else {
            ownedStudies.remove(id);
            activity.noteDenial(id, null);
        }
    }

    void wakeAll() {
        journal.studies().active().stream().map(Study::id).forEach(this::wake);
    }

    int ownedPartitions() {
        return owned.size();
    }

    void stop() {
        release();
        threads.shutdownNow();
    }

    @Override
    public void onPartitionsAssigned(Consumer<?, ?> consumer, Collection<TopicPartition> assigned) {
        partitions = Math.max(1, consumer.partitionsFor(commands).size());
        consumer.assignment().stream()
                .filter(partition -> partition.topic().equals(commands))
                .forEach(partition -> owned.add(partition.partition()));
        wakeAll();
    }

    @Override
    public void onPartitionsRevoked(Consumer<?, ?> consumer, Collection<TopicPartition> revoked) {
        release();
    }

    private void release() {
        owned.clear();
        try {
            if (handover.writeLock().tryLock(HANDOVER_SECONDS, TimeUnit.SECONDS)) {
                handover.writeLock().unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        ownedStudies.clear();
    }

    /** The producers' own rule for a key, so that a study's messages mostly arrive at its owner. */
    private boolean owns(String id) {
        return owned.contains(Utils.toPositive(Utils.murmur2(id.getBytes(StandardCharsets.UTF_8))) % partitions);
    }

    /** One owned study. However often it is woken, one thread at a time drives it. */
    private final class OwnedStudy {
        private final String id;
        private final Driver driver;
        private final AtomicInteger wakings = new AtomicInteger();
        private boolean caughtUp;

        OwnedStudy(String id) {
            this.id = id;
            this.driver = new Driver(id, journal, outbox, activity.heartbeats(), patience, System::currentTimeMillis);
        }

        void wake() {
            if (wakings.getAndIncrement() == 0) {
                threads.execute(this::serve);
            }
        }

        private void serve() {
            int served;
            do {
                served = wakings.get();
                handover.readLock().lock();
                try {
                    if (owns(id) && equals(ownedStudies.get(id))) {
                        driveOrFail();
                    }
                } catch (RuntimeException | OutOfMemoryError e) {
                    LOG.log(Level.WARNING, "Study " + id + " waits: " + e);
                } finally {
                    handover.readLock().unlock();
                }
            } while (wakings.addAndGet(-served) > 0);
        }

        private void driveOrFail() {
            try {
                if (!caughtUp) {
                    journal.catchUp();
                    journal.study(id).map(Study::problem).ifPresent(admission::prepareTopics);
                    caughtUp = true;
                }
                driver.drive();
                activity.noteDenial(id, null);
            } catch (KafkaException e) {
                activity.noteDenial(id, e instanceof AuthorizationException ? Retry.reason(e) : null);
                throw e;
            } catch (RuntimeException e) {
                LOG.log(Level.ERROR, "Study " + id + " failed", e);
                journal.update(
                        id,
                        System.currentTimeMillis(),
                        study -> study.finish().isPresent()
                                ? Optional.empty()
                                : Optional.of(Rules.failed("The orchestrator cannot go on: " + e)));
            }
        }
    }
}

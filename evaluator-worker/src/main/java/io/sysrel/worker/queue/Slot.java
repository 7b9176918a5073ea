package io.sysrel.worker.queue;

import io.sysrel.protocol.message.Evaluation;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Retry;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** One member of a share group: it holds at most one request, and renews its lock for as long as the job runs. */
final class Slot implements Runnable {
    private static final Duration POLL = Duration.ofMillis(500);

    /** Well inside the shortest lock that a broker allows by default, which is 15 s. */
    private static final Duration RENEWAL = Duration.ofSeconds(3);

    /** How long a request is held while the worker's other models have all its slots. */
    private static final Duration CROWDED = Duration.ofSeconds(3);

    /** The broker drops a request at its fifth delivery, so one handed back this often is held until there is room. */
    private static final int MOST_HANDBACKS = 2;

    private final Cluster cluster;
    private final String topic;
    private final Inbox inbox;
    private final Jobs jobs;
    private final Semaphore free;

    Slot(Cluster cluster, String topic, Inbox inbox, Jobs jobs, Semaphore free) {
        this.cluster = cluster;
        this.topic = topic;
        this.inbox = inbox;
        this.jobs = jobs;
        this.free = free;
    }

    @Override
    public void run() {
        try {
            while (!jobs.draining()) {
                if (hasRoom(POLL)) {
                    serveAsMember();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Leaving the group hands back whatever this member holds, so every doubt ends in leaving and joining anew. */
    private void serveAsMember() throws InterruptedException {
        ShareConsumer<byte[], byte[]> consumer = join();
        try {
            boolean stay = true;
            while (stay && !jobs.draining()) {
                // Even with no room there is a last poll, since a request may already have been fetched.
                stay = hasRoom(CROWDED);
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    stay = serve(consumer, record);
                }
            }
        } catch (KafkaException | IllegalStateException e) {
            Retry.pauseAfter("take jobs from " + topic, e);
        } finally {
            try {
                consumer.close(RENEWAL);
            } catch (KafkaException e) {
                log("Left " + topic + " without the broker's answer: " + e);
            }
        }
    }

    private boolean hasRoom(Duration wait) throws InterruptedException {
        long deadline = System.nanoTime() + wait.toNanos();
        while (free.availablePermits() == 0) {
            if (System.nanoTime() > deadline) {
                return false;
            }
            Thread.sleep(20);
        }
        return true;
    }

    private ShareConsumer<byte[], byte[]> join() {
        var consumer = new KafkaShareConsumer<>(
                cluster.settings(Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        topic,
                        ConsumerConfig.SHARE_ACKNOWLEDGEMENT_MODE_CONFIG,
                        "explicit",
                        ConsumerConfig.SHARE_ACQUIRE_MODE_CONFIG,
                        "record_limit",
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        1)),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.subscribe(List.of(topic));
        return consumer;
    }

    /** False if the membership can no longer be trusted. */
    private boolean serve(ShareConsumer<byte[], byte[]> consumer, ConsumerRecord<byte[], byte[]> record)
            throws InterruptedException {
        if (!(inbox.read(record).orElse(null) instanceof Evaluation.Requested request)) {
            return acknowledge(consumer, record, AcknowledgeType.REJECT);
        }
        if (!takeSlot(consumer, record)) {
            return false;
        }
        try {
            CompletableFuture<Boolean> job = jobs.start(request);
            boolean held = true;
            while (!ends(job)) {
                // Without its lock the job goes on, and this member must not poll: it would be given a second one.
                held = held && renew(consumer, record);
            }
            return held && job.join() && acknowledge(consumer, record, AcknowledgeType.ACCEPT);
        } finally {
            free.release();
        }
    }

    private boolean takeSlot(ShareConsumer<byte[], byte[]> consumer, ConsumerRecord<byte[], byte[]> record)
            throws InterruptedException {
        boolean mayHandBack = record.deliveryCount().orElse((short) 1) <= MOST_HANDBACKS;
        while (!jobs.draining()) {
            if (free.tryAcquire(CROWDED.toMillis(), TimeUnit.MILLISECONDS)) {
                return true;
            }
            if (mayHandBack || !renew(consumer, record)) {
                return false;
            }
        }
        return false;
    }

    private static boolean ends(CompletableFuture<Boolean> job) throws InterruptedException {
        try {
            job.get(RENEWAL.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException notYet) {
            // Told apart below.
        }
        return job.isDone();
    }

    /** The commit matters: without it the next poll fetches a further job. With it, it hands the same record back. */
    private boolean renew(ShareConsumer<byte[], byte[]> consumer, ConsumerRecord<byte[], byte[]> record) {
        try {
            if (acknowledge(consumer, record, AcknowledgeType.RENEW)) {
                for (ConsumerRecord<byte[], byte[]> again : consumer.poll(RENEWAL)) {
                    if (again.partition() == record.partition() && again.offset() == record.offset()) {
                        return true;
                    }
                }
            }
            log("Lost the lock on a running job of " + topic + "; another worker may start it too.");
        } catch (KafkaException | IllegalStateException e) {
            log("Lost the lock on a running job of " + topic + ": " + e);
        }
        return false;
    }

    private static boolean acknowledge(
            ShareConsumer<byte[], byte[]> consumer, ConsumerRecord<byte[], byte[]> record, AcknowledgeType type) {
        consumer.acknowledge(record, type);
        return consumer.commitSync(Cluster.TIMEOUT).values().stream().allMatch(Optional::isEmpty);
    }

    private static void log(String warning) {
        System.getLogger(Slot.class.getName()).log(Level.WARNING, warning);
    }
}

package io.sysrel.cli.remote;

import io.sysrel.cli.Failure;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.transport.Topics;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.queue.Worker;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The evaluator service's worker in this process, without HTTP, so that any number can run on one machine. */
public final class ForegroundWorker {
    /** Held here, because a logger that nobody holds forgets its level. */
    private static final Logger KAFKA_LOG = Logger.getLogger("org.apache.kafka");

    private ForegroundWorker() {}

    /** Serves until the process is told to end, and then lets the running jobs finish. */
    public static void serve(
            EvaluationHandler handler, int slots, Map<String, Object> settings, Topics topics, PrintWriter err)
            throws InterruptedException {
        KAFKA_LOG.setLevel(Level.SEVERE);
        Cluster cluster;
        Producer<String, byte[]> producer;
        try {
            cluster = new Cluster(settings, topics, Cluster.DEFAULT_PARTITIONS);
            producer = new KafkaProducer<>(
                    cluster.settings(Publisher.PRODUCER_SETTINGS), new StringSerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw new BadInputException("The Kafka settings are wrong: " + (e.getCause() == null ? e : e.getCause()));
        }
        err.println("Connecting to Kafka at " + settings.get("bootstrap.servers"));
        Worker worker = join(cluster, new Publisher(topics, producer::send), handler, slots);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> leave(worker, producer, err)));
        err.println("ready: " + worker.id() + " serves " + String.join(", ", handler.externalModels()) + " on " + slots
                + (slots == 1 ? " slot" : " slots"));
        while (worker.alive()) {
            Thread.sleep(1_000);
        }
        throw new Failure("The worker stopped after an internal error.");
    }

    /** Waits for a broker that is away, but not for one that says no. */
    private static Worker join(Cluster cluster, Publisher publisher, EvaluationHandler handler, int slots) {
        while (true) {
            try {
                return new Worker(cluster, publisher, handler, slots);
            } catch (RetriableException e) {
                Retry.pauseAfter("reach Kafka", e);
            } catch (KafkaException e) {
                throw new Failure("Kafka refused this worker: " + e.getMessage(), e);
            }
        }
    }

    private static void leave(Worker worker, Producer<String, byte[]> producer, PrintWriter err) {
        if (worker.busy() > 0) {
            err.println("Finishing " + worker.busy() + " running job(s) first; cancel their study to end them sooner.");
        }
        try {
            worker.drain();
            producer.close(Duration.ofSeconds(1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

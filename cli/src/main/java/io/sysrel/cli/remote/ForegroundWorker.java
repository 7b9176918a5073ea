package io.sysrel.cli.remote;

import io.sysrel.cli.Failure;
import io.sysrel.cli.local.LocalRun;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.transport.ClientSettings;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Topics;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.queue.Worker;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The evaluator service's worker in this process, without HTTP, so that any number can run on one machine.
 *
 * @param kafkaConfig a file of client properties
 * @param work where working folders are made
 */
public record ForegroundWorker(String bootstrap, @Nullable Path kafkaConfig, String topicPrefix, Path work) {
    public static final String DEFAULT_BOOTSTRAP = "127.0.0.1:9092";

    /** Held here, because a logger that nobody holds forgets its level. */
    private static final Logger KAFKA_LOG = Logger.getLogger("org.apache.kafka");

    /** Short enough that nobody notices the wait for the word "ready". */
    private static final long WATCH_MILLIS = 100;

    /** Serves until the process is told to end, and then lets the running jobs finish. */
    public void serve(Problem problem, Functions functions, int slots, PrintWriter err, Runnable onReady)
            throws InterruptedException {
        LocalRun.requireScripts(problem);
        var handler = EvaluationHandler.of(problem, work, functions);
        if (handler.externalModels().isEmpty()) {
            throw new BadInputException("The problem " + problem.name()
                    + " has no command or umbridge model to serve, and no function. The pipeline's own workers"
                    + " run formulas and trusses, and a remote model is served by a program of yours.");
        }
        Map<String, Object> settings = settings();
        Topics topics = topics(handler);
        KAFKA_LOG.setLevel(Level.SEVERE);
        err.println("Connecting to Kafka at " + bootstrap);
        Cluster cluster;
        Producer<String, byte[]> producer;
        try {
            cluster = new Cluster(new ClientSettings(settings), topics, Cluster.DEFAULT_PARTITIONS);
            producer = new KafkaProducer<>(
                    cluster.settings(Publisher.PRODUCER_SETTINGS), new StringSerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw new BadInputException("The Kafka settings are wrong: " + (e.getCause() == null ? e : e.getCause()));
        }
        var worker = new Worker(cluster, new Publisher(topics, producer::send), handler, slots);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> leave(worker, producer, err)));
        worker.start();
        boolean announced = false;
        while (worker.alive()) {
            if (!announced && worker.ready()) {
                err.println("ready: " + worker.id() + " serves " + String.join(", ", handler.externalModels()) + " on "
                        + slots + (slots == 1 ? " slot" : " slots"));
                onReady.run();
                announced = true;
            } else if (!announced) {
                worker.obstacle().ifPresent(ForegroundWorker::requireCurable);
            }
            Thread.sleep(WATCH_MILLIS);
        }
        throw new Failure("The worker stopped after an internal error.");
    }

    private Topics topics(EvaluationHandler handler) {
        try {
            var topics = new Topics(topicPrefix);
            handler.externalModels().forEach(topics::requests);
            return topics;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    private Map<String, Object> settings() {
        Properties properties = new Properties();
        if (kafkaConfig != null) {
            try (Reader reader = Files.newBufferedReader(kafkaConfig)) {
                properties.load(reader);
            } catch (IOException | IllegalArgumentException e) {
                throw new BadInputException(
                        kafkaConfig.toString(), 0, "", "cannot be read: " + FileErrors.describe(e), e);
            }
        }
        Map<String, Object> settings = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> settings.put(name, properties.getProperty(name)));
        settings.put("bootstrap.servers", bootstrap);
        return settings;
    }

    /** Waits for what can be put right on the brokers' side, but not with a login that they have turned down. */
    private static void requireCurable(KafkaException obstacle) {
        if (obstacle instanceof AuthenticationException) {
            throw new Failure("Kafka refused this worker: " + obstacle.getMessage(), obstacle);
        }
    }

    private static void leave(Worker worker, Producer<String, byte[]> producer, PrintWriter err) {
        worker.stopTakingJobs();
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

package io.sysrel.cli.remote;

import io.sysrel.cli.Failure;
import io.sysrel.cli.local.LocalRun;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.queue.Worker;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The evaluator service's worker in this process, without HTTP, so that any number can run on one machine.
 *
 * @param work where working folders are made
 */
public record ForegroundWorker(Brokers brokers, Path work) {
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
        requireTopicNames(handler);
        err.println("Connecting to Kafka at " + brokers.bootstrap());
        Cluster cluster = brokers.connect(Map.of(), Cluster.DEFAULT_PARTITIONS);
        Producer<String, byte[]> producer;
        try {
            producer = new KafkaProducer<>(
                    cluster.settings(Publisher.PRODUCER_SETTINGS), new StringSerializer(), new ByteArraySerializer());
        } catch (KafkaException e) {
            throw Brokers.wrongSettings(e);
        }
        var worker = new Worker(cluster, new Publisher(cluster.topics(), producer::send), handler, slots);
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

    private void requireTopicNames(EvaluationHandler handler) {
        try {
            handler.externalModels().forEach(brokers.topics()::requests);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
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

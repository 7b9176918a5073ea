package io.sysrel.system.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Nodes;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Simulator;
import io.sysrel.transport.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewPartitionReassignment;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** No job starts twice while no worker dies, on three brokers with three replicas of which a write needs two. */
@Tag("slow")
@Isolated
class ThreeBrokersIT {
    private static final int NODES = 3;
    private static final String RESULTS = "sysrel.evaluations.results";

    /** As under {@code sysrel up}, which is the least that we ship. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** Long enough for a job that was wrongly taken for lost to have been sent again, and started. */
    private static final Duration PAST_PATIENCE = PATIENCE.multipliedBy(2);

    @TempDir
    static Path folder;

    private static final Api API = new Api(Pipeline.PORTS.spare());
    private static Nodes kafka;
    private static Admin admin;
    private static Program orchestrator;

    @BeforeAll
    static void start() {
        kafka = new Nodes(folder, NODES, "");
        kafka.awaitAll();
        admin = kafka.admin();
        startOrchestrator();
        for (String name : List.of("surrogate-service", "sampler-service")) {
            kafka.service(name, new Api(Pipeline.PORTS.spare()), Map.of());
        }
    }

    private static void startOrchestrator() {
        orchestrator = kafka.service("orchestrator", API, Map.of("SYSREL_PATIENCE_WORKER", PATIENCE.toSeconds() + "s"));
        API.awaitReady();
    }

    @AfterAll
    static void stop() {
        admin.close();
        kafka.close();
    }

    @Test
    void anElectionAndARollingRestartInMidStudyStartNoJobTwice() throws IOException {
        var simulator = new Simulator(folder, "rolled");
        Files.writeString(
                simulator.problem(), Files.readString(simulator.problem()).replace("cov:", "batch: 2, cov:"));
        JsonNode expected = simulator.undisturbedResult();
        simulator.holdFrom(1);
        try (Program first = worker(simulator, 1);
                Program second = worker(simulator, 1)) {
            String id = submit(simulator);
            simulator.awaitStarts(2);
            simulator.holdBetween(1, 2);
            try (Program idle = worker(simulator, 3)) {
                API.awaitActivity(id, "running rolled (2 running, 0 queued)");
                electAnotherLeader("sysrel.evaluations.requests.rolled");
                Await.pause(PAST_PATIENCE);
                assertThat(simulator.starts()).as("after an election").doesNotHaveDuplicates();

                restart(0);
                // The last restarts fall among answers, steps and new requests, and then among further running jobs.
                int started = simulator.starts().size();
                simulator.holdFrom(started + 2);
                restart(1);
                simulator.awaitStarts(started + 2);
                simulator.holdFrom(started + 3);
                restart(2);
                simulator.release();

                JsonNode result = API.awaitResult(id);
                assertThat(simulator.starts())
                        .doesNotHaveDuplicates()
                        .hasSize(expected.at("/evaluations/total").asInt());
                assertThat(result).isEqualTo(expected);
            }
        }
    }

    @Test
    void brokersThatServeReadersButStoreNoHeartbeatsAreNoSilence() {
        var simulator = new Simulator(folder, "unheard");
        simulator.holdOnly(1);
        try (Program worker = worker(simulator, 2)) {
            String id = submit(simulator);
            API.awaitActivity(id, "running unheard (1 running, 0 queued)");
            // With one node down, this topic alone has too few replicas for a write.
            setOnResults(new ConfigEntry("min.insync.replicas", "" + NODES), AlterConfigOp.OpType.SET);
            kafka.stop(1);
            try {
                Await.pause(PAST_PATIENCE);
            } finally {
                setOnResults(new ConfigEntry("min.insync.replicas", ""), AlterConfigOp.OpType.DELETE);
                startAgain(1);
            }
            simulator.release();
            assertEachJobWasRequestedOnce(id, "unheard");
        }
    }

    @Test
    void anAnswerBehindABacklogIsNoSilenceToARestartedOrchestrator() {
        var simulator = new Simulator(folder, "behind");
        simulator.holdOnly(1);
        try (Program worker = worker(simulator, 2)) {
            String id = submit(simulator);
            API.awaitActivity(id, "running behind (1 running, 0 queued)");
            orchestrator.terminate().exit();
            // Each takes the orchestrator several round trips, and together they take it longer than its patience.
            String stray = """
                    {"type": "evaluation-failed", "formatVersion": 1, "studyId": "%s", "evaluationId": "stray"}""";
            kafka.broker(0)
                    .produce(
                            RESULTS,
                            id,
                            Collections.nCopies(8_000, stray.formatted(id)).toArray(String[]::new));
            simulator.release();
            Await.until("the held job is answered", () -> !simulator.anyRunning());
            startOrchestrator();
            assertEachJobWasRequestedOnce(id, "behind");
        }
    }

    @Test
    void aWorkerThatStoodStillPastItsLockDoesNotStartWhatAnotherHasRun() {
        var simulator = new Simulator(folder, "paused");
        try (Program paused = worker(simulator, 2);
                Producer<String, String> producer = kafka.broker(0).producer()) {
            request(producer, 1);
            paused.awaitOutput("e1 completed");
            Program.whileFrozen(paused.handle().pid(), () -> {
                // Its last fetch waits at the broker for up to half a second, so it is nearly always given this
                // request.
                request(producer, 2);
                try (Program other = worker(simulator, 1)) {
                    other.awaitOutput("e2 completed").terminate().exit();
                }
            });
            request(producer, 3);
            paused.awaitOutput("e3 completed");
            assertThat(simulator.starts()).doesNotHaveDuplicates().hasSize(3);
        }
    }

    private static void request(Producer<String, String> producer, int number) {
        String request = """
                {"type": "evaluation-requested", "formatVersion": 1, "studyId": "by-hand", "evaluationId": "e%d",
                 "attempt": 1, "model": "paused", "modelVersion": "1", "inputs": {"x": %d, "y": 0}}""";
        Cluster.await(producer.send(
                new ProducerRecord<>("sysrel.evaluations.requests.paused", request.formatted(number, number))));
    }

    private static void assertEachJobWasRequestedOnce(String id, String model) {
        JsonNode result = API.awaitResult(id);
        assertThat(result.get("status").asText()).isEqualTo("converged");
        assertThat(kafka.broker(0).records("sysrel.evaluations.requests." + model, id))
                .hasSize(result.at("/evaluations/total").asInt());
    }

    /** Each has a work folder of its own, as on another machine, so that none can take up another's run. */
    private static Program worker(Simulator simulator, int slots) {
        Path work = folder.resolve("work-" + UUID.randomUUID());
        return Installation.sysrel(
                        "worker",
                        simulator.problem(),
                        "--bootstrap",
                        kafka.addresses(),
                        "--slots",
                        slots,
                        "--work",
                        work)
                .awaitOutput("ready");
    }

    private static String submit(Simulator simulator) {
        return Installation.sysrel("submit", simulator.problem(), "--server", API.url())
                .exitsWith(0)
                .out()
                .strip();
    }

    private static void setOnResults(ConfigEntry setting, AlterConfigOp.OpType how) {
        Map<ConfigResource, Collection<AlterConfigOp>> change = Map.of(
                new ConfigResource(ConfigResource.Type.TOPIC, RESULTS), List.of(new AlterConfigOp(setting, how)));
        Cluster.await(admin.incrementalAlterConfigs(change).all());
    }

    private static void electAnotherLeader(String topic) {
        var partition = new TopicPartition(topic, 0);
        int before = partitions(Set.of(topic)).get(0).leader().id();
        List<Integer> order = List.of((before + 1) % NODES, (before + 2) % NODES, before);
        Cluster.await(
                admin.alterPartitionReassignments(Map.of(partition, Optional.of(new NewPartitionReassignment(order))))
                        .all());
        Await.until("another broker leads " + topic, () -> {
            Cluster.await(admin.electLeaders(ElectionType.PREFERRED, Set.of(partition))
                    .partitions());
            return partitions(Set.of(topic)).get(0).leader().id() != before;
        });
    }

    /** As an operator does it: the next node's turn comes when every replica is in sync again. */
    private static void restart(int node) {
        kafka.stop(node);
        startAgain(node);
    }

    private static void startAgain(int node) {
        kafka.start(node);
        kafka.awaitAll();
        Await.until("every replica is in sync", () -> {
            Set<String> topics = Cluster.await(
                    admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
            return partitions(topics).stream()
                    .allMatch(partition -> partition.isr().size() == NODES);
        });
    }

    private static List<TopicPartitionInfo> partitions(Set<String> topics) {
        return Cluster.await(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .toList();
    }
}

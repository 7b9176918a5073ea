package io.sysrel.system;

import static io.sysrel.system.fixture.InProcess.sysrel;
import static io.sysrel.system.fixture.Installation.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Invocation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Simulator;
import io.sysrel.transport.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** External models through the pipeline. One job runs from before the first test until the last. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Order(2)
class WorkerIT {
    /** From examples/simulators/exact.py. */
    private static final double BRACKET_PF = 9.992795e-4;

    /** Past the broker's lock and the orchestrator's patience of 15 s, and past the 60 s at which a channel would give up on a record. */
    private static final Duration LONG_JOB = Duration.ofSeconds(65);

    private static final String RESULTS = "sysrel.evaluations.results";

    @TempDir
    static Path folder;

    private static Simulator slow;
    private static Program slowWorker;
    private static String slowStudy;
    private static Instant slowStart;

    private final Pipeline pipeline = Pipeline.shared();
    private final Api api = pipeline.api();

    private static String submit(Path problem) {
        return Pipeline.shared().client("submit", problem).exitsWith(0).out().strip();
    }

    @BeforeAll
    static void startALongJob() {
        slow = new Simulator(folder, "slow");
        slow.holdOnly(1);
        slowStudy = submit(slow.problem());
        Pipeline.shared().api().awaitActivity(slowStudy, "waiting for a worker for model slow");
        slowWorker = Pipeline.shared().worker(slow.problem(), 1);
        slow.awaitStarts(1);
        slowStart = Instant.now();
    }

    @AfterAll
    static void stop() {
        slow.release();
        slowWorker.close();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aLongJobRunsOnceWhileAJoiningWorkerTakesTheRestAndSigtermLetsItFinish() {
        assertThat(slow.starts()).as("a busy worker takes no second job").hasSize(1);
        try (Program second = pipeline.worker(slow.problem(), 1)) {
            api.awaitActivity(slowStudy, "running slow (1 running, 0 queued)");
            Await.until(
                    "the metrics show the job",
                    () -> api.get("/q/metrics")
                            .body()
                            .contains("sysrel_evaluations_running{model=\"slow\",queue=\"slow\"} 1.0"));
            slowWorker.terminate().awaitOutput("Finishing 1 running job");
            Await.pause(Duration.between(Instant.now(), slowStart.plus(LONG_JOB)));
            assertThat(slowWorker.alive()).isTrue();
            slow.release();
            slowWorker.exitsWith(143);

            JsonNode result = api.awaitResult(slowStudy);
            assertThat(result.get("status").asText()).isEqualTo("converged");
            assertThat(slow.starts())
                    .doesNotHaveDuplicates()
                    .hasSize(result.at("/evaluations/total").asInt());
        }
    }

    @Test
    void aRunThatKeepsDyingWithItsWorkerIsLoggedAndGivenUpAsLost() throws IOException {
        var simulator = new Simulator(folder, "greedy");
        Path work = folder.resolve("greedy work");
        simulator.holdOnly(1);
        String id = submit(simulator.problem());
        try (Program killed = pipeline.worker(simulator.problem(), 1, "--work", work)) {
            simulator.awaitStarts(1);
            List<ProcessHandle> run = killed.handle().descendants().toList();
            killed.close();
            run.forEach(ProcessHandle::destroyForcibly);
        }
        // Each real death would cost the orchestrator's patience, so two earlier ones are written into the record.
        try (var handles = Files.list(work.resolve(".sysrel-handles"))) {
            Path handle = handles.findAny().orElseThrow();
            Files.writeString(handle, Files.readString(handle).replace("\"deaths\":0", "\"deaths\":2"));
        }
        try (Program next = pipeline.worker(simulator.problem(), 1, "--work", work)) {
            next.awaitOutput("was killed along with its worker");
            JsonNode result = api.awaitResult(id);
            assertThat(result.at("/evaluations/failed").asInt()).isOne();
            assertThat(result.get("warnings").toString()).contains("3 times, probably for lack of memory");
        }
        assertThat(simulator.repeats()).isZero();
    }

    @Test
    void calculixGivesTheClosedFormThroughAWorkerAsUnderRun() {
        Outside.requireOnPath("ccx");
        Path problem = example("simulators/calculix/bracket.yaml");
        Invocation local = sysrel("run", problem, "--json", "--out", folder.resolve("ccx"));
        // The examples share a model's name, and so would share its topic with the Python worker.
        Path renamed = problem.resolveSibling("renamed.yaml");
        rewrite(
                problem,
                renamed,
                "bracket.",
                "deck.",
                "  bracket:",
                "  deck:",
                "deck.inp",
                "bracket.inp",
                "deck.dat",
                "bracket.dat");
        try (Program worker = pipeline.worker(renamed, 2)) {
            JsonNode result = pipeline.client("submit", renamed, "--wait", "--json")
                    .exitsWith(0)
                    .json();
            assertThat(result.get("pf").asDouble()).isCloseTo(BRACKET_PF, withinPercentage(5));
            assertThat(result.get("pf")).isEqualTo(local.json().get("pf"));
        }
    }

    @Test
    void thePythonWorkerCompletesAStudyAndRunsNothingAgainOnceItsOffsetsAreGone() {
        Outside.requirePythonModule("confluent_kafka");
        Path problem = example("simulators/kafka/bracket.yaml");
        String requests = "sysrel.evaluations.requests.bracket";
        String finished;
        try (Program worker = pythonWorker()) {
            finished = submit(problem);
            JsonNode result = api.awaitResult(finished);
            assertThat(result.get("status").asText()).as(worker.err()).isEqualTo("converged");
            assertThat(result.get("pf").asDouble()).isCloseTo(BRACKET_PF, withinPercentage(5));
            assertThat(pipeline.broker().values(requests))
                    .hasSize(result.at("/evaluations/total").asInt());
            worker.terminate().exit();
        }
        String cancelled = submit(problem);
        pipeline.broker().awaitRecord(requests, cancelled, request -> true);
        api.post(Api.STUDIES + "/" + cancelled + "/cancel", "");
        pipeline.broker().awaitRecord("sysrel.control", cancelled, record -> true);
        List<JsonNode> answers = pipeline.broker().records(RESULTS, finished);

        try (Admin admin = pipeline.broker().admin()) {
            // The group would wait 45 s for its dead member.
            Cluster.await(admin.removeMembersFromConsumerGroup(requests, new RemoveMembersFromConsumerGroupOptions())
                    .all());
            Cluster.await(admin.deleteConsumerGroups(List.of(requests)).all());
            int queued = pipeline.broker().values(requests).size();
            try (Program worker = pythonWorker()) {
                Await.until(
                        "the worker has been through every request",
                        () -> queued
                                == Cluster.await(admin.listConsumerGroupOffsets(requests)
                                                .partitionsToOffsetAndMetadata())
                                        .values()
                                        .stream()
                                        .mapToLong(OffsetAndMetadata::offset)
                                        .sum());
            }
        }
        assertThat(pipeline.broker().records(RESULTS, finished)).hasSameSizeAs(answers);
        assertThat(pipeline.broker().records(RESULTS, cancelled)).isEmpty();
    }

    private Program pythonWorker() {
        return Program.start(
                Outside.PYTHON,
                example("simulators/kafka/worker.py"),
                pipeline.broker().address());
    }

    @Test
    void aKilledWorkersRunIsTakenUpByTheNextInItsWorkFolder() {
        var simulator = new Simulator(folder, "träger");
        simulator.holdFrom(3);
        String id = submit(simulator.problem());
        try (Program killed = pipeline.worker(simulator.problem(), 1)) {
            simulator.awaitStarts(3);
        }
        simulator.release();
        try (Program next = pipeline.worker(simulator.problem(), 1)) {
            JsonNode result = api.awaitResult(id);
            assertThat(result).isEqualTo(simulator.undisturbedResult());
            assertThat(simulator.repeats()).isZero();
            assertThat(pipeline.broker().records("sysrel.evaluations.requests.tr-c3-a4ger", id))
                    .as("only the killed worker's request is sent again")
                    .hasSize(result.at("/evaluations/total").asInt() + 1);
        }
    }

    @Test
    void aRunThatDiesWithItsWorkerIsRefusedAndOneThatOutlivesItEndsWithItsStudy() {
        var simulator = new Simulator(folder, "stopped");
        simulator.holdFrom(1);
        String id = submit(simulator.problem());
        try (Program stopped = pipeline.worker(simulator.problem(), 1)) {
            Await.until("a run has started", simulator::anyRunning);
            stopped.terminate().awaitOutput("Finishing 1 running job");
            simulator.running().forEach(ProcessHandle::destroy);
            stopped.exitsWith(143);
        }
        api.awaitActivity(id, "its run ended while the worker was being stopped");
        assertThat(api.study(id).at("/evaluations/failed").asInt()).isZero();

        try (Program killed = pipeline.worker(simulator.problem(), 1)) {
            Await.until("another run has started", simulator::anyRunning);
        }
        api.post(Api.STUDIES + "/" + id + "/cancel", "");
        pipeline.broker().awaitRecord("sysrel.control", id, record -> true);
        assertThat(simulator.anyRunning()).isTrue();
        try (Program next = pipeline.worker(simulator.problem(), 1)) {
            Await.until("the killed worker's run ends", () -> !simulator.anyRunning());
            assertThat(simulator.starts()).hasSize(2);
        }
    }

    @Test
    void cancellingStopsRunningJobsAndSkipsQueuedOnesAndAnotherVersionIsRefused() {
        var simulator = new Simulator(folder, "cancelled");
        simulator.holdFrom(1);
        try (Program worker = pipeline.worker(simulator.problem(), 2)) {
            String id = submit(simulator.problem());
            simulator.awaitStarts(2);
            assertThat(pipeline.client("cancel", id, "--json")
                            .exitsWith(0)
                            .json()
                            .get("status")
                            .asText())
                    .isEqualTo("cancelled");
            Await.until("the simulators end", () -> !simulator.anyRunning());

            // Its requests lie behind the cancelled ones, so a refusal shows that those have been passed over.
            String other = pipeline.client("submit", simulator.problem(), "--set", "models.cancelled.version=2")
                    .exitsWith(0)
                    .out()
                    .strip();
            api.awaitActivity(other, "it has version 1 of cancelled, not version 2");
            assertThat(simulator.starts()).hasSize(2);
            assertThat(api.study(other).at("/evaluations/failed").asInt()).isZero();
            api.post(Api.STUDIES + "/" + other + "/cancel", "");
        }
    }

    @Test
    void twoFilesWithOneModelNameNeverAnswerEachOthersStudies() throws IOException {
        var ours = new Simulator(folder.resolve("ours"), "fe");
        var theirs = new Simulator(folder.resolve("theirs"), "fe");
        rewrite(
                theirs.problem().resolveSibling("wavy.sh"),
                theirs.problem().resolveSibling("wavy.sh"),
                "3 - $2",
                "2 - $2");
        String id;
        try (Program wrong = pipeline.worker(theirs.problem(), 2)) {
            id = submit(ours.problem());
            api.awaitActivity(id, "the model fe is not the study's: its digest is");
            assertThat(theirs.starts()).isEmpty();
            assertThat(api.awaitResult(submit(theirs.problem())).get("pf").asDouble())
                    .isGreaterThan(0.02);
            wrong.terminate().exit();
        }
        var copy = new Simulator(folder.resolve("another machine"), "fe");
        try (Program right = pipeline.worker(copy.problem(), 1)) {
            JsonNode result = api.awaitResult(id);
            assertThat(result).isEqualTo(ours.undisturbedResult());
            assertThat(copy.starts()).hasSize(result.at("/evaluations/total").asInt());
            JsonNode record =
                    Api.json(api.get(Api.STUDIES + "/" + id + "/record").body());
            assertThat(record.at("/designs/0/rows").findValuesAsText("digest"))
                    .hasSameSizeAs(copy.starts())
                    .containsOnly(record.at("/problem/models/fe/digest").asText());
        }
    }

    @Test
    void oneSlotServesTwoModelsOneJobAtATime() throws IOException {
        var simulator = new Simulator(folder, "first");
        String twin = "  second: {type: command, command: [sh, wavy.sh], inputs: [x, y], outputs: [g]}\n";
        Files.writeString(
                simulator.problem(),
                Files.readString(simulator.problem())
                        .replace("limitStates:", twin + "limitStates:")
                        .replace("first.g", "first.g + second(y, x).g")
                        .replace("cov:", "maxEvaluations: 10, cov:"));
        simulator.holdFrom(1);
        try (Program worker = pipeline.worker(simulator.problem(), 1)) {
            String id = submit(simulator.problem());
            simulator.awaitStarts(1);
            // Long enough for the other model's member to be given a request and hand it back.
            Await.pause(Duration.ofSeconds(2));
            assertThat(simulator.starts()).hasSize(1);
            simulator.release();
            JsonNode result = api.awaitResult(id);
            assertThat(result.at("/evaluations/failed").asInt()).isZero();
            assertThat(simulator.starts())
                    .hasSize(result.at("/evaluations/total").asInt());
        }
    }

    @Test
    void answersWithAnyKeyReachTheStudyAndBadOutputsAreExplained() {
        String id = api.submit("""
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {byHand: {type: remote, inputs: [x], outputs: [y]}}
                limitStates: {g: byHand.y}
                analysis: {onFailedRun: stop}
                """);
        pipeline.broker().awaitRecord("sysrel.evaluations.requests.byHand", id, request -> true);
        String answer = """
                {"type": "evaluation-completed", "formatVersion": 1, "studyId": "%s", "evaluationId": "%s",
                 "modelVersion": "1", "outputs": {"y": %s}}""";
        pipeline.broker().produce(RESULTS, "another key", answer.formatted(id, "e1", "1.5"));
        pipeline.broker().produce(RESULTS, null, answer.formatted(id, "e2", "NaN"));
        JsonNode result = api.awaitResult(id);
        assertThat(result.at("/evaluations/total").asInt()).isEqualTo(2);
        assertThat(result.at("/warnings/0").asText()).contains("the output y is not a finite number");
    }

    private static void rewrite(Path from, Path to, String... pairs) {
        try {
            String text = Files.readString(from);
            for (int i = 0; i < pairs.length; i += 2) {
                text = text.replace(pairs[i], pairs[i + 1]);
            }
            Files.writeString(to, text);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}

package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Invocation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** kill -9 in mid-study. */
@Order(3)
class FaultIT {
    private static Pipeline pipeline;

    private final Api api = pipeline.running().api();

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        pipeline = Pipeline.expendable();
    }

    @AfterAll
    static void stop() {
        if (pipeline != null) {
            pipeline.up().terminate().exit();
        }
    }

    @Test
    void killingEachServiceInTurnAndTheBrokerChangesNothing() throws IOException {
        var simulator = new Simulator(folder, "victim");
        // A second, built-in model gives the evaluator service its part in the study.
        Files.writeString(
                simulator.problem(),
                Files.readString(simulator.problem())
                        .replace(
                                "limitStates:",
                                "  wave: {type: formula, inputs: [x, y], outputs: {w: 3 + x + 0.5*cos(2*y)}}\nlimitStates:")
                        .replace("analysis:", "  other: wave.w\nsystem: min(margin, other)\nanalysis:"));
        JsonNode expected = simulator.undisturbedResult();
        List<String> victims =
                List.of("orchestrator", "surrogate-service", "sampler-service", "evaluator-worker", "broker");
        int gate = expected.at("/evaluations/byModel/victim").asInt() - victims.size();
        assertThat(gate).as("runs before the first kill").isPositive();

        simulator.holdFrom(gate);
        try (Program worker = pipeline.worker(simulator.problem(), 1)) {
            String id = pipeline.client("submit", simulator.problem())
                    .exitsWith(0)
                    .out()
                    .strip();
            Invocation watch = pipeline.client("watch", id, "--json");
            for (String victim : victims) {
                simulator.awaitStarts(gate);
                gate++;
                if (victim.endsWith("-service")) {
                    // Letting the run go sets off the steps that the kill then falls among.
                    simulator.holdFrom(gate);
                }
                if (victim.equals("broker")) {
                    // Any other run of the same iteration must get through, or it would occupy the idle worker.
                    simulator.holdOnly(gate - 1);
                    killTheBrokerBesideAnIdleWorker(simulator);
                } else {
                    pipeline.kill(victim);
                }
                simulator.holdFrom(gate);
            }
            simulator.release();
            assertThat(watch.exitsWith(0).json()).isEqualTo(expected);
            assertThat(simulator.repeats())
                    .as("the worker that ran the model never died")
                    .isZero();
            assertNoRequestAfterItsAnswer(id, "sysrel.evaluations.requests.victim");
            assertNoRequestAfterItsAnswer(id, "sysrel.evaluations.requests");
        }
    }

    /** A broker that restarts forgets which worker holds which request, as the new leader of a partition does. */
    private void killTheBrokerBesideAnIdleWorker(Simulator simulator) {
        try (Program idle = pipeline.worker(simulator.problem(), 1, "--work", folder.resolve("another machine"))) {
            pipeline.kill("broker");
            // Its requests lie behind the running job's, so a refusal shows that the idle worker has passed that by.
            String other = Await.value(
                    "a study can be submitted again",
                    () -> Optional.of(
                                    pipeline.client("submit", simulator.problem(), "--set", "models.victim.version=2"))
                            .filter(submit -> submit.exit() == 0)
                            .map(submit -> submit.out().strip()));
            Await.until(
                    "the idle worker takes a request",
                    () -> simulator.repeats() > 0 || idle.err().contains("not version 2"));
            assertThat(simulator.starts()).doesNotHaveDuplicates();
            api.post(Api.STUDIES + "/" + other + "/cancel", "");
            idle.terminate().exitsWith(143);
        }
    }

    private void assertNoRequestAfterItsAnswer(String id, String topic) {
        Map<String, Long> answeredAt = new HashMap<>();
        for (JsonNode entry : pipeline.broker().records("sysrel.studies.journal", id)) {
            if (entry.at("/event/type").asText().equals("answered")) {
                answeredAt.putIfAbsent(
                        entry.at("/event/evaluationId").asText(),
                        entry.get("at").asLong());
            }
        }
        assertThat(pipeline.broker().timedRecords(topic, id))
                .isNotEmpty()
                .allSatisfy(request -> assertThat(request.at())
                        .isLessThanOrEqualTo(answeredAt.get(
                                request.value().get("evaluationId").asText())));
    }

    @Test
    void ofTwoOrchestratorsEitherAnswersAndKillingOneLosesNoStudy() {
        var simulator = new Simulator(folder, "shared");
        simulator.holdFrom(1);
        var other = new Api(Pipeline.PORTS.spare());
        String problem = PipelineIT.SMALL.replace("limit-states", "models").replace("limitStates: {g: 2.5 - x}", """
                models: {shared: {type: remote, inputs: [x, y], outputs: [g], servedBySysrel: true}}
                constants: {y: 0}
                limitStates: {margin: shared.g}""");
        List<String> ids;
        try (Program worker = pipeline.worker(simulator.problem(), 1)) {
            try (Program second = replica("orchestrator", other.port());
                    Program sampler = replica("sampler-service", Pipeline.PORTS.spare())) {
                Await.until("the replicas share the partitions", () -> ownsHalf(api) && ownsHalf(other));
                Stream.generate(() -> api.submit(PipelineIT.SMALL))
                        .limit(4)
                        .toList()
                        .forEach(id -> assertThat(
                                        other.awaitResult(id).get("status").asText())
                                .isEqualTo("converged"));
                // Keys give fixed ids, which fall on both replicas' partitions.
                ids = IntStream.range(0, 6)
                        .mapToObj(i -> (i % 2 == 0 ? api : other)
                                .with("Idempotency-Key", "replica " + i)
                                .submit(problem))
                        .toList();
                for (String id : ids) {
                    api.awaitActivity(id, "shared");
                    other.awaitActivity(id, "shared");
                }
            }
            simulator.release();
            List<JsonNode> results = ids.stream().map(api::awaitResult).toList();
            assertThat(results).containsOnly(results.get(0));
            assertThat(results.get(0).get("status").asText()).isEqualTo("converged");
            assertThat(simulator.starts())
                    .hasSize(
                            ids.size() * results.get(0).at("/evaluations/total").asInt());
        }
    }

    private Program replica(String service, int port) {
        Map<String, String> environment = new HashMap<>(Pipeline.IMPATIENT);
        environment.put("QUARKUS_HTTP_PORT", "" + port);
        environment.put("KAFKA_BOOTSTRAP_SERVERS", pipeline.broker().address());
        return Installation.service(service, environment);
    }

    private static boolean ownsHalf(Api replica) {
        return replica.get("/q/metrics").body().contains("sysrel_partitions_owned 3.0");
    }

    @Test
    void noChildOutlivesUpAndItsStudiesSurviveARestart() {
        String id = api.submit(PipelineIT.SMALL);
        JsonNode result = api.awaitResult(id);
        List<ProcessHandle> children = pipeline.up().handle().children().toList();
        assertThat(children).hasSize(5);
        pipeline.up().terminate().exitsWith(143);
        assertThat(children).noneMatch(ProcessHandle::isAlive);
        assertThat(pipeline.running().api().awaitResult(id)).isEqualTo(result);
    }

    @Test
    @Tag("slow")
    void aSamplerThatIsKilledWheneverItTakesAStudyUpGivesThatStudyUp() {
        // It samples for much longer than a kill takes.
        String id = api.submit(StudiesIT.DIRECT
                .replace("cov: 0.05", "cov: 0.000001")
                .replace(
                        "2 - x",
                        "2 - x"
                                + IntStream.range(2, 60)
                                        .mapToObj(k -> " + 1e-9*sin(" + k + "*x)")
                                        .collect(Collectors.joining())));
        for (int deaths = 0; deaths < 4; deaths++) {
            int begun = deaths + 1;
            Await.until(
                    "the sampler has begun " + begun + " times",
                    () -> pipeline.broker().records("sysrel.steps.attempts", id).stream()
                                    .filter(note -> note.get("topic").asText().endsWith("fitted"))
                                    .count()
                            == begun);
            pipeline.kill("sampler-service");
        }
        assertThat(api.awaitResult(id).toString()).contains("failed", "died 3 times");
        assertThat(api.awaitResult(api.submit(StudiesIT.DIRECT)).get("status").asText())
                .isEqualTo("converged");
    }
}

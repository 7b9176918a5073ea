package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Invocation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Schemas;
import io.sysrel.system.fixture.Simulator;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The life of studies on the shared pipeline: asynchronous ones, deletion, and a step that kills its process. */
class StudiesIT {
    static final String DIRECT =
            "{inputs: {x: {distribution: normal, mean: 0, std: 1}}, limitStates: {g: 2 - x}, analysis: {cov: 0.05}}";

    private final Pipeline pipeline = Pipeline.shared();
    private final Api api = pipeline.api();

    @TempDir
    Path folder;

    private String finished() {
        String id = api.submit(DIRECT);
        api.awaitResult(id);
        return id;
    }

    @Test
    void anAsynchronousStudyEndsWithoutItsHangingRunAndStopsIt() {
        var simulator = new Simulator(folder, "flowing");
        simulator.holdFrom(1);
        try (Program worker = pipeline.worker(simulator.problem(), 4)) {
            Await.until(
                    "the server has heard of the worker",
                    () -> api.get("/api/v1/workers").body().contains("flowing"));
            Invocation submit = pipeline.client(
                    "submit", simulator.problem(), "--set=analysis.asynchronous=true", "--set=analysis.batch=3");
            String id = submit.exitsWith(0).out().strip();
            assertThat(submit.err()).contains("analysis.asynchronous", "analysis.batch=4");
            api.awaitActivity(id, "(3 running");
            JsonNode pool = Api.json(api.get("/api/v1/workers").body());
            assertThat(pool.get("workers")
                            .valueStream()
                            .filter(one -> one.get("models").toString().contains("flowing")))
                    .as("the worker is as busy as the study says")
                    .singleElement()
                    .satisfies(one -> assertThat(one.get("busy").asInt()).isEqualTo(3));
            // A job counts as running before its script has begun.
            simulator.awaitStarts(3);
            assertThat(simulator.starts()).as("no more than the batch").hasSize(3);

            simulator.holdOnly(2);
            JsonNode result = api.awaitResult(id);
            assertThat(result.get("status").asText()).isEqualTo("converged");
            assertThat(result.at("/evaluations/abandoned").asInt()).isPositive();
            Schemas.assertValid("result", result);
            Await.until("the hanging run is stopped", () -> !simulator.anyRunning());
            assertThat(simulator.repeats()).isZero();
            assertThat(pipeline.broker().records("sysrel.studies.journal", id))
                    .allSatisfy(entry -> Schemas.assertValid("messages", entry));
        } finally {
            simulator.release();
        }
    }

    @Test
    void onlyAStudyThatHasEndedIsDeletedAndItsIdStaysTaken() {
        Api keyed = api.with("Idempotency-Key", "to be deleted");
        String problem = DIRECT.replace(
                "limitStates: {g: 2 - x}",
                "models: {absent: {type: remote, inputs: [x], outputs: [y]}}, limitStates: {g: absent.y}");
        String id = keyed.submit(problem);
        String path = Api.STUDIES + "/" + id;
        api.awaitActivity(id, "absent");
        assertThat(pipeline.client("delete", id).exitsWith(2).err()).contains("still running", "Cancel");
        assertThat(api.with("Origin", "http://localhost:1").delete(path).statusCode())
                .isEqualTo(403);

        api.post(path + "/cancel", "");
        assertThat(api.delete(path).statusCode()).isEqualTo(204);
        pipeline.broker().awaitRecord("sysrel.control", id, cancelled -> true);
        assertThat(pipeline.client("delete", id).exitsWith(0).out()).contains("Deleted");
        for (String part : List.of("", "/result", "/record", "/report")) {
            assertThat(api.get(path + part).body()).as(part).contains("has been deleted");
        }
        assertThat(keyed.post(Api.STUDIES, problem).statusCode()).isEqualTo(409);
        assertThat(api.delete(Api.STUDIES + "/never").statusCode()).isEqualTo(404);
    }

    @Test
    void aStudyThatIsNoLongerInMemoryIsReadAgainAndTakesALateAnswer() {
        String problem = DIRECT.replace(
                "limitStates: {g: 2 - x}",
                "models: {late: {type: remote, inputs: [x], outputs: [y]}}, limitStates: {g: late.y}");
        String cancelled = api.submit(problem);
        api.awaitActivity(cancelled, "late");
        api.post(Api.STUDIES + "/" + cancelled + "/cancel", "");
        // Its first entry travels in parts.
        String large = api.submit(PipelineIT.SMALL + "description: |\n" + "  a long description\n".repeat(60_000));
        api.awaitResult(large);
        String record = api.get(Api.STUDIES + "/" + large + "/record").body();
        Stream.generate(() -> api.submit(DIRECT)).limit(10).toList().forEach(api::awaitResult);

        assertThat(api.get(Api.STUDIES + "/" + large + "/record").body()).isEqualTo(record);
        pipeline.broker().produce("sysrel.evaluations.results", cancelled, """
                {"type": "evaluation-completed", "formatVersion": 1, "studyId": "%s", "evaluationId": "e1",
                 "outputs": {"y": 1}}""".formatted(cancelled));
        Await.until(
                "the run is kept",
                () -> api.study(cancelled).at("/evaluations/total").asInt() == 1);
    }

    @Test
    void aStepThatHasKilledThreeProcessesEndsItsStudyAlone() {
        String note = """
                {"type": "step-attempt", "formatVersion": 1, "studyId": "poison", "iteration": 1,
                 "topic": "sysrel.surrogates.fitted", "stage": "begun-alone"}""";
        pipeline.broker().produce("sysrel.steps.attempts", "poison", note, note, note);
        String sound = finished();
        pipeline.broker().produce("sysrel.studies.commands", "poison", """
                {"type": "study-submitted", "formatVersion": 1, "studyId": "poison", "problem": %s}""".formatted(
                Api.json(api.get(Api.STUDIES + "/" + sound + "/record").body()).get("problem")));

        assertThat(api.awaitResult("poison").toString()).contains("failed", "died 3 times");
        assertThat(api.study(sound).get("status").asText()).isEqualTo("converged");
    }
}

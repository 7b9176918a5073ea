package io.sysrel.system;

import static io.sysrel.system.fixture.Installation.example;
import static io.sysrel.system.fixture.Installation.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.sysrel.protocol.format.Json;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Broker;
import io.sysrel.system.fixture.InProcess;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Invocation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Schemas;
import io.sysrel.transport.Topic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies through {@code sysrel up}: the API, the topics and the trust rules. */
class PipelineIT {
    static final String SMALL = """
            inputs: {x: {distribution: normal, mean: 0, std: 1}}
            limitStates: {g: 2.5 - x}
            analysis: {learn: limit-states, cov: 0.05}
            """;

    private final Pipeline pipeline = Pipeline.shared();
    private final Api api = pipeline.api();
    private final Broker broker = pipeline.broker();

    @TempDir
    Path folder;

    private void assertSameThroughRunAndSubmit(Path problem) {
        Invocation local = InProcess.sysrel("run", problem, "--seed", 3, "--json", "--out", folder.resolve("run"));
        Program remote = pipeline.installedClient(
                "submit", problem, "--seed", 3, "--wait", "--json", "--out", folder.resolve("submit"));
        assertThat(remote.exitsWith(0).json()).isEqualTo(local.json());
        assertThat(folder.resolve("submit/history.csv")).hasSameTextualContentAs(folder.resolve("run/history.csv"));
        InProcess.sysrel("report", folder.resolve("submit")).exitsWith(0);
    }

    @Test
    void runAndSubmitAgreeToTheLastDigit() {
        assertSameThroughRunAndSubmit(example("four-branch.yaml"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"models", "limit-states"})
    void runAndSubmitAgreeOnAChainWithAListAndInputsFromFiles(String learn) throws IOException {
        Files.writeString(folder.resolve("cubes.csv"), "fc\n9\n10\n11\n");
        Files.writeString(folder.resolve("matrix.csv"), "1,0.2\n0.2,1\n");
        assertSameThroughRunAndSubmit(Files.writeString(folder.resolve("p.yaml"), """
                inputs:
                  fc: {distribution: normal, fit: {file: cubes.csv}}
                  q: {distribution: normal, mean: fc/10, std: 0.3}
                  hit: {distribution: bernoulli, p: 0.01}
                dependence: [{copula: gaussian, inputs: [fc, q], correlation: matrix.csv}]
                models:
                  frame: {type: formula, inputs: [load], outputs: {moment: [load, -2*load, load/2]}}
                  joint: {type: formula, inputs: [m, fc], outputs: {reserve: fc - m}}
                variables: {load: 1.5*q + hit}
                limitStates: {g: 'joint(max(abs(frame.moment)), fc).reserve - 3.5'}
                analysis: {cov: 0.05, learn: %s}
                """.formatted(learn)));
    }

    @Test
    @Tag("slow")
    void runAndSubmitAgreeOnASizeWhoseConstantAModelDoesNotList() throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                constants: {depth: 2, area: 2*depth}
                inputs: {load: {distribution: lognormal, mean: 3, cov: 0.2, characteristic: {fractile: 0.98}}}
                models: {bar: {type: formula, inputs: [load], outputs: {stress: load/area}}}
                limitStates: {g: 1 - bar(load).stress}
                target: {beta: 3}
                vary: {constant: depth, from: 2, to: 3}
                analysis: {cov: 0.05}
                """);
        assertSameThroughRunAndSubmit(problem);
        assertThat(folder.resolve("submit/curve.csv")).hasSameTextualContentAs(folder.resolve("run/curve.csv"));
        JsonNode result = Api.json(Files.readString(folder.resolve("submit/result.json")));
        assertThat(result.at("/sizing/value").asDouble())
                .isCloseTo(1.5 / Math.sqrt(1.04) * Math.exp(3 * Math.sqrt(Math.log(1.04))), withinPercentage(0.5));
        Schemas.assertValid("result", result);
        Schemas.assertValid("problem", Api.json(Files.readString(folder.resolve("submit/problem.json"))));
        pipeline.client("submit", problem, "--set", "vary=null", "--require-target")
                .exitsWith(4);
    }

    @Test
    void runAndSubmitAgreeOnAnExceedanceGivenAnObservation() throws IOException {
        assertSameThroughRunAndSubmit(Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {bar: {type: formula, inputs: [x], outputs: {sag: 10 + x}}}
                observations: {gauge: {measured: 11, of: bar.sag, std: 0.5}}
                exceedance: {of: bar.sag, probability: 0.02275}
                analysis: {accuracy: 0.2, cov: 0.03}
                """));
        JsonNode result = Api.json(Files.readString(folder.resolve("submit/result.json")));
        assertThat(result.at("/exceedance/value").asDouble())
                .isCloseTo(10.8 + 2 * Math.sqrt(0.2), withinPercentage(0.3));
        Schemas.assertValid("result", result);
        Schemas.assertValid("problem", Api.json(Files.readString(folder.resolve("submit/problem.json"))));
    }

    @Test
    @Tag("slow")
    void runAndSubmitAgreeOnTheTowers() {
        assertSameThroughRunAndSubmit(example("transmission-towers.yaml"));
    }

    @Test
    void aProblemOfOverAMegabytePassesTheBrokersDefaultLimit() throws IOException {
        String problem = SMALL + "description: |\n"
                + IntStream.range(0, 60_000)
                        .mapToObj(line -> "  this is line " + line + "\n")
                        .collect(Collectors.joining());
        String id = api.submit(problem);
        assertThat(api.awaitResult(id)).isEqualTo(api.awaitResult(api.submit(SMALL)));
        assertThat(broker.records("sysrel.surrogates.fitted", id))
                .isNotEmpty()
                .allMatch(record -> record.get("type").asText().equals("message-part"))
                .allSatisfy(record -> Schemas.assertValid("messages", record));
    }

    @Test
    void aRetriedSubmitMakesNoSecondStudy() {
        Api keyed = api.with("Idempotency-Key", "one and only");
        String id = keyed.submit(SMALL);
        assertThat(keyed.submit(SMALL)).isEqualTo(id);
        assertThat(keyed.post(Api.STUDIES, SMALL + "name: other").statusCode()).isEqualTo(409);
        assertThat(pipeline.client("watch", id).exitsWith(0).out()).contains("converged");
        assertThat(pipeline.client("status").exitsWith(0).out()).containsOnlyOnce(id);
        assertThat(api.get(Api.STUDIES + "/" + id + "/events").body())
                .startsWith("data:")
                .contains("converged");
        assertThat(api.get(Api.STUDIES + "/" + id + "/report").body()).containsIgnoringCase("<!doctype html>");
        assertThat(pipeline.client("status", "nonsense").exitsWith(2).err()).contains("no study nonsense");
        assertThat(api.get("/q/openapi").body()).contains("/api/v1/studies/{id}/cancel");
    }

    @Test
    void everyRecordFitsItsSchemaAndItsChannelInTheAsyncApiDescription() throws IOException {
        String id = api.submit(SMALL);
        int iterations = api.awaitResult(id).get("iterations").asInt();
        broker.awaitRecord(
                "sysrel.progress", id, record -> record.get("status").asText().equals("converged"));
        assertThat(broker.records("sysrel.progress", id)).hasSize(iterations + 1);

        JsonNode channels = new YAMLMapper()
                .readTree(Json.class.getResourceAsStream("/schemas/asyncapi.yaml"))
                .get("channels");
        for (Topic topic : Topic.values()) {
            String name = "sysrel." + topic.suffix();
            JsonNode channel = channels.valueStream()
                    .filter(candidate -> candidate.get("address").asText().equals(name))
                    .findFirst()
                    .orElseThrow();
            for (JsonNode record : broker.records(name, id)) {
                Schemas.assertValid("messages", record);
                assertThat(channel.get("messages").has(record.get("type").asText()))
                        .as("%s on %s", record.get("type"), name)
                        .isTrue();
            }
        }
    }

    @Test
    void kcatFollowsProgressAndScoresAsTheDocsSay() throws IOException {
        Outside.requireOnPath("kcat");
        Outside.requireOnPath("jq");
        String id = api.submit(Files.readString(example("four-branch.yaml")).replace("{learn:", "{cov: 0.05, learn:"));
        api.awaitResult(id);
        List<String> printed = new ArrayList<>();
        for (String line : Files.readAllLines(Installation.ROOT.resolve("docs/pipeline.md"))) {
            if (line.startsWith("kcat -C")) {
                // -e only makes kcat end at the topic's end, where a person would go on following.
                String command =
                        line.replace("127.0.0.1:9092", broker.address()).replace("kcat -C", "kcat -C -e");
                printed.add(new Program(Map.of("ID", id), folder, List.of("sh", "-c", command))
                        .exitsWith(0)
                        .out());
            }
        }
        assertThat(printed).hasSize(2);
        assertThat(printed.get(0)).containsPattern("\"iterations\":1,.*\"pf\":\\d");
        assertThat(printed.get(1)).containsPattern("\"uSys\":\\d.*\"blackBox\":\"g\\d\",\"total\":");
    }

    @Test
    void unreadableRecordsOnEveryTopicBecomeDeadLettersAndHarmNothing() {
        String[] bad = {
            "garbage",
            null,
            "{\"type\": \"nonsense\", \"formatVersion\": 1, \"studyId\": \"nobody\"}",
            "{\"type\": \"study-cancelled\", \"formatVersion\": 99, \"studyId\": \"nobody\"}",
            "{\"type\": \"evaluation-completed\", \"formatVersion\": 1, \"studyId\": \"nobody\", \"evaluationId\": \"e1\"}"
        };
        for (Topic topic : Topic.values()) {
            if (topic != Topic.DEAD_LETTERS) {
                broker.produce("sysrel." + topic.suffix(), null, bad);
            }
        }
        assertThat(api.awaitResult(api.submit(SMALL)).get("status").asText()).isEqualTo("converged");
        for (String service : Pipeline.SERVICES) {
            assertThat(pipeline.service(service).get("/q/health").statusCode())
                    .as(service)
                    .isEqualTo(200);
        }
        for (Topic topic : Topic.values()) {
            if (topic != Topic.DEAD_LETTERS && topic != Topic.PROGRESS) {
                String origin = "\"topic\":\"sysrel." + topic.suffix() + "\"";
                Await.until(
                        "all of " + origin + " are dead letters",
                        () -> broker.values("sysrel.dead-letters").stream()
                                        .filter(letter -> letter.contains(origin))
                                        .count()
                                >= bad.length);
            }
        }
        assertThat(String.join("\n", broker.values("sysrel.dead-letters")))
                .contains("not JSON", "upgrade sysrel", "there is no study nobody");
    }

    @Test
    void aStudyThatCannotGoOnFailsAlone() {
        String doomed = api.submit(SMALL.replace("2.5 - x", "sqrt(-1 - x^2)"));
        String sound = api.submit(SMALL);
        assertThat(api.awaitResult(doomed).get("status").asText()).isEqualTo("failed");
        assertThat(api.awaitResult(doomed).get("warnings").toString()).contains("NaN");
        assertThat(api.awaitResult(sound).get("status").asText()).isEqualTo("converged");
    }

    @Test
    void aSubmittedProblemRunsNoCommandReadsNoFileAndCallsNoUrl() throws IOException {
        Path trace = folder.resolve("trace");
        Path data = Files.writeString(folder.resolve("data.csv"), "x,y\n1,2\n");
        try (var listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String signature = "\"inputs\": [\"x\"], \"outputs\": [\"y\"]";
            List<String> models = List.of(
                    "\"type\": \"command\", \"command\": [\"touch\", \"" + trace + "\"], " + signature,
                    "\"type\": \"umbridge\", \"model\": \"m\", \"url\": \"http://127.0.0.1:" + listener.getLocalPort()
                            + "\", " + signature,
                    "\"type\": \"remote\", \"data\": \"" + data + "\", " + signature,
                    "\"type\": \"truss\", \"file\": \"" + example("tower.truss.yaml") + "\"");
            for (String model : models) {
                String problem = "{\"inputs\": {\"x\": {\"distribution\": \"normal\", \"mean\": 0, \"std\": 1}},"
                        + " \"models\": {\"m\": {" + model + "}}, \"limitStates\": {\"g\": \"3 - m.y\"}}";
                var refusal = api.post(Api.STUDIES, problem);
                assertThat(refusal.statusCode()).as(model).isEqualTo(400);
                assertThat(refusal.body()).contains("models.m", "submit");

                String id = "untrusted" + models.indexOf(model);
                broker.produce("sysrel.studies.commands", id, submission(id, problem));
                assertThat(broker.awaitRecord("sysrel.dead-letters", id, letter -> true)
                                .get("reason")
                                .asText())
                        .contains("models.m");
                assertThat(api.get(Api.STUDIES + "/" + id).statusCode()).isEqualTo(404);
            }
            listener.setSoTimeout(1);
            Assertions.assertThrows(SocketTimeoutException.class, listener::accept);
        }
        assertThat(trace).doesNotExist();
    }

    @Test
    void aStudyCanBeSubmittedOverKafka() throws IOException {
        broker.produce(
                "sysrel.studies.commands",
                null,
                submission("by-kafka", new YAMLMapper().readTree(SMALL).toString()));
        assertThat(api.awaitResult("by-kafka").get("status").asText()).isEqualTo("converged");
    }

    private static String submission(String id, String problem) {
        return "{\"type\": \"study-submitted\", \"formatVersion\": 1, \"studyId\": \"" + id + "\", \"problem\": "
                + problem + "}";
    }

    @Test
    void aForeignPageCannotStartOrCancelAStudy() {
        Api foreign = api.with("Origin", "http://localhost:1");
        assertThat(foreign.post(Api.STUDIES, SMALL).statusCode()).isEqualTo(403);
        assertThat(foreign.post(Api.STUDIES + "/any/cancel", "").statusCode()).isEqualTo(403);
    }

    @Test
    void aTakenPortIsNamed() {
        assertThat(sysrel("up", "--data", folder, "--port", api.port())
                        .exitsWith(2)
                        .err())
                .contains("Port " + api.port() + " is already in use", "--port");
    }
}

package io.sysrel.protocol.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.protocol.input.Documents;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.model.UmBridgeModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ResolvedProblemTest {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final JsonSchema SCHEMA = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
            .getSchema(TextFiles.resource(Problem.class, "/schemas/problem.schema.json"));

    @TempDir
    Path folder;

    private Problem everyKind;

    @BeforeEach
    void writeAProblemWithEveryKindOfModel() throws IOException {
        Files.writeString(folder.resolve("old.csv"), "out,x,purpose\n4,2,initial\n,3,enrichment\n");
        Files.writeString(folder.resolve("t.csv"), "t\n1\n2\n4\n");
        everyKind = ProblemReader.read(Files.writeString(folder.resolve("p.yaml"), """
                constants: {k: 2, idle: 1}
                inputs:
                  x: {distribution: normal, mean: 1, std: 1, truncate: [0, .inf]}
                  y: {distribution: weibull, shape: 2, scale: 1}
                  n: {distribution: discrete, values: [1, 2], probabilities: [0.5, 1/2]}
                  q: {distribution: gumbel, quantiles: {0.5: n, 0.98: 3*k}, maximumOf: 50}
                  s: {distribution: mixture, components: [{weight: 0.9, distribution: bernoulli, p: 0.1}, {weight: 0.1, distribution: table, values: [1, 2], cdf: [0.1, 0.9]}]}
                  t: {distribution: lognormal, fit: t.csv}
                dependence:
                  - {copula: clayton, inputs: [x, y], tau: -0.3, rotation: 90}
                models:
                  f: {type: formula, inputs: [x], outputs: {out: k*x}, data: old.csv}
                  c: {type: command, command: [solver, --secret], inputs: [x], outputs: [b, a], timeout: 2m, version: 1.10,
                      failIf: [{regex: error}], require: {file: log, regex: done}, okStatus: [0, 3], launcher: {type: slurm, options: [-p, long]}}
                  j: {type: command, command: [solver], inputs: [x], outputs: [out],
                      launcher: {type: kubernetes, image: 'secret/solver:2.1', resources: {cpu: 8, memory: 16Gi}, namespace: runs, context: lab,
                                 podTemplate: {spec: {securityContext: {runAsUser: null}, containers: [{env: [{name: A, value: '2'}]}]}}}}
                  u: {type: umbridge, url: 'http://127.0.0.1:4242', inputs: [x], outputs: [out], config: {level: 2, mesh: '2', on: true}, parallel: true}
                  r: {type: remote, inputs: [x], outputs: [out, 'each[3]']}
                variables: {worst: max(r.each)}
                limitStates: {g: f.out + c.a + j.out + u.out + r.out - y - worst}
                """), List.of());
    }

    static Stream<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("sysrel.root"), "examples"))) {
            return files.filter(file -> file.toString().matches(".*(?<!\\.truss)\\.yaml")).toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void examplesFitTheSchemaAndRoundTrip(Path example) throws IOException {
        assertThat(SCHEMA.validate(Documents.read(example).json())).isEmpty();
        assertRoundTrips(ProblemReader.read(example, List.of()));
    }

    @Test
    void everyKindOfModelRoundTrips() throws IOException {
        assertRoundTrips(everyKind);
        assertRoundTrips(everyKind.forSubmission());
        assertThat(everyKind.model("c").version()).isEqualTo("1.10");
        assertThat(((UmBridgeModel) everyKind.model("u")).config())
                .hasToString("{\"level\":2,\"mesh\":\"2\",\"on\":true}");
    }

    @Test
    void theSchemaCatchesAMisspeltKey() throws IOException {
        JsonNode misspelt = JSON.readTree(JSON.writeValueAsString(everyKind).replace("\"timeout\"", "\"timeuot\""));
        assertThat(SCHEMA.validate(misspelt))
                .anyMatch(error -> error.getMessage().contains("timeuot"));
    }

    @Test
    void aSubmissionKeepsSignaturesButNoCommandOrAddress() throws IOException {
        String sent = JSON.writeValueAsString(everyKind.forSubmission());
        assertThat(sent)
                .doesNotContain("secret", "127.0.0.1", folder.getFileName().toString());
        Problem received = ProblemReader.readUntrusted(JSON.writeValueAsBytes(everyKind.forSubmission()), List.of());
        assertThat(received.definition()).isEqualTo(everyKind.definition());
    }

    @Test
    void dataRowsBecomeRunsAndAnEmptyOutputIsACrash() {
        List<Run> runs = everyKind.earlierRuns("f").runs();
        assertThat(runs).extracting(run -> run.inputs()[0]).containsExactly(2.0, 3.0);
        assertThat(runs.get(0).outcome().outputsOrNull()).containsExactly(4);
        assertThat(runs.get(1).outcome().crashed()).isTrue();
    }

    @Test
    void onlyWhatChangesOutputsCountsAsAChange() {
        assertThat(changes("models.c.timeout=1h", "models.c.retries=2", "constants.idle=3"))
                .isEmpty();
        assertThat(changes("models.c.version=2")).containsExactly("models.c.version changed from \"1.10\" to \"2\".");
        assertThat(changes("models.c.outputs=[a, b]"))
                .singleElement()
                .asString()
                .startsWith("models.c.outputs changed");
        assertThat(changes("constants.k=3")).singleElement().asString().startsWith("models.f.constants changed");
    }

    @Test
    void anEditedTemplateIsAChangedModel() throws IOException {
        Files.writeString(folder.resolve("deck"), "load {{x}}");
        Problem before = ProblemReader.override(everyKind, List.of("models.c.templates=[deck]"));
        Files.writeString(folder.resolve("deck"), "load -{{x}}");
        assertThat(before.modelChanges(ProblemReader.override(before, List.of("analysis.batch=2"))))
                .extracting(ModelChange::sentence)
                .containsExactly("The text of a template of models.c changed.");
    }

    private List<String> changes(String... overrides) {
        return everyKind.modelChanges(ProblemReader.override(everyKind, List.of(overrides))).stream()
                .map(ModelChange::sentence)
                .toList();
    }

    private void assertRoundTrips(Problem problem) throws IOException {
        String json = JSON.writeValueAsString(problem);
        assertThat(SCHEMA.validate(JSON.readTree(json))).isEmpty();
        for (Problem copy : List.of(
                JSON.readValue(json, Problem.class),
                ProblemReader.read(Files.writeString(folder.resolve("resolved.json"), json), List.of()))) {
            assertThat(copy).isEqualTo(problem);
            assertThat(JSON.writeValueAsString(copy)).isEqualTo(json);
        }
    }
}

package io.sysrel.protocol.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.model.ModelDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a command's keys mean, and what its digest does and does not depend on. */
class CommandSourcesTest {
    private static final String PROBLEM = """
            inputs: {x: {distribution: normal, mean: 0, std: 1}}
            models:
              m:
                type: command
                command: [python3, solve.py, table.csv, --fast]
                inputs: [x]
                outputs: {y: {file: out, regex: 'y (.*)'}}
                templates: [job.inp]
                files: ['deck/*', mesh]
            limitStates: {g: m.y}
            """;

    @TempDir
    Path root;

    private Path folder;

    @BeforeEach
    void writeAModel() throws IOException {
        folder = write("first");
    }

    private Path write(String name) throws IOException {
        Path place = root.resolve(name);
        for (String file : List.of(
                "solve.py", "table.csv", "job.inp", "deck/a.inc", "deck/.hidden", "mesh/fine/nodes", "notes.txt")) {
            Files.createDirectories(place.resolve(file).getParent());
            Files.writeString(place.resolve(file), file + " {{x}}");
        }
        Files.writeString(place.resolve("p.yaml"), PROBLEM);
        return place;
    }

    private static Problem read(Path place, String... overrides) {
        return ProblemReader.read(
                place.resolve("p.yaml"),
                Stream.of(overrides).map(key -> "models.m." + key).toList());
    }

    private String digest(String... overrides) {
        return read(folder, overrides).model("m").digest();
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve.py", "table.csv", "job.inp", "deck/a.inc", "deck/new.inc", "mesh/fine/nodes"})
    void theContentsOfEveryFileCount(String file) throws IOException {
        String before = digest();
        Files.writeString(folder.resolve(file), "edited {{x}}");
        assertThat(digest()).matches("[0-9a-f]{16}").isNotEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "command.3=--exact",
                "outputs.y.match=max",
                "outputs.y.after=step",
                "outputs.y.file=other",
                "failIf=[{regex: error}]",
                "require=[{regex: done}]",
                "okStatus=[0, 3]"
            })
    void argumentsAndOutputRulesCount(String change) {
        assertThat(digest(change)).isNotNull().isNotEqualTo(digest());
    }

    @Test
    void soDoTheScriptsThatAScriptOrInlineCodeCalls() throws IOException {
        Files.writeString(folder.resolve("solve.py"), "import json, frame");
        Files.writeString(folder.resolve("frame.py"), "run(here + '/post')");
        Files.writeString(folder.resolve("post"), "#!/bin/sh");
        String inline = "command=[bash, -lc, 'module load x; python3 " + folder.resolve("solve.py") + "']";
        List<String> before = List.of(digest(), digest(inline));
        Files.writeString(folder.resolve("post"), "#!/bin/sh -e");
        assertThat(List.of(digest(), digest(inline))).doesNotContainAnyElementsOf(before);
    }

    @Test
    void placesLimitsAndByProductsDoNot() throws IOException {
        String before = digest();
        assertThat(read(write("second")).model("m").digest()).isEqualTo(before);
        assertThat(digest("command.0=/usr/bin/env")).isEqualTo(digest("command.0=env"));
        assertThat(digest("timeout=5", "retries=2", "launcher=slurm", "command.1=" + root.resolve("second/solve.py")))
                .isEqualTo(before);
        for (String file : List.of(
                "notes.txt",
                "deck/.hidden",
                "deck/out",
                "mesh/solver.log",
                "mesh/nohup.out",
                "mesh/__pycache__/a.pyc",
                "mesh/run/problem.json",
                "mesh/run/run.json")) {
            Files.createDirectories(folder.resolve(file).getParent());
            Files.writeString(folder.resolve(file), "new");
        }
        assertThat(digest()).isEqualTo(before);
    }

    @Test
    void aFileThatRunsWriteToByItsFullPathDoesNotCount() throws IOException {
        String log = "command.3=" + root.resolve("starts");
        String before = digest(log);
        Files.writeString(root.resolve("starts"), "one");
        assertThat(digest(log)).isEqualTo(before);
    }

    @Test
    void aMissingScriptIsNamedAndLeavesTheDigestUnknown() {
        Problem problem = read(folder, "command.1=slove.py");
        assertThat(problem.missingScripts())
                .singleElement()
                .asString()
                .contains("slove.py", "beside the problem file, in " + folder);
        assertThat(problem.model("m").digest()).isNull();
        assertThat(read(folder, "command=[python3, -m, tools.sh]").missingScripts())
                .isEmpty();
        assertThat(read(folder, "command=[python3, made.py]", "templates={made.py: job.inp}")
                        .missingScripts())
                .isEmpty();
    }

    @Test
    void onlyAVersionThatWasWrittenCountsAsGivenAlsoAfterARoundTrip() {
        Problem plain = ProblemReader.override(read(folder), List.of());
        assertThat(plain.model("m").versionGiven()).isFalse();
        assertThat(ProblemReader.override(plain, List.of("models.m.version=1"))
                        .model("m")
                        .versionGiven())
                .isTrue();
        ModelDefinition sent = ProblemReader.readUntrusted(
                        Json.bytes(read(folder, "version=1").forSubmission()), List.of())
                .model("m");
        assertThat(sent.versionGiven()).isTrue();
        assertThat(sent.digest()).isEqualTo(digest());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            files=['dek/*']                                 | models.m.files: nothing in
            files=['deck/[a']                               | models.m.files has a bad pattern
            files=['../*/deck/a.*']                         | would be copied as a.inc
            failIf=[error]                                  | models.m.failIf[0] must be like {file:
            require=[{file: ../log, regex: done}]           | must be a file inside the run's working folder
            failIf=[{regex: '(error'}]                      | models.m.failIf[0].regex is not a regular expression
            outputs.y.match=mean                            | unknown value 'mean'
            okStatus=[0, 256]                               | must lie between 0 and 255
            okStatus=[]                                     | must list at least one
            launcher=pbs                                    | unknown value 'pbs'
            launcher={type: local, image: a, optionz: [-p]} | launcher.optionz: unknown key
            launcher={type: slurm, options: [script.sh]}    | must be one option of sbatch
            launcher={type: slurm, options: [-p debug]}     | must be one option of sbatch
            launcher={type: slurm, options: [--array=1-9]}  | cannot be --array=1-9
            """)
    void aBadKeyIsNamedWithItsRule(String change, String message) throws IOException {
        write("second");
        assertThatThrownBy(() -> read(folder, change))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            context: a                                                  | models.m.launcher needs the key 'image'
            image: 'a b'                                                | launcher.image must be an image
            image: a, options: [-p]                                     | launcher.options: unknown key
            image: a, namespace: Runs                                   | launcher.namespace must be up to 63 small letters
            image: a, resources: {memory: 16GB}                         | resources.memory must be a quantity
            image: a, resources: {memory: 512m}                         | needs a unit such as Mi or Gi; got '512m'
            image: a, resources: {limits: {cpu: 1}}                     | unknown resource
            image: a, podTemplate: {nodeSelector: {a: b}}               | a pod template has metadata and spec
            image: a, podTemplate: {metadata: {labels: [a]}}            | metadata.labels must be a mapping
            image: a, podTemplate: {spec: [a]}                          | podTemplate.spec must be a mapping
            image: a, podTemplate: {spec: {restartPolicy: OnFailure}}   | a restart would make a run twice
            image: a, podTemplate: {spec: {containers: [{image: b}]}}   | the launcher's image is the solver's
            image: a, podTemplate: {spec: {containers: [{args: [b]}]}}  | sysrel says what this container runs
            image: a, podTemplate: {spec: {containers: [{}, {}]}}       | second entry for the container solver
            """)
    void soIsABadKeyOfAKubernetesLauncher(String keys, String message) throws IOException {
        aBadKeyIsNamedWithItsRule("launcher={type: kubernetes, " + keys + "}", message);
    }

    @Test
    void aFullPathMayBeThatOfAScriptInTheImage() throws IOException {
        String command = "command=[python3, /opt/vendor/solve.py]";
        assertThat(read(folder, command).missingScripts()).isNotEmpty();
        assertThat(read(folder, command, "launcher={type: kubernetes, image: a}")
                        .missingScripts())
                .isEmpty();
    }

    @Test
    void oneProcessForManyRunsCannotHaveTemplatesOrPlaceholders() {
        assertThatThrownBy(() -> read(folder, "protocol=lines", "outputs=[y]"))
                .hasMessageContaining("models.m.templates: cannot be used with protocol: lines");
        assertThatThrownBy(() -> read(folder, "protocol=lines", "outputs=[y]", "templates=null", "command.3='{{x}}'"))
                .hasMessageContaining("cannot hold a placeholder");
    }
}

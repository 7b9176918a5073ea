package io.sysrel.worker.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.argument.Argument;
import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.RunId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values on their way from a run's coordinates to a command, with a kind of argument that no problem can state. */
class ArgumentKindTest {
    /** One of some texts, by its place among them. */
    private record Choice(String name, List<String> labels) implements Argument {
        @Override
        public int width() {
            return 1;
        }

        @Override
        public ArgumentValue valueAt(double[] coordinates) {
            return new ArgumentValue.Text(labels.get((int) coordinates[0]));
        }

        @Override
        public Optional<ArgumentValue> accept(ArgumentValue sent) {
            return Optional.of(sent)
                    .filter(value -> value instanceof ArgumentValue.Text text && labels.contains(text.text()));
        }
    }

    private static final List<Argument> ARGUMENTS =
            List.of(new Choice("motion", List.of("007", "gm$1")), new Argument.Real("x"));

    @TempDir
    Path folder;

    private Problem problem(String protocol) throws IOException {
        Files.writeString(folder.resolve("deck.tpl"), "{{motion}} {{2*x}}\n");
        Files.writeString(folder.resolve("m.sh"), """
        { echo "$1"; cat deck; if [ -f params.in ]; then sed -n 2p params.in; else cat; fi; } > "$(dirname "$0")/seen"
        echo 4 > results.out
        echo '{"y": 4}'
        """);
        return ProblemReader.read(Files.writeString(folder.resolve("p.yaml"), """
        inputs: {motion: {distribution: normal, mean: 0, std: 1}, x: {distribution: normal, mean: 0, std: 1}}
        models:
          m: {type: command, protocol: %s, command: [sh, m.sh, '{{motion}}'], templates: [deck.tpl], inputs: [motion, x], outputs: [y]}
          f: {type: formula, inputs: [x], outputs: {y: 2*x}}
        limitStates: {g: m.y + f.y}
        """.formatted(protocol)), List.of());
    }

    private static Evaluation.Requested read(byte[] json) {
        return (Evaluation.Requested) Json.readVersioned(json, Message.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "json|0|007|{\"motion\":\"007\",\"x\":1.5}",
                "json|1|gm$1|{\"motion\":\"gm$1\",\"x\":1.5}",
                "dakota|1|gm$1|gm$1 motion"
            })
    void aChoiceReachesACommandAsText(String protocol, int place, String label, String handed)
            throws IOException, InterruptedException {
        byte[] sent = Json.bytes(new Evaluation.Requested(
                "s",
                "e",
                1,
                "m",
                "1",
                null,
                false,
                Argument.valuesAt(ARGUMENTS, new double[] {place, 1.5}),
                null,
                null));
        assertThat(new String(sent, StandardCharsets.UTF_8))
                .contains("\"inputs\":{\"motion\":\"" + label + "\",\"x\":1.5}");
        try (var runner = new ModelRunner(
                ARGUMENTS,
                List.of("y"),
                0,
                Script.runner(problem(protocol).model("m"), folder.resolve("work"))
                        .simulator())) {
            assertThat(Outcome.of(() -> runner.run(read(sent).inputs(), "run", Custody.none())))
                    .isEqualTo(Script.y(4));
        }
        assertThat(Files.readAllLines(folder.resolve("seen")))
                .map(String::strip)
                .containsExactly(label, label + " 3.0", handed);
    }

    private Evaluation answer(String model, String inputs) throws IOException, InterruptedException {
        Problem problem = problem("json");
        String json = """
        {"type": "evaluation-requested", "formatVersion": 1, "studyId": "s", "evaluationId": "e", "attempt": 1,
         "model": "%s", "modelVersion": "1", "inputs": {%s}, "definition": %s}
        """.formatted(
                        model, inputs.replace('\'', '"'), model.equals("f") ? Json.pretty(problem.builtIn("f")) : null);
        try (var handler = EvaluationHandler.of(problem, folder.resolve("work"), Functions.NONE)) {
            return handler.answer(read(json.getBytes(StandardCharsets.UTF_8)), Custody.none());
        }
    }

    @Test
    void aNumberMayBeSentAsText() throws IOException, InterruptedException {
        assertThat(answer("m", "'x': '1.50', 'motion': 2")).isInstanceOf(Evaluation.Completed.class);
        assertThat(Files.readAllLines(folder.resolve("seen")))
                .containsExactly("2.0", "2.0 3.0", "{\"motion\":2.0,\"x\":1.5}");
        assertThat(((Evaluation.Completed) answer("f", "'x': '1.50'")).outputs())
                .isEqualTo(Map.of("y", 3.0));
    }

    @Test
    void aValueThatIsNotFiniteIsNotRun() throws IOException, InterruptedException {
        assertThat(answer("m", "'x': 'NaN', 'motion': 2")).isInstanceOf(Evaluation.Refused.class);
        assertThat(((Evaluation.Failed) answer("f", "'x': 'NaN'")).error())
                .isEqualTo("the request has no finite value for x");
    }

    @Test
    void aTextNeverReachesACommandThatTakesANumber() throws IOException, InterruptedException {
        assertThat(((Evaluation.Refused) answer("m", "'x': 1, 'motion': 'gm01'")).error())
                .isEqualTo("an input is not a finite number");
        assertThat(folder.resolve("seen")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'x': 'gm01'",
                "'x': ''",
                "'x': null",
                "'x': true",
                "'x': [1]",
                "'x': {}",
                "'x': 1, 'other': 'gm01'"
            })
    void aBuiltInModelsRequestWithAnythingButNumbersIsUnreadable(String inputs) {
        assertThatThrownBy(() -> answer("f", inputs)).isInstanceOf(UnreadableException.class);
    }

    @Test
    void aRunKeepsTheNameThatEarlierReleasesGaveIt() {
        var request = new Evaluation.Requested(
                "s", "e", 1, "m", "1", null, false, Map.of("x", new ArgumentValue.Real(2e-7)), null, null);
        assertThat(RunId.of("s", request).key())
                .isEqualTo(
                        new Digest().add("s", "e", "m", "1", null, "{x=2.0E-7}").hex());
    }
}

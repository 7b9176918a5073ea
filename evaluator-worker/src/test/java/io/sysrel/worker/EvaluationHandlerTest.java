package io.sysrel.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Functions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluationHandlerTest {
    private EvaluationHandler handler;
    private Path file;

    @BeforeEach
    void serveOneModel(@TempDir Path folder) throws IOException {
        file = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [echo, '{"y": 4}'], inputs: [x], outputs: [y], version: "2"}}
                limitStates: {g: m.y}
                """);
        handler = EvaluationHandler.of(ProblemReader.read(file, List.of()), folder.resolve("work"), Functions.NONE);
    }

    private Evaluation answer(String model, String version, String input, String output) throws InterruptedException {
        return handler.answer(
                new Evaluation.Requested(
                        "s",
                        "e",
                        3,
                        model,
                        version,
                        null,
                        false,
                        Map.of(input, new ArgumentValue.Real(1.0)),
                        List.of(output),
                        null),
                Custody.none());
    }

    @Test
    void runsItsOwnModel() throws InterruptedException {
        assertThat(answer("m", "2", "x", "y"))
                .satisfies(answer ->
                        assertThat(((Evaluation.Completed) answer).seconds()).isNotNegative())
                .usingRecursiveComparison()
                .ignoringFields("seconds")
                .isEqualTo(new Evaluation.Completed(
                        "s",
                        "e",
                        "2",
                        ProblemReader.read(file, List.of()).model("m").digest(),
                        Map.of("y", 4.0),
                        null));
    }

    @Test
    void refusesAnotherModelVersionOrSignature() throws InterruptedException {
        assertThat(List.of(
                        answer("other", "2", "x", "y"),
                        answer("m", "1", "x", "y"),
                        answer("m", "2", "z", "y"),
                        answer("m", "2", "x", "z")))
                .hasOnlyElementsOfType(Evaluation.Refused.class)
                .extracting(refusal -> ((Evaluation.Refused) refusal).error())
                .containsExactly(
                        "it does not serve the model other",
                        "it has version 2 of m, not version 1",
                        "its m has the inputs [x], not [z]",
                        "its m has the outputs [y], not [z]");
    }

    @ParameterizedTest
    @CsvSource({"true, true, true", "true, false, false", "false, true, false", "false, false, false"})
    void anotherDigestIsServedOnlyIfBothSidesGiveTheSameVersion(boolean study, boolean worker, boolean served)
            throws InterruptedException {
        var own = EvaluationHandler.of(
                ProblemReader.read(file, List.of("models.m.version=" + (worker ? "1" : "null"))),
                file.resolveSibling("work"),
                Functions.NONE);
        assertThat(own.answer(
                        new Evaluation.Requested(
                                "s",
                                "e",
                                1,
                                "m",
                                "1",
                                "0123",
                                study,
                                Map.of("x", new ArgumentValue.Real(1.0)),
                                List.of("y"),
                                null),
                        Custody.none()))
                .isInstanceOf(served ? Evaluation.Completed.class : Evaluation.Refused.class);
    }

    @Test
    void aRequestCannotCarryACommand() {
        byte[] request = """
                {"type": "evaluation-requested", "formatVersion": 1, "studyId": "s", "evaluationId": "e", "attempt": 1,
                 "model": "m", "modelVersion": "1", "inputs": {},
                 "definition": {"constants": {}, "definition": {"type": "command", "command": ["true"]}}}
                """.getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> Json.readVersioned(request, Message.class))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining("command");
    }
}

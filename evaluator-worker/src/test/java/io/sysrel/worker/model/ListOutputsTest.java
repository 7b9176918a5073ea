package io.sysrel.worker.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.run.Custody;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListOutputsTest {
    private static final String JSON = "[z, 'y[3]']";
    private static final String FILES =
            "{z: {regex: 'z=(\\d)'}, 'y[3]': {regex: 'M +([-\\d.E]+)', match: all, after: STEP}}";

    @TempDir
    Path folder;

    /** A tilde ends a line. */
    private Outcome printing(String text, String outputs) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("printed"), text.replace("~", "\n"));
        Path file = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [cat, printed], inputs: [x], outputs: %s}}
                limitStates: {g: max(m.y)}
                """.formatted(outputs));
        try (ModelRunner runner =
                Script.runner(ProblemReader.read(file, List.of()).model("m"), folder.resolve("work"))) {
            return Outcome.of(() -> runner.runAt(new double[] {1.0}, "run", Custody.none()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"y\": [1.5, -2, 300], \"z\": 7}",
                "log [1, 2]~{~ \"z\": 7,~ \"y\": [~  1.5D+00,~  -2.,~  .3E3~ ]~}~done",
                "{\"z\": 7, \"y[1]\": 1.5, \"y[2]\": -2, \"y[3]\": 300}",
                "STEP 1~M 9~M 9~M 9~STEP 2~M 1.5~M -2~M 3E2~z=7"
            })
    void aListIsReadInOrder(String printed) throws Exception {
        assertThat(printing(printed, printed.contains("STEP") ? FILES : JSON))
                .isEqualTo(new Outcome.Completed(Map.of("z", 7.0, "y[1]", 1.5, "y[2]", -2.0, "y[3]", 300.0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            {"z": 7, "y": [1, 2]} | y must be a list of 3 numbers; got 2
            {"z": 7, "y": [1, 2, 3, 4]} | y must be a list of 3 numbers; got 4
            {"z": 7, "y": 1} | y must be a list of 3 numbers
            {"z": 7, "y": [1, nan, 3]} | the output y[2] is
            {"z": 7, "y": [1, null, 3]} | the output y[2] is
            {"z": 7, "y": [1, [2], 3]} | the output y[2] is
            {"z": 7, "yy": [1, 2, 3]} | the output y is missing
            z=7~STEP~M 1~M 2 | has 2 matches
            z=7~STEP~M 1~M NaN~M 2~M 3 | is not a finite number
            """)
    void aListOfAnotherLengthOrWithAHoleFailsTheRun(String printed, String message) throws Exception {
        assertThat(Script.failure(printing(printed, printed.contains("STEP") ? FILES : JSON)))
                .contains(message);
    }

    @Test
    void aTrussGivesEachBarsStressAndEachNodesMoveInTheOrderOfItsFile() throws Exception {
        Path file = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {P: {distribution: normal, mean: 0, std: 1}}
                models:
                  m:
                    type: truss
                    truss:
                      inputs: [P]
                      sections: {thin: {area: 1, modulus: 100}, thick: {area: 2, modulus: 100}}
                      supports: {top: xy, foot: xy}
                      loads: {tip: [0, -P]}
                      nodes: {top: [0, 3], tip: [4, 0], foot: [0, 0]}
                      bars: {thin: [[top, tip]], thick: [[foot, tip]]}
                limitStates: {g: 'max(m.stress, m.displacement)'}
                """);
        try (ModelRunner runner =
                ModelRunner.of(ProblemReader.read(file, List.of()).builtIn("m"))) {
            Map<String, Double> outputs = ((Outcome.Completed)
                            Outcome.of(() -> runner.runAt(new double[] {3.0}, "run", Custody.none())))
                    .outputs();
            // The tie carries 5 and the strut -4, so they lengthen by 0.25 and -0.08.
            double move = Math.hypot(0.08, (0.25 + 0.8 * 0.08) / 0.6);
            assertThat(outputs.keySet())
                    .containsExactly(
                            "maxStress",
                            "maxDisplacement",
                            "stress[1]",
                            "stress[2]",
                            "displacement[1]",
                            "displacement[2]",
                            "displacement[3]");
            assertThat(outputs.values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray())
                    .containsExactly(new double[] {5, move, 5, -2, 0, move, 0}, within(1e-12));
        }
    }
}

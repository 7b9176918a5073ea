package io.sysrel.cli;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.table.CsvReader;
import io.sysrel.protocol.table.TableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds a verdict back besides the interval, and sizes from a catalogue. */
class VerdictsTest {
    /** By quadrature in SciPy, beta is 4.04 with the fit taken as true, and 2.66 allowing for the sample. */
    private static final String CUBES = """
            inputs:
              fc: {distribution: lognormal, fit: {values: [31.2, 35.5, 28.9, 40.1, 33.3]}, unit: MPa}
              S: {distribution: lognormal, mean: 16, cov: 0.15, unit: N/mm2}
            models: {m: {type: formula, inputs: [fc, S], outputs: {reserve: fc - S}}}
            limitStates: {g: fc - S}
            target: {beta: 3.8}
            """;

    /** Beta is the number of bolts over 2. */
    private static final String BOLTS = """
            constants: {bolts: 8}
            inputs: {x: {distribution: normal, mean: 0, std: 1}}
            models: {m: {type: formula, inputs: [x, bolts], outputs: {use: (10 + 2*x)/(10 + bolts)}}}
            limitStates: {g: 1 - m.use}
            target: {beta: 3.3}
            vary: {constant: bolts, values: [4, 6, 8, 10], discrete: true}
            """;

    private Answers answers;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        answers = new Answers(folder);
    }

    private String verdict(String problem, String... settings) throws IOException {
        return answers.of(problem, settings).get("verdict").asText();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fc - S", "m.reserve"})
    void fewValuesOverturnAMet(String margin) throws IOException {
        JsonNode result = answers.of(CUBES, "limitStates.g=" + margin);
        assertThat(result.get("verdict").asText()).isEqualTo("undecided");
        assertThat(result.get("beta").asDouble()).isCloseTo(4.04, within(0.02));
        assertThat(result.at("/predictive/0/beta").asDouble()).isCloseTo(2.66, within(0.02));
        assertThat(result.at("/predictive/3/beta").asDouble()).isBetween(3.8, 4.0);
        assertThat(result.get("warnings").toString())
                .containsPattern("Beta is 4.0\\d with the fit taken as true, and 2.6\\d allowing")
                .contains("with 10 times as many");
    }

    @Test
    void theAuthorMaySayEitherAndAWideMarginNeedsNeither() throws IOException {
        assertThat(verdict(CUBES, "inputs.fc.fit.predictive=false")).isEqualTo("met");
        assertThat(verdict(CUBES, "target.beta=2.5")).isEqualTo("met");
        assertThat(verdict(CUBES, "target.beta=4.5")).isEqualTo("not-met");
        assertThat(verdict(CUBES, "inputs.fc.fit.predictive=true", "limitStates.g=m.reserve"))
                .isEqualTo("not-met");
        assertThat(answers.result().get("beta").asDouble()).isCloseTo(2.66, within(0.02));
        assertThat(answers.result().get("warnings").toString()).contains("If further tests scatter as these do");
    }

    @Test
    void aFittedEndIsNoProofThatNothingLiesBeyondIt() throws IOException {
        assertThat(verdict(CUBES, "inputs.fc.distribution=uniform", "limitStates.g=m.reserve"))
                .isEqualTo("undecided");
    }

    @Test
    void unlikeUnitsLeaveAnyVerdictUndecided() throws IOException {
        for (String target : List.of("target.beta=1", "target.beta=6")) {
            assertThat(verdict(CUBES, "inputs.S.unit=kPa", target)).isEqualTo("undecided");
            assertThat(answers.result().get("warnings").toString()).contains("MPa and kPa");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.3  | [4, 6, 8, 10] | 8
            1    | [4, 6, 8, 10] | 4
            2.98 | [4, 6, 8, 10] | 6
            3.3  | [4, 10, 8, 6] | 10
            """)
    void aSizeIsTheFirstOfTheCatalogueThatMeetsTheTarget(double beta, String values, double size) throws IOException {
        JsonNode result = answers.of(BOLTS, "target.beta=" + beta, "vary.values=" + values);
        assertThat(result.at("/sizing/value").asDouble()).isEqualTo(size);
        assertThat(result.at("/sizing/metAbove").asBoolean()).isTrue();
        assertThat(CsvReader.read(
                        new TableFile(answers.out().resolve("evaluations/m.csv"), null), List.of("bolts"), List.of()))
                .isNotEmpty()
                .allMatch(run -> List.of(4.0, 6.0, 8.0, 10.0).contains(run[0]));
    }

    @Test
    void aCatalogueMayHaveNoSizeAndNeedsItsList() throws IOException {
        assertThat(answers.of(BOLTS, "target.beta=5.5").get("sizing").isNull()).isTrue();
        assertThat(sysrel(2, "check", answers.file(BOLTS.replace("values: [4, 6, 8, 10]", "from: 4, to: 10"))))
                .contains("vary.discrete needs the catalogue");
    }
}

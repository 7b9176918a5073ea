package io.sysrel.cli;

import static io.sysrel.cli.Answers.assertHolds;
import static io.sysrel.cli.Answers.tail;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The value that an output exceeds, from the file to the result and the report. */
class ExceedanceTest {
    private static final String FRAME = """
            constants: {k: 50}
            inputs: {wind: {distribution: gumbel, location: 40, scale: 3}, e: {distribution: normal, mean: 0, std: 1}}
            models: {frame: {type: formula, inputs: [wind], outputs: {drift: [wind/k, (wind/k)^2]}}}
            exceedance: {of: max(frame.drift), returnPeriod: 100}
            analysis: {accuracy: 0.1}
            """;

    private static final double DRIFT = Math.pow((40 - 3 * Math.log(-Math.log(0.99))) / 50, 2);

    private Answers answers;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        answers = new Answers(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"models", "limit-states"})
    void itNeedsNoLimitState(String learn) throws IOException {
        JsonNode found = answers.of(FRAME, "analysis.learn=" + learn).get("exceedance");
        assertThat(found.get("probability").asDouble()).isEqualTo(0.01);
        assertHolds(found.get("interval"), DRIFT);
        assertThat(found.get("interval"))
                .allSatisfy(end -> assertThat(end.asDouble()).isBetween(0.97 * DRIFT, 1.03 * DRIFT));
        assertThat(answers.read("report.html"))
                .containsPattern("max\\(frame.drift\\) exceeds 1\\.1[56]\\d* with a probability of 1 in 100")
                .contains("reaching that value stands for failure");
        Cli.sysrel(0, "resume", answers.out());
        assertThat(answers.result().get("exceedance")).isEqualTo(found);
    }

    @Test
    void theSystemsAnswerStandsBesideIt() throws IOException {
        JsonNode result = answers.of(FRAME, "limitStates.g=3 - e", "target.beta=2.5", "exceedance.probability=0.01");
        assertHolds(result.at("/exceedance/interval"), DRIFT);
        assertHolds(result.get("pfInterval"), tail(3));
        assertThat(result.get("verdict").asText()).isEqualTo("met");
        assertThat(answers.read("report.html")).contains("The system fails with a probability of");
    }

    @Test
    void evalGivesTheQuantityUnderItsOwnHeading() throws IOException {
        Path points = Files.writeString(answers.folder().resolve("points.csv"), "wind,e\n100,1\n");
        assertThat(Cli.sysrel(0, "eval", answers.file(FRAME), "--at", points)).isEqualTo("exceedance\n4\n");
        assertThat(Cli.sysrel(0, "eval", answers.file(FRAME), "--at", points, "--set", "limitStates.g=3 - e"))
                .isEqualTo("g,exceedance,system\n2,4,2\n");
    }

    @Test
    void theDigitsShownTellTheEndsApart() throws IOException {
        assertThat(Cli.sysrel(0, "run", answers.file(FRAME), "--out", answers.out(), "--set", "exceedance.of=1e6\n+ e"))
                .containsPattern("1000002\\.3\\d+ \\[1000002\\.3\\d+, 1000002\\.3\\d+]")
                .contains("by 1e6 + e with", "a level right beside");
        assertThat(answers.read("report.html"))
                .containsPattern("exceeds 1\\.0000023\\d+e6")
                .containsPattern("1000002\\.3\\d+ - ");
    }

    @Test
    void theReportOfRepeatsGivesTheValues() throws IOException {
        Cli.sysrel(0, "run", answers.file(FRAME), "--out", answers.out(), "--set", "exceedance.of=e", "--repeat", 2);
        assertThat(answers.read("report.html")).containsPattern("The value exceeded ranges from 2\\.3\\d+ to 2\\.3");
    }

    @Test
    void theSizeOfASampleIsAllowedForAtTheValue() throws IOException {
        JsonNode result = answers.of("""
                inputs: {v: {distribution: normal, fit: {values: [8, 9, 9.5, 10, 10.5, 11, 12], predictive: true}}}
                exceedance: {of: v, probability: 0.01}
                """);
        assertThat(result.at("/predictive/0/pf").asDouble()).isBetween(0.009, 0.011);
    }

    @Test
    void unlikeUnitsInTheQuantityAreWarnedOf() throws IOException {
        Path problem = answers.file("""
                inputs: {a: {distribution: normal, mean: 1, std: 1, unit: m}, b: {distribution: normal, mean: 1, std: 1, unit: mm}}
                exceedance: {of: 'max(a, b)', probability: 0.01}
                """);
        assertThat(Cli.sysrel(0, "check", problem)).containsPattern("Warning: The quantity of exceedance .* m and mm");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exceedance.probability=0.7 | exceedance.probability: the probability must be below 0.5
            exceedance.returnPeriod=1  | exceedance.returnPeriod must be above 2
            exceedance.of=frame.sag    | exceedance.of: frame has no output 'sag'
            exceedance.of=frame.drift  | exceedance.of
            exceedance=3               | exceedance must be a mapping
            target.beta=3              | a target needs limit states
            analysis.method=paper      | exceedance needs analysis.method adaptive
            limitStates.exceedance=e   | already a limit state named exceedance
            vary={constant: k, from: 40, to: 60} | cannot be combined with vary
            """)
    void whatCannotBeAnsweredIsRefusedByName(String setting, String message) throws IOException {
        Path problem = answers.file(FRAME.replace("analysis: {accuracy: 0.1}", ""));
        assertThat(Cli.sysrel(2, "check", problem, "--set", setting)).contains(message);
    }
}

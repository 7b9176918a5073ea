package io.sysrel.cli;

import static io.sysrel.cli.Answers.assertHolds;
import static io.sysrel.cli.Answers.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Observations, from the file to the result and the report. Given the gauges, x has a mean of 0.8 and a variance of 0.2. */
class ObservedTest {
    private static final String GIRDER = """
            inputs: {x: {distribution: normal, mean: 0, std: 1, unit: kN}, q: {distribution: normal, mean: 0, std: 1, unit: MN}}
            models: {girder: {type: formula, inputs: [x], outputs: {strain: [x, 2 + x]}}}
            limitStates: {g: 4 - 1*x - 1*q}
            observations:
              gauges: {measured: [0.8, 3.2], of: girder.strain, std: 0.70710678, description: <b>Read</b> in May}
            analysis: {accuracy: 0.1, cov: 0.015}
            """;

    private static final double PF = tail(3.2 / Math.sqrt(1.2));

    private Answers answers;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        answers = new Answers(folder);
    }

    @Test
    void theResultHasThePriorAndThePosterior() throws IOException {
        JsonNode result = answers.of(GIRDER, "target.beta=2.87");
        assertHolds(result.get("pfInterval"), PF);
        assertThat(result.get("verdict").asText()).isEqualTo("met");
        assertHolds(result.at("/prior/pfInterval"), tail(4 / Math.sqrt(2)));
        assertThat(result.get("posterior").fieldNames()).toIterable().containsExactly("x", "q");
        assertThat(result.at("/posterior/x/mean").asDouble()).isCloseTo(0.8, within(0.02));
        assertThat(result.at("/posterior/x/quantiles/0.95").asDouble())
                .isCloseTo(0.8 + 1.645 * Math.sqrt(0.2), within(0.04));
        assertThat(answers.read("report.html"))
                .contains("What the observations show", "&lt;b&gt;Read", "The distribution of x before and after")
                .doesNotContain("auxiliary");
        Cli.sysrel(0, "resume", answers.out(), "--set", "analysis.accuracy=0.05");
        assertHolds(answers.result().get("pfInterval"), PF);
        assertThat(Cli.sysrel(2, "resume", answers.out(), "--set", "observations.gauges.std=1"))
                .contains("cannot change observations");
    }

    @Test
    void measurementsMayComeFromAFile() throws IOException {
        Files.writeString(answers.folder().resolve("read.csv"), "place;strain\nleft;0,8\nright;3,2\n");
        JsonNode result = answers.of(GIRDER, "observations.gauges.measured={file: read.csv, column: strain}");
        assertHolds(result.get("pfInterval"), PF);
        assertThat(Answers.json(answers.read("problem.json")).at("/observations/gauges/measured"))
                .hasToString("[0.8,3.2]");
    }

    @Test
    void aTotalBelowTheMeasurementsIsRefused() throws IOException {
        Files.writeString(answers.folder().resolve("read.csv"), "day,gauge\nfirst,0.8\nsecond,1.2\nTotal,2\n");
        String setting = "observations.gauge={measured: {file: read.csv}, of: x, std: 1}";
        assertThat(Cli.sysrel(2, "check", answers.file(GIRDER), "--set", setting))
                .contains("read.csv:4", "looks like a summary");
    }

    @Test
    void whatCannotHoldGivesNoPf() throws IOException {
        JsonNode result = answers.of(3, answers.file(GIRDER), "observations={odd: {holds: x^2 < -1}}");
        assertThat(result.get("pf").isNull()).isTrue();
        assertThat(result.get("warnings").toString()).contains("explain the observation odd");
    }

    @Test
    void unlikeUnitsAreNamed() throws IOException {
        assertThat(Cli.sysrel(0, "check", answers.file(GIRDER), "--set", "observations.test={holds: x > q}"))
                .contains(
                        "It is given the observation test: x > q held.",
                        "The observation (test) adds or subtracts MN and kN");
    }

    @Test
    void aModelThatOnlyAnObservationCallsIsTriedToo() throws IOException {
        assertThat(Cli.sysrel(0, "check", answers.file(GIRDER), "--evaluate"))
                .contains("girder(x=0)", "g = 4")
                .doesNotContain("was not run", "auxiliary", "(gauges)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            observations.gauges.std=0            | observations.gauges: std must be positive
            observations.gauges.measured=[1,2,3] | observations.gauges.of
            observations.gauges.holds=x > 1      | exactly one of holds, measured and likelihood
            observations.test={holds: x + 1}     | observations.test.holds must be a comparison
            observations.test={holds: 2 > 1}     | reads no input
            observations.test={holds: x > 1, cov: 0.1} | goes only with measured
            observations.test={measured: 1, of: x}     | exactly one of std and cov
            observations.test=x > 1              | must be a mapping
            analysis.learn=limit-states          | needs analysis.learn: models
            analysis.onFailedRun=failure         | cannot go with analysis.onFailedRun
            """)
    void whatCannotBeAnsweredIsRefusedByName(String setting, String message) throws IOException {
        assertThat(Cli.sysrel(2, "check", answers.file(GIRDER), "--set", setting))
                .contains(message);
    }
}

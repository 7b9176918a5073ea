package io.sysrel.cli;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.protocol.format.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on a problem with a fit, a conditional input, variables, a list and a chain. */
class StatedProblemsTest {
    @TempDir
    Path folder;

    private Path problem;

    @BeforeEach
    void writeProblem() throws IOException {
        Files.writeString(folder.resolve("cubes.csv"), "cube,fc [MPa]\nA,9\nB,10\nC,11\nD,\n");
        problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs:
                  fc: {distribution: normal, fit: {file: cubes.csv}}
                  q: {distribution: normal, mean: fc/10, std: 0.3}
                models:
                  frame: {type: formula, inputs: [load], outputs: {moment: [load, -2*load, load/2]}}
                  joint: {type: formula, inputs: [m, fc], outputs: {reserve: fc - m}}
                variables: {load: 1.5*q, worst: max(abs(frame.moment))}
                limitStates: {g: 'joint(worst, fc).reserve - 3.5'}
                analysis: {cov: 0.02}
                """);
    }

    private static JsonNode json(String text) {
        return Json.read(text.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }

    @Test
    void checkShowsWhatWasUnderstoodAndRunsTheChain() {
        assertThat(sysrel(0, "check", problem, "--evaluate"))
                .contains(
                        "normal given fc",
                        "q has mean = fc/10",
                        "mean 10, std 0.8165, by maximum likelihood from 3 values in column fc of cubes.csv",
                        "leaves out 1 of the cells",
                        "worst = max(abs(frame.moment))",
                        "frame(load) -> moment[3]",
                        "joint(m=3, fc=10)",
                        "g = 3.5");
    }

    @Test
    void checkWarnsOfFailureFarBeyondTheDataIfNoModelIsNeeded() {
        assertThat(sysrel(0, "check", problem, "--set", "limitStates.g=fc - 6")).contains("far beyond the data of fc");
        assertThat(sysrel(0, "check", problem, "--set", "limitStates.g=fc - 9.2"))
                .doesNotContain("far beyond");
    }

    @Test
    void evalFollowsTheChain() throws IOException {
        Path points = Files.writeString(folder.resolve("at.csv"), "fc,q\n12,-2\n");
        assertThat(sysrel(0, "eval", problem, "--at", points)).isEqualToNormalizingNewlines("g,system\n2.5,2.5\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"models", "limit-states"})
    void aStudyThatIsStoppedAndResumedFindsTheClosedForm(String learn) {
        Path out = folder.resolve("out");
        sysrel(
                3,
                "run",
                problem,
                "--set",
                "analysis.learn=" + learn,
                "--set",
                "analysis.maxEvaluations=8",
                "--out",
                out);
        JsonNode result = json(sysrel(0, "resume", out, "--set", "analysis.maxEvaluations=99", "--json"));
        // The margin is 0.7 fc - 0.9 e - 3.5, for a standard normal e.
        double exact = StandardNormal.cdf(-3.5 / Math.sqrt(0.49 * 2 / 3 + 0.81));
        assertThat(result.get("pf").asDouble()).isCloseTo(exact, withinPercentage(7));
        assertThat(out.resolve("report.html"))
                .content()
                .contains("The fitted inputs against their data", "Variable worst");
        assertThat(json(sysrel(0, "resume", out, "--json"))).isEqualTo(result);
        assertThat(sysrel(2, "resume", out, "--set", "variables.load=q")).contains("cannot change variables");
    }

    @Test
    void aFinishedStudyWarnsOfFailureFarBeyondTheData() {
        assertThat(sysrel(0, "run", problem, "--set", "limitStates.g=fc - 6", "--out", folder.resolve("out")))
                .contains("Failure lies far beyond the data of fc");
    }
}

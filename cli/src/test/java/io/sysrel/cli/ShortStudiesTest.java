package io.sysrel.cli;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the user is told when a study has little or nothing to go on. */
class ShortStudiesTest {

    @TempDir
    Path folder;

    private Path problem;
    private Path out;

    @BeforeEach
    void writeProblem() throws IOException {
        out = folder.resolve("out");
        problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: formula, inputs: [x], outputs: {y: x + sin(3*x)}}}
                limitStates: {g: 2 - m.y}
                analysis: {cov: 0.05}
                """);
    }

    @Test
    void repeatsWithoutAnyEstimateStillGetTheirReport() {
        sysrel(3, "run", problem, "--repeat", 2, "--set", "analysis.maxEvaluations=1", "--out", out);
        assertThat(out.resolve("report.html")).content().contains("No run gave an estimate");
    }

    @Test
    void anIntervalWithoutTheSurrogatesErrorIsNotRecommended() {
        sysrel(3, "run", problem, "--set", "analysis.method=paper", "--set", "analysis.maxEvaluations=3", "--out", out);
        assertThat(out.resolve("report.html"))
                .content()
                .contains("a guess only")
                .doesNotContain("Rely on the interval");
    }

    @Test
    void contradictoryDataIsPointedOutAndRepeatedDataIsNot() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "x,y\n1,1.14112\n1,1.1411\n1,\n");
        assertThat(sysrel(0, "check", problem, "--set", "models.m.data=d.csv")).doesNotContain("Warning");
        Files.writeString(folder.resolve("d.csv"), "x,y\n1,1.14112\n0,0\n1,1.2\n");
        assertThat(sysrel(0, "check", problem, "--set", "models.m.data=d.csv"))
                .contains("same inputs and different outputs");
    }
}

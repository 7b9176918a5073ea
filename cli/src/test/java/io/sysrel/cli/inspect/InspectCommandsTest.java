package io.sysrel.cli.inspect;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandsTest {

    private static final Path EXAMPLES = Path.of(System.getProperty("sysrel.root"), "examples");

    @TempDir
    Path folder;

    @Test
    void theStarterIsValidAndIsNeverOverwritten() throws IOException {
        Path starter = folder.resolve("new/beam.yaml");
        sysrel(0, "init", starter);
        assertThat(sysrel(0, "check", starter, "--evaluate"))
                .containsPattern("load +gumbel +5000 +1000 +3043\\.07")
                .contains("beam(load, depth, modulus) -> sag, stress", "yielding = ");
        assertThat(folder.resolve("new/problem.schema.json")).isNotEmptyFile();
        Files.writeString(starter, "mine");
        assertThat(sysrel(2, "init", starter)).contains("exists already");
        assertThat(starter).hasContent("mine");
    }

    @Test
    void anInputThatNoTemplateUsesIsPointedOut() {
        Path deck = EXAMPLES.resolve("simulators/calculix/bracket.yaml");
        assertThat(sysrel(0, "check", deck)).doesNotContain("Warning");
        assertThat(sysrel(0, "check", deck, "--set", "models.bracket.inputs=[load, area, modulus, strength]"))
                .contains("has {{strength}}, so the program never sees it");
    }

    @Test
    void samplesDependOnTheSeedAndFeedEval() throws IOException {
        Path problem = EXAMPLES.resolve("four-branch.yaml");
        String samples = sysrel(0, "sample", problem, "-n", 50, "--seed", 4);
        assertThat(samples).hasLineCount(51).startsWith(sysrel(0, "sample", problem, "-n", 5, "--seed", 4));
        assertThat(samples).isNotEqualTo(sysrel(0, "sample", problem, "-n", 50, "--seed", 5));
        List<String> margins = sysrel(0, "eval", problem, "--at", Files.writeString(folder.resolve("x.csv"), samples))
                .lines()
                .toList();
        assertThat(margins).hasSize(51).startsWith("g1,g2,g3,g4,system");
        for (int row = 1; row <= 50; row++) {
            double[] x = numbers(samples.lines().toList().get(row));
            double[] g = numbers(margins.get(row));
            assertThat(g[2]).isCloseTo(x[0] - x[1] + 7 / Math.sqrt(2), within(1e-15));
            assertThat(g[4]).isEqualTo(Arrays.stream(g, 0, 4).min().orElseThrow());
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFailedRunShowsTheSimulatorsWordsAndGivesNoNumber() throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [sh, -c, 'echo no licence >&2; exit 1'], inputs: [x], outputs: [y]}}
                limitStates: {g: 3 - m.y, h: 2 - x}
                system: min(g, h)
                """);
        assertThat(sysrel(1, "check", problem, "--evaluate"))
                .contains("FAILED: sh ended with exit status 1: no licence");
        assertThat(sysrel(1, "eval", problem, "--at", Files.writeString(folder.resolve("x.csv"), "x\n0,5\n")))
                .contains("NaN,1.5,NaN", "no licence");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min(a, b) | 3 | 1 | aria-label="The system as a block diagram"
            atLeast(2, a, max(a, b), b) | 2 | 1 | fails if 2 of 3 fail
            a*b | 2 | 1 | <section id="boundary">
            min(a, b) | -20 | 1 | fails with a probability of 1.
            min(a, b) | 1000 | 1 | No failure was found
            min(a, b) | 3 | 3 | aria-label="Box plot: Failure probability"
            """)
    void everyKindOfResultHasASoundReport(String system, int reserve, int repeats, String expected) throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}, y: {distribution: uniform, lower: 0, upper: 3}}
                limitStates: {a: %1$d - x, b: %1$d - x*y}
                system: %2$s
                analysis: {cov: 0.05}
                """.formatted(reserve, system));
        Path out = folder.resolve("out");
        int status = reserve == 1000 ? 3 : 0;
        if (repeats > 1) {
            sysrel(status, "run", problem, "--out", out, "--repeat", repeats);
        } else {
            sysrel(status, "run", problem, "--out", out);
        }
        assertThat(Files.readString(out.resolve("report.html")))
                .contains(expected)
                .doesNotContain("NaN", "Infinity", "null", "<script", "http:", "https:");
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}

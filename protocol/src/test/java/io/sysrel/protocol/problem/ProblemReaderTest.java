package io.sysrel.protocol.problem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.Settings;
import io.sysrel.core.probability.Marginal;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemReaderTest {

    private static final String CLEAN = """
            name: Träger
            constants: {E: 200000000000, limit: -0.001}
            inputs:
              y: {distribution: normal, mean: 1, std: 0.5}
              no: {distribution: lognormal, mean: 20000, cov: 0.07}
              on: {distribution: uniform, lower: 0, upper: 2}
            dependence:
              - {copula: gaussian, inputs: [y, no], correlation: [[1, 0.5], [0.5, 1]]}
            limitStates:
              größe: y*E - no + limit
              g2: 3 - on
            system: min(größe, g2)
            analysis: {seed: 7}
            """;

    private static Problem read(String text, String... overrides) {
        return ProblemReader.readUntrusted(text.getBytes(UTF_8), List.of(overrides));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void everyEncodingReadsTheSame(String charset) {
        String windows = CLEAN.replace("\n", "\r\n");
        if (!charset.startsWith("windows")) {
            assertThat(ProblemReader.readUntrusted(("\ufeff" + windows).getBytes(Charset.forName(charset)), List.of()))
                    .isEqualTo(read(CLEAN));
        }
        if (!charset.contains("32")) {
            assertThat(ProblemReader.readUntrusted(windows.getBytes(Charset.forName(charset)), List.of()))
                    .isEqualTo(read(CLEAN));
        }
    }

    @Test
    void aStrayByteDoesNotGarbleTheRest() {
        byte[] bytes = (CLEAN + "description: 20?C").getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0xb0;
        assertThat(ProblemReader.readUntrusted(bytes, List.of())).isEqualTo(read(CLEAN + "description: 20°C"));
    }

    @Test
    void likelySlipsAreWarnedOf() {
        assertThat(read(CLEAN).warnings()).isEmpty();
        assertThat(read(CLEAN, "system=g2").warnings())
                .singleElement()
                .asString()
                .contains("leaves out größe");
        assertThat(read(CLEAN, "inputs.no.cov=7").warnings())
                .singleElement()
                .asString()
                .contains("write 7%");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            200000000000 | 2E11
            -0.001 | \u22121e-3
            mean: 20000 | mean:\u00a020\u202f000
            cov: 0.07 | CoV: 7%
            distribution: normal | Distribution: Gaussian
            lognormal | Log-Normal
            std: 0.5 | sd: '0.5'
            std: 0.5 | sigma:\t.5
            lower: 0, upper: 2 | min: 0, max: 2.
            limitStates | limit_states
            größe: y | gro\u0308ße: y
            [[1, 0.5], [0.5, 1]] | 0.5
            {seed: 7} | {<<: {seed: 3, method: Adaptive}, seed: 7}
            """)
    void ordinarySpellingsReadTheSame(String clean, String written) {
        assertThat(CLEAN).contains(clean);
        assertThat(read(CLEAN.replace(clean, written))).isEqualTo(read(CLEAN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            std: 0.5 | std: -0.3 | problem:4: inputs.y.std must be positive; got -0.3
            std: 0.5 | std: 0,5 | problem:4: std has a comma in its number (0,5); write a decimal point
            std: 0.5 | std: '0,5' | not a decimal comma
            std: 0.5 | std: 5% | use cov
            std: 0.5 | std: 0.5, sd: 1 | 'std' is given twice
            std: 0.5 | std: 0.5, cov: 1 | inputs.y.cov: cannot be given together with mean and std
            mean: 1, | maen: 1, | problem:4: inputs.y.maen: unknown key; did you mean 'mean'?
            mean: 1, std: 0.5 | mean: 0, cov: 0.1 | has no meaning when the mean is 0
            cov: 0.07 | sigma: 0.07 | problem:5: inputs.no.sigma is ambiguous for a lognormal
            lognormal | lognormol | did you mean 'lognormal'?
            g2: 3 | größe: 3 | problem:11: duplicate key 'größe'; it is also on line 10
            limit: | y: | inputs.y is also the name of a constant
            [y, no] | [y, y] | names 'y' twice
            [0.5, 1]] | [0,5, 1]] | correlation[1] must have 2 numbers
            [0.5, 1]] | [0.4, 1]] | must be symmetric
            "no], correlation: [[1, 0.5], [0.5, 1]]" | "no, on], correlation: [[1, .9, .9], [.9, 1, 0], [.9, 0, 1]]" | problem:8: dependence[0].correlation is not positive definite
            + limit | + limt | problem:10: limitStates.größe: unknown name 'limt'; did you mean 'limit'?
            system: min(größe, g2) | "" | a system formula is needed
            seed: 7 | seed: 1.5 | analysis.seed must be a whole number
            seed: 7 | cov: 2 | problem:13: analysis.cov must lie between 0 and 1
            seed: 7 | seed: [7 | not valid YAML
            name: Träger | formatVersion: 2 | is newer than this sysrel
            """)
    void refusesWithThePlaceAndTheCause(String clean, String written, String message) {
        assertThat(CLEAN).contains(clean);
        assertThatThrownBy(() -> read(CLEAN.replace(clean, written)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal",
                "lognormal",
                "gumbel",
                "gumbel-min",
                "uniform",
                "exponential",
                "weibull",
                "gamma",
                "frechet",
                "triangular",
                "logistic",
                "rayleigh",
                "beta, upper: 50",
                "gev, shape: 0.1",
                "student, nu: 5",
                "weibull, location: 4"
            })
    void momentsAreThoseOfTheVariableItself(String family) {
        Marginal marginal = read("inputs: {x: {distribution: " + family + ", mean: 10, cov: 0.2}}\nlimitStates: {g: x}")
                .distribution()
                .marginals()
                .get(0);
        assertThat(marginal.mean()).isCloseTo(10, within(1e-9));
        assertThat(marginal.std()).isCloseTo(2, within(1e-9));
    }

    @Test
    void overridesReachAnyKey() {
        Problem problem = read(
                CLEAN,
                "analysis.method=paper",
                "analysis.seed=9007199254740993",
                "inputs.no.std=100",
                "constants.limit=2",
                "dependence[0].correlation=[[1, 0.1], [0.1, 1]]",
                "system=max(größe, g2)");
        assertThat(problem.settings().learn()).isEqualTo(Settings.Learn.LIMIT_STATES);
        assertThat(problem.settings().tolerance()).isEqualTo(0.005);
        assertThat(problem.settings().seed()).isEqualTo(9007199254740993L);
        assertThat(problem.inputs().get("no").parameters()).containsOnlyKeys("mean", "std");
        assertThat(problem.constants()).containsEntry("limit", 2.0);
        assertThat(problem.dependence().get(0).correlation().get(0)).containsExactly(1.0, 0.1);
        assertThat(problem.system()).isEqualTo("max(größe, g2)");
    }

    @Test
    void toleranceAndAccuracyExcludeEachOtherInAFileAndReplaceEachOtherOnTheCommandLine() {
        String file = "inputs: {x: {distribution: normal, mean: 0, std: 1}}\nlimitStates: {g: x}\nanalysis: {%s}";
        assertThatThrownBy(() -> read(file.formatted("tolerance: 0.01, accuracy: 0.1")))
                .hasMessageContaining("analysis.accuracy: cannot be given with tolerance");
        assertThatThrownBy(() -> read(file.formatted("accuracy: 5")))
                .hasMessageContaining("analysis.accuracy")
                .hasMessageContaining("between 0 and 1");
        Settings neither = read(file.formatted("")).settings();
        assertThat(neither.stop()).isEqualTo(Settings.Stop.AUTOMATIC);
        for (String goal : List.of("", "tolerance: 0.01", "accuracy: 0.1")) {
            Problem problem = read(file.formatted(goal));
            assertThat(read(file.formatted(goal), "analysis.accuracy=0.2").settings())
                    .isEqualTo(neither.withAccuracy(0.2));
            // Resuming starts from the stored form, which always has a tolerance.
            assertThat(Json.mapper()
                            .valueToTree(problem)
                            .at("/analysis/tolerance")
                            .asDouble())
                    .isEqualTo(0.01);
            assertThat(ProblemReader.override(problem, List.of("analysis.seed=1"))
                            .settings())
                    .isEqualTo(problem.settings());
            assertThat(ProblemReader.override(problem, List.of("analysis.accuracy=0.2"))
                            .settings())
                    .isEqualTo(neither.withAccuracy(0.2));
            assertThat(ProblemReader.override(problem, List.of("analysis.tolerance=0.01"))
                            .settings())
                    .isEqualTo(neither.withTolerance(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            analysis.sead=1 | --set: analysis.sead: unknown key; did you mean 'seed'?
            constants.limt=1 | did you mean 'limit'?
            limitStates.g22=1 - on | did you mean 'g2'?
            dependence.3.copula=frank | is a list of 1
            analysis.seed | expected key.path=value
            """)
    void aMistakenOverrideIsRefused(String override, String message) {
        assertThatThrownBy(() -> read(CLEAN, override))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{type: command, command: [true], inputs: [y], outputs: [out]}",
                "{Type: UM-Bridge, url: 'http://127.0.0.1:1', inputs: [y], outputs: [out]}",
                "{type: truss, file: pom.xml}",
                "{type: formula, inputs: [y], outputs: {out: y}, data: pom.xml}",
                "{type: remote, inputs: [y], outputs: [out], data: [pom.xml]}"
            })
    void aSubmittedProblemIsOnlyData(String model) {
        assertThatThrownBy(() -> read(CLEAN + "models: {m: " + model + "}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot name a file, a command or a URL");
    }

    @Test
    void whatIsPastALimitIsRefused() {
        String bomb = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 60)
                        .mapToObj(k -> "a%d: &a%d [*a%d, *a%d]\n".formatted(k, k, k - 1, k - 1))
                        .collect(Collectors.joining());
        assertThatThrownBy(() -> read(bomb)).hasMessageContaining("with its aliases expanded");
        assertThatThrownBy(() -> read("a: " + "[".repeat(100_000))).hasMessageContaining("nested at most");
        assertThatThrownBy(() -> read("{\"a\":".repeat(100_000))).hasMessageContaining("nested at most");
        assertThatThrownBy(() -> read("a: &a [*a]")).hasMessageContaining("has no anchor before it");
        String many = IntStream.range(0, 1001).mapToObj(k -> " x" + k + ": 1\n").collect(Collectors.joining());
        assertThatThrownBy(() -> read("inputs:\n" + many)).hasMessageContaining("at most 1000 entries");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(1);
        String marks = "{}[]:,-&*!|>'\"#%\\\n\t 0.e`?~";
        int refused = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder text = new StringBuilder(CLEAN);
            for (int edit = 0; edit <= trial % 3; edit++) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
            }
            try {
                assertThat(read(text.toString()).definition().limitStates()).isNotEmpty();
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith("problem");
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 1990);
    }
}

package io.sysrel.protocol.marginal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.problem.OutOfRange;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatedInputsTest {
    private static final String BEFORE = """
            constants: {fk: 355}
            inputs:
              n: {distribution: poisson, mean: 2}
              h: {distribution: normal, mean: 3, std: 1}
            """;

    private static Problem read(String input) {
        String text = BEFORE + "  x: {distribution: " + input + "}\n  z: {distribution: normal, mean: 2*x, std: 1}\n"
                + "  w: {distribution: normal, mean: 0, std: 1}\nlimitStates: {g: x}";
        return ProblemReader.readUntrusted(text.getBytes(UTF_8), List.of());
    }

    private static Marginal marginal(String input) {
        return read(input).distribution().marginals().get(2);
    }

    private static double quantile(Marginal marginal, double p) {
        return marginal.fromStandard(StandardNormal.quantile(p));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal",
                "lognormal",
                "lognormal, location: 4",
                "gumbel",
                "gumbel-min",
                "logistic",
                "uniform",
                "triangular",
                "exponential",
                "rayleigh",
                "weibull",
                "weibull, location: -3",
                "gamma",
                "frechet",
                "gev, shape: 0.2",
                "generalized-pareto, shape: 0.2",
                "student, nu: 5",
                "beta, lower: 2, upper: 40"
            })
    void anyTwoFactsAboutADistributionGiveItBack(String family) {
        Random random = new Random(family.hashCode());
        double cov = 0.03 + 0.15 * random.nextDouble();
        Marginal truth = marginal(family + ", mean: 15, cov: " + cov);
        double level = 0.001 + 0.1 * random.nextDouble();
        String low = level + ": " + quantile(truth, level);
        String high = "98%: " + quantile(truth, 0.98);
        for (String facts : List.of(
                "quantiles: {" + low + ", " + high + "}",
                "quantiles: {" + low + "}, cov: " + cov,
                "quantiles: {" + high + "}, std: " + 15 * cov,
                "quantiles: {" + low + "}, mean: 15",
                "quantiles: {" + high + "}, median: " + truth.fromStandard(0),
                "median: " + truth.fromStandard(0) + ", cov: " + cov)) {
            Marginal found = marginal(family + ", " + facts);
            for (double z : new double[] {-4, 4}) {
                assertThat(found.fromStandard(z)).as(facts).isCloseTo(truth.fromStandard(z), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lognormal, median: 1.05, logStd: 0.1 | 0.5 | 1.05
            lognormal, quantiles: {0.05: fk}, cov: 8% | 0.05 | 355
            lognormal, logMean: 0, logStd: 1, location: -2 | 0.5 | -1
            lognormal, mean: fk, cov: 0 | 0.001 | 355
            normal, mean: 0.9, std: 0 | 0.999 | 0.9
            constant, value: fk/5 | 0.3 | 71
            exponential, median: 2 | 0.75 | 4
            uniform, lower: 0, upper: 1, maximumOf: 2 | 0.25 | 0.5
            uniform, lower: 0, upper: 2, truncate: [0, fk/355], minimumOf: 2 | 0.75 | 0.5
            table, values: [2, 3], cdf: [0.1, 0.7] | 0.7 | 3
            table, values: [2, 3], exceedance: [0.1, 1e-4] | 0.9 | 2
            discrete, values: [1, fk], probabilities: [2/3, 1/3] | 0.7 | 355
            discrete, values: [1, 2, 3] | 0.66 | 2
            table, values: [1, 100], exceedance: [0.1, 1e-5], interpolation: log-log | 0.999 | 10
            table, values: [1, 3], cdf: [0, 0.99], interpolation: log-linear | 0.9 | 2
            generalized-pareto, location: 2, scale: 3, shape: 0.25 | 0.9999 | 110
            generalized-pareto, location: 2, mean: 2.5, std: 0.5/sqrt(3) | 0.3 | 2.3
            bernoulli, p: 0.2% | 0.999 | 1
            mixture, components: [{weight: 0.2, distribution: constant, value: 0}, {weight: 0.8, distribution: uniform, lower: 1, upper: 2}] | 0.6 | 1.5
            normal, mean: 3*n, std: sqrt(n) | 0.5 | 6
            """)
    void statesWhatItSaysAndSurvivesBeingStored(String input, double probability, double value) {
        Problem problem = read(input);
        assertThat(quantile(problem.distribution().marginals().get(2), probability))
                .isCloseTo(value, within(1e-9));
        assertThat(Json.read(Json.bytes(problem), Problem.class)).isEqualTo(problem);
        assertThat(ProblemReader.readUntrusted(Json.bytes(problem), List.of())).isEqualTo(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lognormal, median: 2 | problem:5: inputs.x.median needs a spread beside it
            lognormal, median: 2, mean: 3, cov: 0.1 | inputs.x.mean: cannot be given together with median and cov
            lognormal, median: -2, cov: 0.1 | inputs.x.median must be above 0
            lognormal, median: 3, mean: 2 | cannot be met by any lognormal
            gumbel, quantiles: {0.5: 3, 0.9: 2} | inputs.x.quantiles must have values that rise
            gumbel, quantiles: {5: 3}, std: 1 | inputs.x.quantiles.5 is no probability between 0 and 1
            gumbel, quantiles: {0.1: 1, 0.5: 2, 0.9: 3} | use distribution: table
            normal, median: 1, mean: 1 | so the two leave the spread open
            normal, mean: 1, std: 1, maximumOf: 0 | inputs.x.maximumOf must be at least 1
            normal, mean: 1, std: 1, maximumOf: 2, minimumOf: 2 | cannot be given together
            normal, mean: 5 kN, std: 1 | inputs.x.mean must be a number
            normal, mean: fck, std: 1 | inputs.x.mean: unknown name 'fck'; did you mean 'fk'?
            normal, mean: '[h, h]', std: 1 | is a list of 2, where one number is needed
            normal, mean: z, std: 1 | problem:5: inputs.x.mean is in a cycle: x reads z, which reads x
            normal, mean: x, std: 1 | is in a cycle: x reads x
            normal, mean: w, std: 1 | reads w, which is defined below it
            normal, mean: 1, std: h | problem:5: inputs.x.std must be positive; got -
            normal, mean: 1, std: h | That has a probability of about 0.00
            normal, mean: 1, std: 1 - n | must be positive; got -1.0 where n = 2
            bernoulli, p: n/4 | inputs.x.p must lie between 0 and 1; got 1.25 where n = 5
            bernoulli, mean: 0.1 | inputs.x.mean: unknown key
            discrete, values: [1, 2], probabilities: [0.5, 0.4] | inputs.x.probabilities must add up to 1; got 0.9
            discrete, values: [1, 2], probabilities: [1] | one number for each of the 2 values
            table, values: [0, 2], exceedance: [0.1, 0.01], interpolation: log-log | inputs.x.values must be positive under log-log
            weibull, location: fit, shape: 2, scale: 1 | inputs.x.location: can be fitted only to measurements
            weibull, fit: {values: [0, 2, 3, 4]} | add zeros: apart
            normal, fit: {values: [1, 2, 3], recorded: [1.5, null]} | inside the range that was recorded; one is 1
            normal, fit: {values: [1, '>2', '>3']} | values that differ, and are not censored
            normal, fit: {values: [1, 2, 3], counts: [1, 2]} | one number for each of the 3 values
            normal, fit: {values: [1, 2, 3], counts: [0.2, 0.3, 0.5]} | needs at least 3 values; got 1
            uniform, fit: {values: [1, 2, '>3']} | cannot find the ends of a uniform
            lognormal, location: fit, fit: {values: [1, 7, 8, 8.5, 9]} | finds no lower end
            table, values: [1, 2], cdf: [0.5, 1] | inputs.x.cdf must lie strictly between 0 and 1
            table, values: [1, 2], exceedance: [0.1, 0.2] | inputs.x.exceedance must fall as the values rise
            mixture, components: [{weight: 0.9, distribution: constant, value: 1}] | inputs.x.components has weights that must add up to 1; got 0.9
            mixture, components: [{weight: 1, distribution: normal, mean: 1, std: -1}] | inputs.x.components[0].std must be positive
            mixture, components: [{distribution: constant, value: 1}] | inputs.x.components[0] needs the key 'weight'
            lognormal, fit: {file: a.csv} | a submitted problem cannot name a file
            lognormal, fit: {values: [1, 2, -3]} | inputs.x.fit needs values that are above 0 for a lognormal; one is -3
            normal, fit: {values: [1, 2, 3]}, mean: 2 | inputs.x.mean: cannot be given together with fit
            normal, fit: {values: [1, 1, 1]} | needs values that differ
            """)
    void refusesWithThePlaceAndTheCause(String input, String message) {
        assertThatThrownBy(() -> read(input))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aTruncationThatMovesAFitIsWarnedOf() {
        assertThat(read("normal, fit: {values: [1, 2, 3]}, truncate: [2, null]").warnings())
                .anyMatch(warning -> warning.contains("then removes 50% of it"));
        assertThat(read("normal, fit: {values: [1, 2, 3]}, truncate: [0, null]").warnings())
                .noneMatch(warning -> warning.contains("truncation"));
    }

    @Test
    void aParameterThatIsSeldomOutOfRangeIsAllowedAndFound() {
        OutOfRange found = OutOfRange.find(read("normal, mean: 1, std: h + 2")).orElseThrow();
        assertThat(found.probability()).isBetween(StandardNormal.cdf(-5) / 4, 4 * StandardNormal.cdf(-5));
        assertThat(found.warning()).startsWith("In inputs.x, std must be positive");
        assertThat(OutOfRange.find(read("normal, mean: n, cov: 0.1"))).isEmpty();
    }

    /** Against the values of src/test/reference/fits.py. */
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "fits.csv", numLinesToSkip = 1)
    void aFitIsSciPys(String family, double low, double median, double high, @TempDir Path folder) throws IOException {
        try (InputStream samples = getClass().getResourceAsStream("samples.csv")) {
            Files.copy(samples, folder.resolve("samples.csv"));
        }
        Problem problem = ProblemReader.read(
                Files.writeString(
                        folder.resolve("p.yaml"),
                        "inputs: {x: {distribution: %s, fit: {file: samples.csv, column: %s}}}\nlimitStates: {g: x}"
                                .formatted(family, family)),
                List.of());
        Marginal fitted = problem.distribution().marginals().get(0);
        assertThat(new double[] {fitted.fromStandard(-3), fitted.fromStandard(0), fitted.fromStandard(3)})
                .containsExactly(new double[] {low, median, high}, within(1e-5 * (high - low)));
        assertThat(ProblemReader.readUntrusted(Json.bytes(problem), List.of())).isEqualTo(problem);
        FitSummary fit = problem.fits().get(0);
        assertThat(fit.beyondData(median)).isEmpty();
        assertThat(fit.beyondData(high + (high - low))).get().asString().contains("far beyond the data of x");
    }

    @Test
    void aFamilyThatFitsPoorlyIsPointedOut() {
        String twoGroups = IntStream.range(0, 40)
                .mapToObj(k -> k % 2 * 100 + k / 10.0)
                .toList()
                .toString();
        assertThat(read("normal, fit: {values: " + twoGroups + "}").warnings())
                .singleElement()
                .asString()
                .contains("fits its values poorly");
        assertThat(read("normal, fit: {values: [1, 2, 2.5, 3, 4]}").warnings()).isEmpty();
    }
}

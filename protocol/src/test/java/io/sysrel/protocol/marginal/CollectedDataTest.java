package io.sysrel.protocol.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CollectedDataTest {
    @TempDir
    Path folder;

    private Problem read(String input) throws IOException {
        Problem problem = ProblemReader.read(
                Files.writeString(
                        folder.resolve("p.yaml"),
                        "inputs: {x: {distribution: %s}}\nlimitStates: {g: x}".formatted(input)),
                List.of());
        assertThat(Json.read(Json.bytes(problem), Problem.class)).isEqualTo(problem);
        assertThat(ProblemReader.readUntrusted(Json.bytes(problem), List.of())).isEqualTo(problem);
        return problem;
    }

    private Marginal marginal(String input) throws IOException {
        return read(input).distribution().marginals().get(0);
    }

    private void write(String csv) throws IOException {
        Files.writeString(folder.resolve("a.csv"), csv.replace("/", "\n"));
    }

    static List<Arguments> cases() throws IOException {
        try (InputStream cases = CollectedDataTest.class.getResourceAsStream("collected.json")) {
            return Json.mapper()
                    .readTree(cases)
                    .valueStream()
                    .map(one -> Arguments.of(
                            one.get("family").asText(), one.get("kind").asText(), one))
                    .toList();
        }
    }

    /** Against the values of src/test/reference/collected.py. */
    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("cases")
    void aFitIsTheMaximumOfAnIndependentLikelihood(String family, String kind, JsonNode reference) throws IOException {
        Marginal fitted = marginal(family + ", fit: " + reference.get("fit"));
        double[] expected = Vectors.of(3, k -> reference.at("/quantiles/" + k).asDouble());
        assertThat(Vectors.of(3, k -> fitted.fromStandard(2 * k - 2)))
                .as(kind)
                .containsExactly(expected, within(1e-4 * (expected[2] - expected[0])));
    }

    @Test
    void aFileHoldsCensoredCellsAndCounts() throws IOException {
        write("id;x;n/a;1,5;2/b;> 4,5;3/c;2,5;1/d;<1;1/e;9;0");
        assertThat(marginal("normal, fit: {file: a.csv, counts: n}"))
                .isEqualTo(marginal("normal, fit: {values: [1.5, 1.5, 2.5, '>4.5', '>4.5', '>4.5', '<1']}"));
        write("x,n/1,2/2,/3,4");
        assertThatThrownBy(() -> read("normal, fit: {file: a.csv, counts: n}"))
                .hasMessageContaining("a.csv:3: column n")
                .hasMessageContaining("must be a count");
    }

    @Test
    void aBoundThatCountsTooMattersForACount() throws IOException {
        assertThat(marginal("poisson, fit: {values: [0, 1, 1, '>=3']}").mean())
                .isCloseTo(marginal("poisson, fit: {values: [0, 1, 1, '>2']}").mean(), withinPercentage(1e-5))
                .isLessThan(marginal("poisson, fit: {values: [0, 1, 1, '>3']}").mean() - 0.1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,Frequency/1.2,5/3.1,40/2.5,9               | true
            x,hours/0.5,90/1.5,400/2.5,210/3.5,40/4.5,3  | true
            x,number/1.2,1/3.1,2/2.5,3                   | false
            x,freq/1,10.5/2,40.2/3,30.1                  | true
            x,hours/0.5,100/1,400/2,300/3,150/5,40       | true
            x,age/1.2,28/3.1,7/2.5,28                    | false
            x,count/1.2,1/3.1,1/2.5,1                    | false
            """)
    void aColumnThatLooksLikeCountsIsPointedOut(String csv, boolean warned) throws IOException {
        write(csv);
        assertThat(read("normal, fit: a.csv").warnings().stream()
                        .anyMatch(warning -> warning.contains("looks like counts")))
                .isEqualTo(warned);
    }

    @Test
    void zerosAndComponentsHaveTheirWeights() throws IOException {
        String rest = "distribution: weibull, fit: {values: [2, 3, 7]}";
        assertThat(marginal("weibull, fit: {values: [2, 0, 3, 7], zeros: apart}"))
                .isEqualTo(marginal(
                        "mixture, components: [{weight: 0.25, distribution: constant, value: 0}, {weight: 0.75, " + rest
                                + "}]"));
        assertThat(read("mixture, components: [{weight: 1, " + rest + "}]").fits())
                .singleElement()
                .extracting(FitSummary::label)
                .isEqualTo("component 1 of x");
    }

    @Test
    void aGoodFitToCensoredOrCutOffValuesDrawsNoWarning() throws IOException {
        String values = IntStream.range(0, 2000)
                .mapToDouble(k -> StandardNormal.quantile((k + 0.5) / 2000))
                .filter(x -> x > -1)
                .mapToObj(x -> x > 0.5 ? "'>0.5'" : x < -0.7 ? "'<-0.7'" : "" + x)
                .toList()
                .toString();
        Problem problem = read("normal, truncate: [-1, null], fit: {values: " + values + ", recorded: [-1, .inf]}");
        assertThat(problem.warnings()).isEmpty();
        assertThat(problem.fits().get(0).distance()).isLessThan(0.002);
    }

    @Test
    void aFittedLowerEndIsUncertainToo() throws IOException {
        Marginal truth = Marginals.shifted(Marginals.weibull(2.5, 10), 20);
        String fit = "weibull, location: fit, fit: {values: "
                + Arrays.toString(Vectors.of(20, k -> truth.fromStandard(StandardNormal.quantile((k + 0.5) / 20))));
        assertThat(marginal(fit + "}").lower()).isBetween(20.0, 22.0);
        assertThat(StandardNormal.cdf(marginal(fit + ", predictive: true}").toStandard(20)))
                .isBetween(0.002, 0.05);
    }

    @Test
    void aCharacteristicFractileIsThatOfOneDraw() throws IOException {
        for (String extreme : List.of("maximumOf: 50", "minimumOf: 7")) {
            assertThat(read("gumbel, location: 0.6, scale: 0.15, characteristic: {fractile: 0.98}, " + extreme)
                            .characteristicValues(Map.of())
                            .get("x"))
                    .isCloseTo(0.6 - 0.15 * Math.log(-Math.log(0.98)), withinPercentage(1e-7));
        }
    }

    @Test
    void aTruncationFarOutIsAllowedAndPointedOut() throws IOException {
        assertThat(read("normal, mean: 30, std: 5, truncate: [3000, null]").warnings())
                .singleElement()
                .asString()
                .contains("less than a billionth");
    }
}

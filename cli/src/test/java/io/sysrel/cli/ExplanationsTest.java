package io.sysrel.cli;

import static io.sysrel.cli.Answers.assertHolds;
import static io.sysrel.cli.Answers.density;
import static io.sysrel.cli.Answers.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.format.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a result tells besides Pf, against OpenTURNS and closed forms. */
class ExplanationsTest {
    private static final String NORMAL = "{distribution: normal, mean: 0, std: 1}";

    private Answers answers;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        answers = new Answers(folder);
    }

    static Stream<Arguments> openTurns() throws IOException {
        try (InputStream in = ExplanationsTest.class.getResourceAsStream("form.json")) {
            return Json.read(in.readAllBytes(), JsonNode.class)
                    .valueStream()
                    .map(each -> Arguments.of(each.at("/problem/name").asText(), each));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("openTurns")
    void formAndSormAgreeWithOpenTurns(String name, JsonNode reference) throws IOException {
        JsonNode mode = answers.of(reference.get("problem").toString(), "analysis.cov=0.05")
                .at("/modes/0");
        assertThat(mode.get("formPf").asDouble())
                .isCloseTo(reference.get("formPf").asDouble(), withinPercentage(0.5));
        if (!name.equals("parallel")) {
            assertThat(mode.get("sormPf").asDouble())
                    .isCloseTo(reference.get("sormPf").asDouble(), withinPercentage(0.5));
            reference
                    .get("point")
                    .properties()
                    .forEach(x -> assertThat(mode.at("/point/" + x.getKey()).asDouble())
                            .isCloseTo(
                                    x.getValue().asDouble(),
                                    within(1e-3 * Math.max(1, x.getValue().asDouble()))));
            reference
                    .get("alpha")
                    .properties()
                    .forEach(x -> assertThat(mode.at("/alpha/" + x.getKey()).asDouble())
                            .isCloseTo(x.getValue().asDouble(), within(1e-3)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a, b, c, d", "d, c, b, a"})
    void nearlyIdenticalLoadsCountOnceInAnyOrder(String order) throws IOException {
        JsonNode result = answers.of("""
                inputs: {R: %1$s, a: %1$s, b: %1$s, c: %1$s, d: %1$s}
                dependence: {copula: gaussian, inputs: [%2$s], correlation: [[1, 0.99, 0.99, 0.99], [0.99, 1, 0.99, 0.99], [0.99, 0.99, 1, 0.99], [0.99, 0.99, 0.99, 1]]}
                limitStates: {g: 7 + R - (a + b + c + d)/2}
                """.formatted(NORMAL, order));
        double resistance = 1 / (1 + (4 + 12 * 0.99) / 4);
        assertThat(result.at("/importance/R").asDouble()).isCloseTo(resistance, within(0.015));
        assertThat(result.at("/importanceGroups/0/share").asDouble()).isCloseTo(1 - resistance, within(0.015));
        assertThat(result.at("/importance/a").asDouble()).isCloseTo((1 - resistance) / 4, within(0.01));
        assertThat(result.at("/modes/0/alpha/R").asDouble()).isCloseTo(Math.sqrt(resistance), within(1e-3));
        assertThat(result.at("/modes/0/alpha/d").asDouble()).isCloseTo(-Math.sqrt((1 - resistance) / 4), within(1e-3));
    }

    @Test
    void pfWithoutIsThatOfTheRestOfTheSystem() throws IOException {
        JsonNode states = answers.of("""
                inputs: {x: %1$s, y: %1$s, z: %1$s}
                limitStates: {main: 2.5 - x, left: 1.5 - y, right: 1.5 - z, rare: 5 + x, idle: 1 - x}
                system: min(main, max(left, right), rare)
                """.formatted(NORMAL)).get("limitStates");
        double both = tail(1.5) * tail(1.5);
        assertThat(states.at("/main/pfWithout").asDouble()).isCloseTo(both, withinPercentage(4));
        assertThat(states.at("/left/pfWithout").asDouble()).isCloseTo(tail(2.5), withinPercentage(4));
        assertThat(states.at("/idle/pfWithout").asDouble())
                .isCloseTo(both + tail(2.5) * (1 - both), withinPercentage(4));
        assertThat(states.at("/rare/beta").asDouble()).isCloseTo(5, within(0.01));
    }

    @Test
    void pfWithoutIsNotGuessedWhereNoRunWent() throws IOException {
        JsonNode state = answers.of("""
                inputs: {x: %1$s, y: %1$s, z: %1$s}
                limitStates: {main: 2 - x, far: 6 - y - sin(2*z) - 0.1*y*z}
                system: min(main, far)
                analysis: {learn: limit-states, cov: 0.03}
                """.formatted(NORMAL)).at("/limitStates/main");
        assertThat(state.get("pfWithout").isNull()).isTrue();
        assertThat(state.at("/pfWithoutInterval/1").asDouble()).isBetween(1e-6, tail(2));
        assertThat(answers.read("report.html")).contains("needs more runs");
    }

    private static void assertSlope(JsonNode result, String path, double exact) {
        double found = result.at("/sensitivity/" + path).asDouble();
        assertThat(found).as(path).isCloseTo(exact, withinPercentage(5));
        assertThat(Math.abs(found - exact))
                .as("the error of " + path)
                .isLessThan(1.5 * result.at("/sensitivityError/" + path).asDouble());
    }

    @Test
    void sensitivitiesFollowAConstantThroughOthersAndThroughParameters() throws IOException {
        JsonNode result = answers.of("""
                constants: {k: 2, twice: 2*k, zero: 0, unused: 1}
                inputs: {R: {distribution: normal, mean: 3*twice, std: 1.2}, S: {distribution: normal, mean: 4, std: 1.6}, idle: %s}
                limitStates: {g: R - S - k + 100*zero}
                """.formatted(NORMAL));
        assertSlope(result, "R/mean", 0.5);
        assertSlope(result, "S/std", -3 * 1.6 / 4);
        assertSlope(result, "k", 5 / 2.0);
        assertSlope(result, "twice", 3 / 2.0);
        assertSlope(result, "zero", 50);
        assertThat(result.at("/sensitivity/unused").asDouble(1)).isZero();
        assertThat(result.at("/sensitivity/idle/mean").asDouble(1)).isZero();
        assertHolds(result.get("betaInterval"), 3);
    }

    @Test
    void sensitivitiesHoldForBoundsJumpsAndRareEvents() throws IOException {
        JsonNode result = answers.of("""
                constants: {limit: 0.99, p: 0.01, small: 1e-6}
                inputs: {u: {distribution: uniform, lower: 0, upper: 1}, hit: {distribution: bernoulli, p: p}}
                limitStates: {g: 'if(u > limit + small, -1, 1) - 2*hit'}
                """);
        double perPf = -1 / density(NormalDistribution.of(0, 1).inverseSurvivalProbability(1 - 0.99 * 0.99));
        assertSlope(result, "limit", -0.99 * perPf);
        assertSlope(result, "small", -0.99 * perPf);
        assertSlope(result, "u/mean", 0.99 * perPf);
        assertSlope(result, "p", 0.99 * perPf);
        assertSlope(result, "hit/mean", 0.99 * perPf);
    }

    @Test
    void aSlopeThatNoRunShowsIsSaidToBeUnknown() throws IOException {
        JsonNode result = answers.of("""
                constants: {passed: 2, inside: 1, scale: 1, needed: 1, limit: 6}
                inputs: {x: {distribution: normal, mean: 1, std: 1}, y: {distribution: normal, mean: 1, std: 0.1}}
                models: {m: {type: formula, inputs: [a, b, c, d], outputs: {out: inside*a + b + 0*c*d}}}
                limitStates: {g: 'limit - m(scale*x, passed, y, y).out'}
                system: atLeast(needed, g)
                """);
        assertThat(result.get("sensitivityUnknown").toString())
                .isEqualTo("{\"passed\":\"needs-runs\",\"inside\":\"needs-runs\",\"needed\":\"not-smooth\"}");
        assertThat(result.at("/sensitivity/passed").isNull()).isTrue();
        assertSlope(result, "limit", 1);
        assertSlope(result, "scale", -4);
    }

    @Test
    void aPartialFactorIsAboveOneOnTheSafeSideOfEachKindOfInput() throws IOException {
        JsonNode factors = answers.of("""
                constants: {fk: 10}
                inputs:
                  R: {distribution: normal, mean: 12, std: 1, characteristic: {value: fk}}
                  suction: {distribution: normal, mean: -6, std: 1, characteristic: {fractile: 50%}}
                  idle: {distribution: normal, mean: 1, std: 1, characteristic: {value: 1}}
                limitStates: {g: R + suction}
                """).at("/modes/0/partialFactor");
        assertThat(factors.get("R").asDouble()).isCloseTo(10 / 9.0, within(1e-4));
        assertThat(factors.get("suction").asDouble()).isCloseTo(9 / 6.0, within(1e-4));
        assertThat(factors.has("idle")).isFalse();
    }

    @Test
    void theReportTellsModesApartAndKeepsANameOutOfItsStyleSheet() throws IOException {
        answers.of("""
                name: '"; } </style><b>'
                inputs: {x: {distribution: normal, mean: 0, std: 1, unit: kN}, y: %1$s, z: %1$s}
                limitStates: {g: 3 - abs(x), a: 1.7 - y, b: 1 - z}
                system: min(g, max(a, b))
                """.formatted(NORMAL));
        assertThat(answers.read("report.html").replace('\u00a0', ' '))
                .contains("g, at x = 3 kN", "g, at x = −3 kN", ". a + b", "x [kN]", "content: \"\\000022\\00003b")
                .containsOnlyOnce("</style>");
    }
}

package io.sysrel.core;

import static io.sysrel.core.internal.fixture.Study.density;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pf given observations, against closed forms. Unless a test says otherwise, the inputs x and q are standard normal. */
class ObservationsTest {
    private static final Settings ROUGH = Settings.DEFAULTS.withAccuracy(0.1).withCov(0.015);

    private static Reliability normals() {
        return Reliability.of(JointDistribution.builder()
                .input("x", Marginals.normal(0, 1))
                .input("q", Marginals.normal(0, 1))
                .build());
    }

    private static Reliability plane() {
        return normals().limitState("g", "4 - x - q");
    }

    /** That of {@link #plane} where x is normal with these moments. */
    private static double pf(double mean, double variance) {
        return tail((4 - mean) / Math.sqrt(1 + variance));
    }

    /** So many 95% intervals would miss by chance, so each is taken at three and a half standard errors. */
    private static void holds(Result result, double truth) {
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        double standardError = (result.interval().upper() - result.interval().lower()) / 4;
        assertThat(result.pf()).isCloseTo(truth, within(3.5 * standardError));
        assertThat(result.interval().upper())
                .isLessThan(1.25 * result.interval().lower());
    }

    /** Straub (2011), Reliability updating with equality information, example 1. */
    @Test
    void aWeibullResistanceThatWasMeasured() {
        Result result = Reliability.of(JointDistribution.builder()
                        .input("r", Marginals.weibull(3, 10))
                        .build())
                .limitState("g", "r - 2")
                .measured("test", "r", List.of(6.0), 1)
                .compute();
        assertThat(result.beta()).isCloseTo(4.49, within(0.01));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void everyFigureIsConditional() {
        Result result = normals()
                .constant("c", 4)
                .limitState("g", "c - x - q")
                .limitState("other", "2.5 - x")
                .system("g")
                .measured("gauge", "x", List.of(0.8, 1.2), Math.sqrt(0.5))
                .compute();
        holds(result, pf(0.8, 0.2));
        assertThat(result.priorInterval().orElseThrow().contains(pf(0, 1))).isTrue();
        assertThat(result.posterior()).containsOnlyKeys("x", "q");
        assertThat(result.posterior().get("x").mean()).isCloseTo(0.8, within(0.015));
        assertThat(result.posterior().get("x").std()).isCloseTo(Math.sqrt(0.2), withinPercentage(3));
        assertThat(result.pf("other")).isCloseTo(tail(1.7 / Math.sqrt(0.2)), withinPercentage(6));
        assertThat(result.importance().get("x")).isCloseTo(0.2 / 1.2, within(0.04));
        assertThat(result.modes()).singleElement().satisfies(mode -> {
            assertThat(mode.limitStates()).containsExactly("g");
            assertThat(mode.designPoint().get("x")).isCloseTo(0.8 + 3.2 / 6, within(0.05));
            assertThat(mode.alpha().get("q")).isCloseTo(-1 / Math.sqrt(1.2), within(0.06));
        });
        assertThat(result.sensitivities()).isEmpty();
    }

    /** Given x < 1, failure by x > 0.5 has the probability 1 - Phi(0.5 - mean) / Phi(1 - mean). */
    @Test
    void theSensitivitiesAreThoseGivenATest() {
        Result result =
                normals().limitState("g", "0.5 - x").observed("test", "x < 1").compute();
        double ratio = tail(-0.5) / tail(-1);
        holds(result, 1 - ratio);
        double rise = ratio * (density(0.5) / tail(-0.5) - density(1) / tail(-1));
        assertThat(result.sensitivities().get("x.mean").value())
                .isCloseTo(-rise / density(result.beta()), withinPercentage(8));
    }

    @Test
    void aTestAtAnotherLoadSharesTheModelsRuns() {
        Result result = normals()
                .model("m", List.of("x", "load"), List.of("sag"), x -> new double[] {Math.exp(0.2 * (x[0] + x[1]))})
                .limitState("g", "exp(0.8) - m(x, q).sag")
                .measuredWithCov("test", "m(x, 1).sag", List.of(Math.exp(0.4 - 0.005)), Math.sqrt(Math.expm1(0.01)))
                .compute(ROUGH);
        holds(result, pf(0.8, 0.2));
        assertThat(result.evaluations()).isLessThan(40);
    }

    @Test
    void aLikelihoodMayHaveAnySizeAndNoBound() {
        holds(plane().likelihood("seen", "1e9*exp(-2*(x - 1)^2)").compute(ROUGH), pf(0.8, 0.2));
        holds(plane().likelihood("seen", "1e-40*exp(-2*(x - 1)^2)").compute(ROUGH), pf(0.8, 0.2));
        holds(plane().likelihood("seen", "exp(-((x - 2)/1e-3)^2)/1e-3").compute(ROUGH), pf(2, 0));
        holds(plane().likelihood("seen", "exp(x)").compute(ROUGH), pf(1, 1));
    }

    /** A likelihood exp(-(x - c)^2 / 2v) has the integral density(c / s) sqrt(2 pi v) / s, where s^2 = 1 + v. */
    @Test
    void aLikelihoodsHighestPeakMayLieAwayFromItsSlope() {
        double near = density(1 / Math.sqrt(1.5)) * Math.sqrt(0.5 / 1.5);
        double far = 1e6 * density(5 / Math.sqrt(1.025)) * Math.sqrt(0.025 / 1.025);
        holds(
                plane().likelihood("seen", "exp(-(x + 1)^2) + 1e6*exp(-20*(x - 5)^2)")
                        .compute(ROUGH),
                (near * pf(-1 / 1.5, 0.5 / 1.5) + far * pf(5 / 1.025, 0.025 / 1.025)) / (near + far));
    }

    @Test
    void aLikelihoodsBoundFollowsTheUpdatedInputs() {
        holds(
                normals()
                        .limitState("g", "14 - x - q")
                        .likelihood("seen", "exp(10*x)")
                        .compute(ROUGH),
                pf(0, 1));
    }

    @Test
    void aLikelihoodThatIsCutOffAmongTheFailuresLeavesPfUnknown() {
        Result result = normals()
                .limitState("g", "10.5 - x")
                .likelihood("seen", "exp(4*x)")
                .compute(ROUGH);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(result.interval().contains(tail(6.5))).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("A likelihood is far greater"));
    }

    @Test
    void aStrictComparisonLeavesOutAnEqualValue() {
        Supplier<Reliability> dice = () -> normals()
                .input(
                        "n",
                        List.of(),
                        none -> Marginals.discrete(new double[] {1, 2, 3}, new double[] {0.5, 0.25, 0.25}))
                .limitState("g", "n - q");
        holds(dice.get().observed("count", "n > 2").compute(ROUGH), tail(3));
        holds(dice.get().observed("count", "n >= 2").compute(ROUGH), (tail(2) + tail(3)) / 2);
        holds(dice.get().observed("count", "n == 2").compute(ROUGH), tail(2));
        holds(dice.get().observed("count", "n != 1").compute(ROUGH), (tail(2) + tail(3)) / 2);
        holds(dice.get().observed("count", "(n > 1)*(n < 3)").compute(ROUGH), tail(2));
    }

    @Test
    void bothExplanationsOfAMeasurementCount() {
        Result result =
                plane().measured("gauge", "abs(x + 0.3)", List.of(1.5), 0.01).compute(ROUGH);
        holds(result, (density(1.2) * pf(1.2, 0) + density(1.8) * pf(-1.8, 0)) / (density(1.2) + density(1.8)));
    }

    @Test
    void aPreciseMeasurementLeavesASliverThatMayBeObliqueOrCurved() {
        Supplier<Reliability> three = () -> plane().input("y", List.of(), none -> Marginals.normal(0, 1));
        holds(three.get().measured("sum", "x + y", List.of(1.0), 1e-3).compute(ROUGH), pf(0.5, 0.5));
        double round = IntStream.range(0, 200)
                .mapToDouble(k -> pf(1.5 * Math.cos(k * Math.PI / 100), 0) / 200)
                .sum();
        holds(three.get().measured("radius", "hypot(x, y)", List.of(1.5), 0.03).compute(ROUGH), round);
    }

    @Test
    void aMinutePosteriorIsFound() {
        JointDistribution.Builder inputs = JointDistribution.builder().input("q", Marginals.normal(0, 1));
        List<String> names = IntStream.range(0, 12).mapToObj(k -> "x" + k).toList();
        names.forEach(name -> inputs.input(name, Marginals.normal(0, 1)));
        Result result = Reliability.of(inputs.build())
                .limitState("g", "4 - q - x0 - x1")
                .measured("gauges", names.toString(), Collections.nCopies(12, 0.5), 0.01)
                .compute(ROUGH);
        holds(result, tail(3));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void anObservationFarInTheTailIsAnsweredAndNamed() {
        Result result = normals()
                .limitState("g", "8 - x - q")
                .measured("fair", "q - q + x/100", List.of(0.05), 10)
                .measured("odd", "x", List.of(6.25), 0.5)
                .compute(ROUGH);
        holds(result, tail(3 / Math.sqrt(1.2)));
        assertThat(result.warnings()).singleElement().asString().contains("hardly explain the observation odd:");
    }

    @Test
    void observationsThatDisagreeAreNamed() {
        assertThat(plane().measured("one", "x", List.of(-1.0), 0.2)
                        .measured("two", "x", List.of(1.0), 0.2)
                        .compute(ROUGH)
                        .warnings())
                .singleElement()
                .asString()
                .contains("observations one, two together");
        assertThat(plane().measured("repeats", "x", List.of(-1.0, 1.0), 0.2)
                        .compute(ROUGH)
                        .warnings())
                .singleElement()
                .asString()
                .contains("observation repeats:");
    }

    @Test
    void anObservationThatCannotHoldGivesNoNumber() {
        for (Reliability problem : List.of(
                plane().observed("odd", "x^2 < -1"),
                plane().observed("odd", "x == 1"),
                plane().measured("odd", "x + q", List.of(1.0), 1e-9),
                plane().likelihood("odd", "if(x^2 < -1, 1, 0)"),
                plane().model("m", List.of("x"), List.of("y"), x -> new double[] {x[0] * x[0]})
                        .observed("odd", "m.y < -1"))) {
            Result result = problem.compute(ROUGH.withTarget(0.01));
            assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(result.interval()).isEqualTo(new Interval(0, 1));
            assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("explain the observation odd"));
        }
    }

    /** Given that it stood the proof load, the girder fails if x lies between that and 3. */
    @Test
    void theProofLoadThatShowsATargetIsASize() {
        double target = (tail(2.5) - tail(3)) / (1 - tail(3));
        Result result = normals()
                .constant("proof", 2.9)
                .model("m", List.of("x"), List.of("y"), x -> new double[] {Math.sinh(x[0] / 3)})
                .limitState("g", "sinh(2.5/3) - m.y")
                .observed("test", "m.y < sinh(proof/3)")
                .size("proof", 2.6, 4)
                .compute(ROUGH.withTarget(target));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.sizes()).singleElement().satisfies(size -> {
            assertThat(3.0).isBetween(size.lower(), size.upper());
            assertThat(size.upper() - size.lower()).isLessThan(0.3);
        });
    }

    @Test
    void theValueThatIsExceededIsConditionalToo() {
        Result.Exceedance found = normals()
                .measured("gauge", "x", List.of(1.0), 0.5)
                .exceedance("x", tail(2))
                .compute(ROUGH)
                .exceedance()
                .orElseThrow();
        assertThat(0.8 + 2 * Math.sqrt(0.2)).isBetween(found.lower(), found.upper());
        assertThat(found.upper() - found.lower()).isLessThan(0.05);
    }

    /** The solver crashes where the measurement would best be explained, and failure lies elsewhere. */
    @Test
    void crashesThatHideAnExplanationLeaveItInconclusive() {
        Result result = normals()
                .model("m", List.of("x"), List.of("y"), x -> new double[] {x[0] < -1 ? Double.NaN : x[0] * x[0]})
                .limitState("g", "5 - 2*x - q")
                .measured("gauge", "m.y", List.of(2.25), 0.3)
                .compute();
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(result.interval().lower()).isLessThan(0.55 * result.pf());
    }

    /** The jump bounds what explains the measurement, and lies away from failure. */
    @Test
    void aJumpThatBoundsAnExplanationIsBracketed() {
        Result result = plane().model("m", List.of("x"), List.of("y"), x -> new double[] {x[0] < 0 ? x[0] - 9 : x[0]})
                .measured("gauge", "m.y", List.of(0.2), 0.5)
                .compute(ROUGH);
        double[] sums = new double[2];
        IntStream.range(0, 400).mapToDouble(k -> (k + 0.5) / 100).forEach(x -> {
            sums[0] += density(x) * density((x - 0.2) / 0.5);
            sums[1] += density(x) * density((x - 0.2) / 0.5) * tail(4 - x);
        });
        holds(result, sums[1] / sums[0]);
    }

    /** A mechanism that begins 4.4 standard deviations out is negligible beside Pf, until the measurement moves the inputs towards it. */
    @Test
    void theChecksReachWhereTheObservationsHaveMovedTheInputs() {
        Result result = normals()
                .model("m", List.of("x"), List.of("y"), x -> new double[] {Math.min(3, 30 * (4.4 - x[0]))})
                .limitState("g", "m.y - q")
                .measured("gauge", "x", List.of(6.0), 1)
                .compute(ROUGH);
        assertThat(result.interval().contains(tail(3) + (1 - tail(3)) * tail(1.4 / Math.sqrt(0.5 + 1.0 / 900))))
                .isTrue();
    }

    /** No search can tell a likelihood that is zero where the system fails from a failure that it has missed. */
    @Test
    void onlyAConditionRulesOutFailureNearTheObservations() {
        Supplier<Reliability> member = () -> normals().limitState("g", "2 - x");
        assertThat(member.get().observed("test", "x < 1").compute(ROUGH).status())
                .isEqualTo(Status.NO_FAILURE_FOUND);
        assertThat(member.get().likelihood("test", "x < 1").compute(ROUGH).status())
                .isEqualTo(Status.INCONCLUSIVE);
    }

    /** Where x is near -1.5 the solver gives up. That would explain the measurement as well as 1.5 does, with no failure. */
    @Test
    void aSolverThatGivesUpOnAnExplanationLeavesItInconclusive() {
        Result result = normals()
                .model("m", List.of("x"), List.of("y"), x -> new double[] {x[0] < -1 ? -999 : x[0] * x[0]})
                .limitState("g", "5 - 2*x - q")
                .measured("gauge", "m.y", List.of(2.25), 0.3)
                .compute(ROUGH);
        assertThat(result.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(result.interval().lower()).isLessThan(0.55 * result.pf());
    }

    @Test
    void whatCannotBeAnsweredIsRefused() {
        assertThatThrownBy(() -> plane().observed("test", "x + 1").compute())
                .hasMessageContaining("must be a comparison");
        assertThatThrownBy(() ->
                        plane().measured("gauges", "[x, q]", List.of(1.0), 1).compute())
                .hasMessageContaining("list of 2");
        assertThatThrownBy(() -> plane().measuredWithCov("gauge", "x", List.of(-1.0), 0.1))
                .hasMessageContaining("positive");
        assertThatThrownBy(() -> plane().observed("test", "x > 0").compute(Settings.of(Settings.Method.PAPER)))
                .hasMessageContaining("adaptive");
    }
}

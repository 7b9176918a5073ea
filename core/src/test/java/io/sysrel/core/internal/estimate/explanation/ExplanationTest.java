package io.sysrel.core.internal.estimate.explanation;

import static io.sysrel.core.internal.fixture.Study.DIRECT;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.estimate.result.Findings.OutputDistribution;
import io.sysrel.core.internal.estimate.result.Findings.Sensitivity;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.Formulation;
import io.sysrel.core.internal.problem.system.Parameters;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.core.probability.PairCopula;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Formulas are simulated directly here, so that only sampling stands between an explanation and its closed form. */
class ExplanationTest {
    private static final double COV = 0.01;

    /** That of a share of failure is at most this, since it is the ratio of two sums that are each known to {@link #COV}. */
    private static final double SHARE_ERROR = COV;

    /** A design point is searched for, not sampled. */
    private static final double SEARCH_ERROR = 0.01;

    private static Failure failure(Posterior posterior) {
        Event event = posterior.system().failure();
        EventProbability probability = RareEvent.estimate(event, Effort.THOROUGH, COV, new Seed(1));
        WeightedSample sample = probability
                .sample()
                .completed(event.margin(), posterior.quantities().width(), new Seed(2));
        return new Failure(posterior, probability.value(), probability.cov(), sample, ErrorBudget.NONE);
    }

    private static Failure failure(Study study) {
        return failure(study.posterior(DIRECT));
    }

    private static double[] importance(Study study) {
        return ImportanceFactors.of(failure(study)).ofInputs().stream()
                .mapToDouble(Findings.Importance::share)
                .toArray();
    }

    @Test
    void aPlanesDesignPointIsHasoferAndLindsInTheUsersUnits() {
        Study tie = Study.of(List.of(Marginals.normal(25, 3), Marginals.normal(10, 4)), List.of(), "g1", "x1 - x2");
        assertThat(Explanation.modes(failure(tie))).singleElement().satisfies(mode -> {
            assertThat(mode.failed()).containsExactly("g1");
            assertThat(mode.distance()).isCloseTo(3, within(SEARCH_ERROR));
            assertThat(mode.alpha()).containsExactly(new double[] {0.6, -0.8}, within(SEARCH_ERROR));
            assertThat(mode.point()).containsExactly(new double[] {19.6, 19.6}, within(4 * SEARCH_ERROR));
            assertThat(mode.formPf()).isCloseTo(tail(3), withinPercentage(0.1));
            assertThat(mode.sormPf()).isCloseTo(tail(3), withinPercentage(0.1));
        });
    }

    @Test
    void twoSidesOfOneLimitStateAreTwoModesTheLargerFirst() {
        List<Findings.Mode> modes = Explanation.modes(failure(Study.normal(2, "g1", "(3 - x1)*(x1 + 2.7) + 0*x2")));
        assertThat(modes.stream().mapToDouble(mode -> mode.point()[0]).toArray())
                .containsExactly(new double[] {-2.7, 3}, within(SEARCH_ERROR));
        assertThat(modes.get(1).share()).isCloseTo(tail(3) / (tail(3) + tail(2.7)), within(4 * SHARE_ERROR));
    }

    @Test
    void aParallelPairFailsAtItsCorner() {
        assertThat(Explanation.modes(failure(Study.normal(2, "max(g1, g2)", "1.5 - x1", "2 - x2"))))
                .singleElement()
                .satisfies(mode -> {
                    assertThat(mode.failed()).containsExactly("g1", "g2");
                    assertThat(mode.point()).containsExactly(new double[] {1.5, 2}, within(SEARCH_ERROR));
                    assertThat(mode.formPf()).isCloseTo(tail(1.5) * tail(2), withinPercentage(4 * 100 * COV));
                });
    }

    @Test
    void theImportanceOfAPlaneIsItsSquaredDirectionCosines() {
        assertThat(importance(Study.normal(3, "g1", "3 - 0.6*x1 + 0.8*x2")))
                .containsExactly(new double[] {0.36, 0.64, 0}, within(4 * SHARE_ERROR));
    }

    @Test
    void modesOnOppositeSidesDoNotCancel() {
        assertThat(importance(Study.normal(2, "g1", "3 - abs(0.6*x1 + 0.8*x2)")))
                .containsExactly(new double[] {0.36, 0.64}, within(4 * SHARE_ERROR));
    }

    @Test
    void dependentInputsAreOneCauseWithTheirShareOfTheVariance() {
        JointDistribution inputs = JointDistribution.builder()
                .input("x1", Marginals.normal(0, 1))
                .input("x2", Marginals.normal(0, 1))
                .input("x3", Marginals.normal(0, 1))
                .dependence(Copula.of(PairCopula.gaussian(0.5)), List.of("x1", "x2"))
                .build();
        // The pair's sum has a variance of 3, and the third input of 1.
        assertThat(ImportanceFactors.of(failure(Study.of(inputs, List.of(), "g1", "6 - x1 - x2 - x3")))
                        .ofGroups())
                .singleElement()
                .satisfies(group -> {
                    assertThat(group.inputs()).containsExactly("x1", "x2");
                    assertThat(group.share()).isCloseTo(0.75, within(4 * SHARE_ERROR));
                });
    }

    @Test
    void eachLimitStateHasItsOwnPfItsCriticalityAndWhatRemainsWithoutIt() {
        double[] own = {tail(1.5), tail(2), tail(2.5)};
        double pair = own[0] * own[1];
        double pf = 1 - (1 - pair) * (1 - own[2]);
        double[] criticality = {
            own[0] * (1 - (1 - own[1]) * (1 - own[2])) / pf,
            own[1] * (1 - (1 - own[0]) * (1 - own[2])) / pf,
            own[2] / pf
        };
        double[] without = {own[2], own[2], pair};

        List<Estimate.Share> shares = new LimitStateShares(
                        failure(Study.normal(3, "min(max(g1, g2), g3)", "1.5 - x1", "2 - x2", "2.5 - x3")))
                .shares();
        for (int j = 0; j < 3; j++) {
            assertThat(shares.get(j).pf()).isCloseTo(own[j], withinPercentage(4 * 100 * COV));
            assertThat(shares.get(j).criticality()).isCloseTo(criticality[j], within(4 * SHARE_ERROR));
            assertThat(shares.get(j).without().pf())
                    .isCloseTo(without[j], withinPercentage(4 * 100 * Math.sqrt(2) * COV));
        }
    }

    @Test
    void strengtheningWhatASystemReadsNegatedMakesItFailMore() {
        Estimate.Share relief = new LimitStateShares(failure(Study.normal(2, "max(g1, -g2)", "2 - x1", "-x2")))
                .shares()
                .get(1);
        assertThat(relief.criticality()).isZero();
        assertThat(relief.without().pf()).isCloseTo(tail(2), withinPercentage(4 * 100 * COV));
    }

    /** The limit state x1 - factor x2, of normal inputs. */
    private record Tie(double factor) implements Formulation, Parameters {
        private static final double[] MEANS = {25, 5};
        private static final double[] DEVIATIONS = {3, 2};

        private Study study() {
            return Study.of(
                    List.of(Marginals.normal(MEANS[0], DEVIATIONS[0]), Marginals.normal(MEANS[1], DEVIATIONS[1])),
                    List.of(),
                    "g1",
                    "x1 - " + factor + "*x2");
        }

        @Override
        public JointDistribution inputs() {
            return study().inputs();
        }

        @Override
        public SystemDefinition system() {
            return study().system();
        }

        @Override
        public Parameters parameters(Settings.Learn learn) {
            return this;
        }

        @Override
        public List<Scalar> scalars() {
            return List.of(
                    new Scalar(
                            "factor",
                            true,
                            factor,
                            value -> Optional.of(new Variant(inputs(), new Tie(value).system()))),
                    new Scalar("hidden", true, 1, value -> Optional.empty()));
        }

        @Override
        public Optional<Function<double[], Marginal>> moved(int input, double mean, double std) {
            return Optional.of(given -> Marginals.normal(MEANS[input] + mean, DEVIATIONS[input] + std));
        }

        @Override
        public Optional<DoubleFunction<JointDistribution>> allowingForSamples() {
            return Optional.empty();
        }
    }

    @Test
    void theSlopesOfBetaAreThoseOfCornellsIndex() {
        Tie tie = new Tie(2);
        Posterior posterior = tie.study().posterior(DIRECT).under(Analysis.of(tie, tie.system(), DIRECT));
        // Beta is (25 - 5 f)/sqrt(3^2 + (2 f)^2), which is 15/5.
        double[] exact = {1 / 5.0, -3 * 3 / 25.0, -2 / 5.0, -3 * 8 / 25.0, -1 - 3 * 8 / 25.0};

        List<Sensitivity> slopes = Sensitivities.of(failure(posterior), List.of());
        assertThat(slopes).extracting(Sensitivity::name).containsExactly("x1", "x1", "x2", "x2", "factor", "hidden");
        for (int k = 0; k < exact.length; k++) {
            // The stated error is two standard errors.
            assertThat(slopes.get(k).error()).isLessThan(0.05 * Math.abs(exact[k]));
            assertThat(slopes.get(k).value())
                    .isCloseTo(exact[k], within(2 * slopes.get(k).error()));
        }
        assertThat(slopes.get(5).gap()).isEqualTo(Sensitivity.Gap.NEEDS_RUNS);
    }

    @Test
    void theBoundarysGridIsInTheUsersUnitsAndHasTheMarginsSign() {
        Study tie = Study.of(List.of(Marginals.normal(25, 3), Marginals.normal(10, 4)), List.of(), "g1", "x1 - x2");
        Findings.Boundary grid = BoundaryGrid.of(tie.posterior(DIRECT), WeightedSample.NONE);
        assertThat(new double[] {grid.x()[0], grid.x()[grid.x().length - 1]})
                .containsExactly(new double[] {10, 40}, within(1e-9));
        for (int i = 0; i < grid.x().length; i++) {
            for (int j = 0; j < grid.y().length; j++) {
                assertThat(grid.margin()[i][j] * (grid.x()[i] - grid.y()[j])).isGreaterThanOrEqualTo(-1e-12);
            }
        }
        assertThat(grid.margin()[0][grid.y().length - 1]).isNegative();
    }

    @Test
    void onlyTwoContinuousInputsHaveAGrid() {
        Study discrete =
                Study.of(List.of(Marginals.normal(0, 1), Marginals.bernoulli(0.5)), List.of(), "g1", "x1 + x2");
        assertThat(BoundaryGrid.suits(Study.normal(2, "g1", "3 - x1").analysis(DIRECT)))
                .isTrue();
        assertThat(BoundaryGrid.suits(Study.normal(3, "g1", "3 - x1").analysis(DIRECT)))
                .isFalse();
        assertThat(BoundaryGrid.suits(discrete.analysis(DIRECT))).isFalse();
    }

    private static OutputDistribution distribution(String limitState) {
        Study study = Study.of(
                Collections.nCopies(2, Marginals.normal(0, 1)),
                List.of(new Signature("m", List.of("x"), List.of("y"))),
                "g1",
                limitState);
        Design runs = Study.runs("m", x -> new double[] {10 + 2 * x}, -5, -Math.E, -1, 0.3, Math.sqrt(2), Math.PI, 5);
        return OutputDistributions.of(
                        failure(study.posterior(DIRECT, runs)), List.of(new Estimate.Share("g1", 0, 1, null)))
                .get(0);
    }

    /** Each bin is within four binomial standard errors of 8,192 samples, and two samples for the rarest. */
    private static void assertNormal(OutputDistribution drawn, double[] shares, double mean, double std) {
        double width = (drawn.to() - drawn.from()) / shares.length;
        assertThat(shares).isNotEmpty();
        for (int k = 0; k < shares.length; k++) {
            double from = drawn.from() + k * width;
            double exact = tail((from - mean) / std) - tail((from + width - mean) / std);
            assertThat(shares[k]).isCloseTo(exact, within(4 * Math.sqrt(exact / 8192) + 2.0 / 8192));
        }
    }

    @Test
    void anOutputIsDrawnBesideTheValueAtWhichItWouldFail() {
        OutputDistribution fixed = distribution("1 - m(x1)/16");
        assertNormal(fixed, fixed.shares(), 10, 2);
        assertThat(fixed.fixedLimit()).isCloseTo(16, within(1e-3));
        assertThat(fixed.limitShares()).isEmpty();

        OutputDistribution random = distribution("17 + x2 - m(x1)");
        assertNormal(random, random.limitShares(), 17, 1);
        assertThat(random.fixedLimit()).isNull();
    }

    @Test
    void whereNothingFailsNothingIsExplained() {
        Explanation explanation = Explanation.of(failure(Study.normal(3, "g1", "1 + x1^2")), List.of(), true);
        assertThat(explanation.findings().modes()).isEmpty();
        assertThat(explanation.findings().importance()).isEmpty();
        assertThat(explanation.shares()).extracting(Estimate.Share::criticality).containsExactly(0.0);
    }
}

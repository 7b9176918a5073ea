package io.sysrel.core.internal.estimate.error;

import static io.sysrel.core.internal.fixture.Study.DIRECT;
import static io.sysrel.core.internal.fixture.Study.PAPER;
import static io.sysrel.core.internal.fixture.Study.density;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.estimate.posterior.ErrorField;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.probability.Marginals;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against quadrature over Kriging's own mean and variance, and against its sample paths. */
class MisclassificationTest {
    /** Gaussian errors, so that the chance of a wrong sign is a normal tail. */
    private static final Settings SETTINGS =
            PAPER.withLearn(Settings.Learn.MODELS).withSurrogate(Settings.Surrogate.KRIGING);

    private static final double LIMIT = 1.2;
    private static final Study ONE_CALL = Study.of(
            List.of(Marginals.normal(0, 1)),
            List.of(new Signature("m", List.of("x"), List.of("y"))),
            "g1",
            LIMIT + " - m(x1)");
    private static final Design RUNS =
            Study.runs("m", x -> new double[] {0.5 * x + 0.3 * Math.sin(2 * x)}, -4, -2.5, -1, 0, 1, 2, 3.2, 4);
    private static final Posterior POSTERIOR = ONE_CALL.posterior(SETTINGS, RUNS);

    private static final double STEP = 0.002;
    private static final double[] GRID = Vectors.of(6000, k -> -6 + (k + 0.5) * STEP);

    /** That of a misclassified probability under a thorough effort, which is what {@link Misclassification} aims at. */
    private static final double STANDARD_ERROR = 0.06;

    private static final int SEEDS = 10;

    /** The relative standard error of a 97.5% quantile of 4,000 paths, were their Pf exponential. */
    private static final double PATHS_ERROR = 0.04;

    private static Misclassification sampled(int seed) {
        return new Misclassification(POSTERIOR, POSTERIOR.system(), Effort.THOROUGH, new Seed(seed));
    }

    /** The predicted margin over its standard deviation, on the grid. */
    private static double[] scores() {
        Surrogate surrogate =
                POSTERIOR.emulators().get(0).responses().get(0).pieces().get(0);
        Prediction kriging = surrogate.predict(new Rows<Physical>(Study.line(GRID)));
        double[] means = surrogate.outputs(kriging.mean());
        double[] variances = kriging.variance();
        double scale = surrogate.warp().scale();
        return Vectors.of(GRID.length, k -> (LIMIT - means[k]) / scale / Math.sqrt(variances[k]));
    }

    /** The mean over the input of a function of that score. */
    private static double expected(DoubleUnaryOperator function) {
        double[] scores = scores();
        return Vectors.sum(Vectors.of(GRID.length, k -> STEP * density(GRID[k]) * function.applyAsDouble(scores[k])));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void pfAndTheMisclassifiedProbabilityAreThoseOfQuadrature(int seed) {
        Misclassification sampled = sampled(seed);
        assertThat(sampled.cov()).isLessThan(0.1);
        assertThat(sampled.pf()).isCloseTo(expected(z -> z <= 0 ? 1 : 0), withinPercentage(400 * sampled.cov()));
        assertThat(sampled.relativeTo(1))
                .isCloseTo(expected(z -> tail(Math.abs(z))), withinPercentage(400 * STANDARD_ERROR));
        assertThat(sampled.candidates().stream().mapToDouble(Candidate::weight).sum())
                .isCloseTo(sampled.relativeTo(1), withinPercentage(1e-6));
    }

    /** The failure probabilities of whole sample paths of the surrogate, over every tenth node of the grid. */
    private static double[] pfOfPaths(int paths) {
        double[] scores = scores();
        double[] nodes = Vectors.of(GRID.length / 10, k -> GRID[10 * k]);
        double[][] errors = ErrorField.of(POSTERIOR, POSTERIOR.quantities().get(1), new Rows<>(Study.line(nodes)))
                .draws(paths, new Seed(0));
        double[] masses = Vectors.of(nodes.length, k -> 10 * STEP * density(nodes[k]));
        return Vectors.of(
                paths,
                path -> Vectors.sum(Vectors.of(nodes.length, k -> errors[k][path] >= scores[10 * k] ? masses[k] : 0)));
    }

    @Test
    void theBudgetReachesToTheQuantilesOfWholeSamplePathsAndAFifthBeyond() {
        double[] paths = pfOfPaths(4000);
        double pf = expected(z -> z <= 0 ? 1 : 0);
        List<ErrorBudget> budgets = IntStream.range(0, SEEDS)
                .mapToObj(seed -> sampled(seed).budget())
                .toList();
        assertMean(budgets.stream().mapToDouble(ErrorBudget::up), 1.2 * (Vectors.quantile(paths, 0.975) - pf));
        assertMean(budgets.stream().mapToDouble(ErrorBudget::down), 1.2 * (pf - Vectors.quantile(paths, 0.025)));
    }

    /** Within four standard errors, which the values' own scatter gives, and which must be small enough to tell. */
    private static void assertMean(DoubleStream values, double exact) {
        double[] ratios = values.map(value -> value / exact).toArray();
        double mean = Vectors.sum(ratios) / SEEDS;
        double variance = (Vectors.dot(ratios, ratios) - SEEDS * mean * mean) / (SEEDS - 1);
        double standardError = Math.sqrt(variance / SEEDS + PATHS_ERROR * PATHS_ERROR);
        assertThat(standardError).isLessThan(0.1);
        assertThat(mean).isCloseTo(1, within(4 * standardError));
    }

    @Test
    void ofTwoCallsInSeriesTheOneNearItsLimitIsBlamed() {
        Study series = Study.of(
                Collections.nCopies(2, Marginals.normal(0, 1)),
                List.of(new Signature("m", List.of("x"), List.of("y"))),
                "min(g1, g2)",
                "50 - m(x1)",
                LIMIT + " - m(x2)");
        Posterior posterior = series.posterior(SETTINGS, RUNS);
        assertThat(new Misclassification(posterior, posterior.system(), Effort.QUICK, new Seed(1)).candidates())
                .isNotEmpty()
                .allSatisfy(candidate -> assertThat(candidate.suspects())
                        .containsExactly(posterior.limitState(1).whole().learned()));
    }

    @Test
    void formulasAloneMisclassifyNothing() {
        Posterior direct = Study.normal(1, "g1", "3 - x1").posterior(DIRECT);
        Misclassification sampled = new Misclassification(direct, direct.system(), Effort.QUICK, new Seed(1));
        assertThat(sampled.pf()).isCloseTo(tail(3), withinPercentage(400 * sampled.cov()));
        assertThat(sampled.relativeTo(sampled.pf())).isZero();
        assertThat(sampled.budget().interval(0.1, 0)).isEqualTo(new Interval(0.1, 0.1));
    }
}

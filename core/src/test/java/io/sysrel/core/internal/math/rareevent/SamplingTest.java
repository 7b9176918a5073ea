package io.sysrel.core.internal.math.rareevent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class SamplingTest {

    private static double tail(double z) {
        return NormalDistribution.of(0, 1).survivalProbability(z);
    }

    private static Margin margin(int dimension, ToDoubleFunction<double[]> function) {
        return new Margin() {
            @Override
            public int[] variables() {
                return IntStream.range(0, dimension).toArray();
            }

            @Override
            public double[] evaluate(Columns<Standard> u) {
                return Vectors.of(u.count(), s -> function.applyAsDouble(Vectors.of(dimension, i -> u.get(i)[s])));
            }
        };
    }

    private static EventProbability estimate(Margin margin, long seed) {
        return RareEvent.estimate(Event.of(margin, List.of()), Effort.THOROUGH, 0.01, new Seed(seed));
    }

    private static void assertEstimates(Margin margin, double exact) {
        EventProbability probability = estimate(margin, 1);
        assertThat(probability.cov()).isLessThanOrEqualTo(0.01);
        assertThat(probability.value()).isCloseTo(exact, withinPercentage(400 * probability.cov()));
        assertThat(probability.sample().total()).isCloseTo(probability.value(), withinPercentage(1e-6));
    }

    /** The errors over their stated deviations should have mean 0 and variance 1, to within 3.5 standard errors. */
    private static void assertCalibrated(double[] errors) {
        assertThat(Vectors.sum(errors) / errors.length).isCloseTo(0, within(3.5 / Math.sqrt(errors.length)));
        assertThat(Vectors.dot(errors, errors) / errors.length)
                .isCloseTo(1, within(3.5 * Math.sqrt(2.0 / errors.length)));
    }

    @Test
    void subsetSimulationsCovMatchesRepeatedRuns() {
        Margin plane = margin(5, u -> 4 - Vectors.sum(u) / Math.sqrt(5));
        List<SubsetSimulation.Outcome> runs = IntStream.range(0, 200)
                .mapToObj(seed -> new SubsetSimulation(4000, 4, 1e-20).run(plane, new Seed(seed)))
                .toList();
        double stated = Math.sqrt(runs.stream()
                .mapToDouble(run -> run.cov() * run.cov())
                .average()
                .orElseThrow());

        assertCalibrated(runs.stream()
                .mapToDouble(run -> (run.pf() / tail(4) - 1) / stated)
                .toArray());
    }

    @Test
    void theFinalCovMatchesRepeatedRuns() {
        Margin twoSided = margin(3, u -> 3.5 - Math.abs(u[0] + u[1]) / Math.sqrt(2));

        assertCalibrated(IntStream.range(0, 80)
                .mapToObj(seed -> estimate(twoSided, seed))
                .mapToDouble(p -> (p.value() / (2 * tail(3.5)) - 1) / p.cov())
                .toArray());
    }

    /** The margin leads away from this event, so a repeat finds it only by luck, about one time in three. */
    @Test
    void aRepeatThatFindsNothingCountsAsAZero() {
        Event needle = Event.of(margin(1, u -> u[0] > 3.8 ? -1 : 1 + u[0] * u[0]), List.of());
        double[] estimates = Vectors.of(
                12,
                seed -> new RepeatedSubset(needle, Effort.QUICK, new Seed(seed), tail(3.8))
                        .estimate(soFar -> false, 5_000_000)
                        .value());

        assertThat(DoubleStream.of(estimates).boxed()).allMatch(pf -> pf > tail(3.8) / 3 && pf < 3 * tail(3.8));
    }

    @Test
    void aRoughFigureTakesBoundedWorkHoweverHardTheEvent() {
        AtomicLong points = new AtomicLong();
        Event scattered = Event.of(
                margin(2, u -> {
                    points.incrementAndGet();
                    return new Seed(Arrays.hashCode(u)).normals(1)[0] + 3.5;
                }),
                List.of());

        // A coefficient of variation of 0.025 would take seven million points.
        assertThat(RareEvent.roughly(scattered, Effort.THOROUGH, new Seed(1)).value())
                .isPositive();
        assertThat(points.get()).isLessThan(1_500_000);
    }

    @Test
    void commonRandomNumbersKeepASmallChangeSmall() {
        SubsetSimulation simulation = new SubsetSimulation(20_000, 4, 1e-20);
        SubsetSimulation.Outcome before = simulation.run(margin(2, u -> 3 - u[0]), new Seed(1));
        SubsetSimulation.Outcome after = simulation.run(margin(2, u -> 3 - u[0] + 1e-4 * u[1]), new Seed(1));

        assertThat(after.pf()).isCloseTo(before.pf(), withinPercentage(100 * before.cov() / 3));
    }

    @Test
    void reachesNineSigma() {
        assertEstimates(margin(2, u -> 9 - u[1]), tail(9));
    }

    @Test
    void findsARareEventWhoseMarginOnlySaysPassOrFail() {
        assertEstimates(margin(4, u -> u[2] > 5.5 ? -1 : 1), tail(5.5));
    }

    @Test
    void findsTheModeThatTheSlopeLeadsAwayFrom() {
        assertEstimates(margin(3, u -> u[0] < -4 ? -1 : 6 - u[0]), tail(4) + tail(6));
    }

    @Test
    void handlesAShellInSixtyDimensions() {
        assertEstimates(
                margin(60, u -> 120 - Vectors.dot(u, u)),
                ChiSquaredDistribution.of(60).survivalProbability(120));
    }

    @Test
    void handlesFailureThatIsLikelierThanNot() {
        assertEstimates(margin(2, u -> -1 - u[0]), tail(-1));
    }

    @Test
    void certainFailureIsOneAndNoFailureHasABound() {
        assertThat(estimate(margin(1, u -> -1), 1).value()).isEqualTo(1);
        EventProbability none = estimate(margin(2, u -> 1 + u[0] * u[0]), 1);
        assertThat(none.value()).isZero();
        assertThat(none.bound()).isBetween(1e-20, 1e-15);
    }

    @Test
    void anUndefinedRegionIsCountedApart() {
        EventProbability probability = estimate(margin(1, u -> u[0] < -3 ? Double.NaN : 3 - u[0]), 1);

        assertThat(probability.undefined()).isCloseTo(tail(3), withinPercentage(6));
        assertThat(probability.defined()).isCloseTo(tail(3), withinPercentage(6));
    }

    @Test
    void theDesignPointOfACornerIsItsTip() {
        double[] start = Vectors.filled(8, 1);
        Arrays.fill(start, 0, 2, 4);

        double[] point = DesignPoint.near(margin(8, u -> Math.max(2 - u[0], 3 - u[1])), start, new Seed(1));

        assertThat(point).containsExactly(new double[] {2, 3, 0, 0, 0, 0, 0, 0}, within(0.03));
    }
}

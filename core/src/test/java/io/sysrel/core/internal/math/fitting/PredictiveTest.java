package io.sysrel.core.internal.math.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictiveTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] CUBES = {31.2, 35.5, 28.9, 40.1, 33.3};

    private static Sample sample(double from, double... values) {
        return Sample.of(
                DoubleStream.of(values)
                        .mapToObj(x -> new Sample.Observation(x, 0, 1))
                        .toList(),
                from,
                INFINITY);
    }

    private static Marginal predictive(Family family, Sample sample, Fit.Use use) {
        return Predictive.of(
                family, new Held(family.hasLowerEnd() || family == Family.BETA ? 0.0 : null, 1, null), sample, use);
    }

    private static Marginal predictive(Family family, double... values) {
        return predictive(family, sample(-INFINITY, values), Fit.Use.ONE_DRAW);
    }

    /** A range of recording that leaves nothing out keeps the closed form from being used. */
    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "LOGNORMAL"})
    void theLatticeGivesStudentsTFarIntoBothTails(Family family) {
        Marginal exact = predictive(family, CUBES);
        Marginal summed = predictive(family, sample(family == Family.NORMAL ? -1e30 : 0, CUBES), Fit.Use.ONE_DRAW);
        for (double z = -5; z <= 5; z += 0.37) {
            assertThat(summed.toStandard(exact.fromStandard(z))).isCloseTo(z, within(2e-3));
        }
    }

    @Test
    void otherClosedFormsHoldToo() {
        double sum = DoubleStream.of(CUBES).sum();
        assertThat(StandardNormal.cdf(-predictive(Family.EXPONENTIAL, CUBES).toStandard(2000)))
                .isCloseTo(Math.pow(sum / (sum + 2000), 5), withinPercentage(0.5));
        assertThat(StandardNormal.cdf(predictive(Family.UNIFORM, CUBES).toStandard(10)))
                .isCloseTo(Math.pow((40.1 - 28.9) / (40.1 - 10), 4) / 6, withinPercentage(2));
        assertThat(predictive(Family.BERNOULLI, 0, 0, 0, 1).mean()).isCloseTo(1.5 / 5, withinPercentage(0.01));
        Marginal counts = predictive(Family.POISSON, 0, 2, 3, 1);
        assertThat(counts.std() * counts.std()).isCloseTo(6.5 / 4 * (1 + 1.0 / 4), withinPercentage(0.01));
    }

    /** By symmetry, the greatest of n + m draws from one member is among the m new ones with the probability m / (n + m). */
    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void theDrawsOfAnExtremeShareOneMember(int side) {
        Marginal draw =
                predictive(Family.UNIFORM, sample(-INFINITY, CUBES), new Fit.Use(-INFINITY, INFINITY, 20, side));
        double beyond = side > 0
                ? -Marginals.maximumOf(draw, 20).toStandard(40.1)
                : Marginals.minimumOf(draw, 20).toStandard(28.9);
        assertThat(StandardNormal.cdf(beyond)).isCloseTo(20.0 / 25, withinPercentage(0.5));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"BERNOULLI", "POISSON", "TRIANGULAR", "CONSTANT"})
    void itIsWiderThanTheTruthForFewValuesAndNearsItForMany(Family family) {
        Marginal truth = truth(family);
        for (int size : new int[] {8, 3000}) {
            Marginal found = predictive(
                    family, Vectors.of(size, k -> truth.fromStandard(StandardNormal.quantile((k + 0.5) / size))));
            for (double z : new double[] {-3, 3}) {
                double score = found.toStandard(truth.fromStandard(z));
                if (size > 100) {
                    assertThat(score).isCloseTo(z, within(0.06));
                } else if (z > 0 || !family.hasLowerEnd()) {
                    assertThat(Math.abs(score)).isLessThan(2.9);
                }
            }
        }
    }

    private static Marginal truth(Family family) {
        return switch (family) {
            case NORMAL -> Marginals.normal(3, 2);
            case GUMBEL -> Marginals.gumbel(100, 20);
            case GUMBEL_MIN -> Marginals.gumbelMin(100, 20);
            case LOGISTIC -> Marginals.logistic(0, 1e-6);
            case STUDENT -> Marginals.student(12, 0, 1);
            case GEV -> Marginals.gev(10, 2, 0.1);
            case UNIFORM -> Marginals.uniform(2, 3);
            case BETA -> Marginals.beta(3, 7, 0, 1);
            case LOGNORMAL -> Marginals.lognormal(20, 0.3);
            case WEIBULL -> Marginals.weibull(7, 50);
            case FRECHET -> Marginals.frechet(4, 3);
            case EXPONENTIAL -> Marginals.exponential(3);
            case RAYLEIGH -> Marginals.rayleigh(3);
            case GAMMA -> Marginals.gamma(4, 2e9);
            default -> Marginals.generalizedPareto(0, 1, 0.1);
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"GUMBEL", "WEIBULL"})
    void aQuantileFromSixValuesIsExceededAsOftenAsItSays(Family family) {
        assertCalibrated(family, 150, 0.1);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"GUMBEL", "WEIBULL", "GAMMA", "LOGISTIC"})
    void soIsARareOne(Family family) {
        assertCalibrated(family, 1000, 0.01);
    }

    private static void assertCalibrated(Family family, int samples, double level) {
        Marginal truth = truth(family);
        Random random = new Random(1);
        List<Marginal> found = Stream.generate(() ->
                        predictive(family, Vectors.of(6, k -> truth.fromStandard(random.nextGaussian()))))
                .limit(samples)
                .toList();
        for (int side = -1; side <= 1; side += 2) {
            int own = side;
            Sample.Spread exceeded = sample(
                            -INFINITY,
                            found.stream()
                                    .mapToDouble(one -> StandardNormal.cdf(own
                                            * truth.toStandard(one.fromStandard(own * StandardNormal.quantile(level)))))
                                    .toArray())
                    .spread(x -> x);
            assertThat(exceeded.mean()).isCloseTo(level, within(3 * exceeded.std() / Math.sqrt(samples)));
        }
    }
}

package io.sysrel.core.internal.emulator.kriging;

import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Conditions a Gaussian vector on inequalities, approximately, by expectation propagation (Minka 2001; Rasmussen and
 * Williams 2006, section 3.6). Each inequality is replaced by the noisy observation, its <i>site</i>, that moves the mean
 * and variance as it does.
 */
public final class ExpectationPropagation {
    /** Sweeps end once no mean moves by this many standard deviations, and after so many in any case. */
    private static final double CONVERGED = 0.02;

    private static final int MOST_SWEEPS = 20;

    /** Each bound is blurred by this share of the prior variance, so that runs that contradict each other stay finite. */
    private static final double BLUR = 1e-8;

    /** A site that removes less than this share of the variance is dropped. */
    private static final double NEGLIGIBLE = 1e-4;

    /** A violation by more standard deviations is taken as this one, beyond which the moments lose precision. */
    private static final double WORST = -30;

    /** An observation of one element. */
    public record Site(int index, double value, double variance) {}

    private final double[] priorMean;
    private final double[][] priorCovariance;
    private final double[] bounds;
    private final boolean[] above;
    private final double[] mean;
    private final double[][] covariance;

    /** Each site's precision, its precision times its value, and the logarithm of its scale. */
    private final double[] precisions;

    private final double[] shifts;
    private final double[] logScales;

    /** Conditions on each element lying above its bound, or else below. */
    public ExpectationPropagation(double[] mean, double[][] covariance, double[] bounds, boolean[] above) {
        priorMean = mean;
        priorCovariance = covariance;
        this.bounds = bounds;
        this.above = above;
        this.mean = mean.clone();
        this.covariance = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        precisions = new double[mean.length];
        shifts = new double[mean.length];
        logScales = new double[mean.length];
        double moved = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved > CONVERGED; sweep++) {
            moved = 0;
            for (int i = 0; i < mean.length; i++) {
                moved = Math.max(moved, update(i));
            }
        }
    }

    /** Refits one site, and gives how far that moved its element. */
    private double update(int i) {
        double variance = covariance[i][i];
        double cavityVariance = 1 / (1 / variance - precisions[i]);
        if (!(variance > 0 && cavityVariance > 0 && Double.isFinite(cavityVariance))) {
            return 0;
        }
        double cavityMean = cavityVariance * (mean[i] / variance - shifts[i]);
        double sign = above[i] ? 1 : -1;
        double spread = Math.sqrt(cavityVariance + BLUR * priorCovariance[i][i]);
        double z = sign * (cavityMean - bounds[i]) / spread;
        double limited = Math.max(WORST, z);
        double hazard = Math.exp(-limited * limited / 2 - StandardNormal.logCdf(limited)) / Math.sqrt(2 * Math.PI);
        double removed = cavityVariance / (spread * spread) * hazard * (hazard + limited);
        double precision = 0;
        double value = 0;
        logScales[i] = StandardNormal.logCdf(z);
        if (removed > NEGLIGIBLE) {
            precision = removed / (1 - removed) / cavityVariance;
            value = cavityMean + sign * spread / (hazard + limited) + sign * (limited - z) * spread;
            double total = cavityVariance + 1 / precision;
            logScales[i] += Math.log(total) / 2 + Math.pow(cavityMean - value, 2) / total / 2;
        } else if (precisions[i] == 0) {
            return 0;
        }
        double change = precision - precisions[i];
        double pull = (precision * value - shifts[i] - change * mean[i]) / (1 + change * variance);
        double[] column = covariance[i].clone();
        Vectors.add(mean, pull, column, column.length);
        for (int j = 0; j < column.length; j++) {
            Vectors.add(covariance[j], -change / (1 + change * variance) * column[j], column, column.length);
        }
        precisions[i] = precision;
        shifts[i] = precision * value;
        return Math.abs(pull) * Math.sqrt(variance);
    }

    /** The sites of the inequalities that tell anything. */
    public List<Site> sites() {
        return IntStream.range(0, mean.length)
                .filter(i -> precisions[i] > 0)
                .mapToObj(i -> new Site(i, shifts[i] / precisions[i], 1 / precisions[i]))
                .toList();
    }

    /** The negative logarithm of the prior probability that all the inequalities hold. */
    public double cost() {
        List<Site> sites = sites();
        if (sites.isEmpty()) {
            return Math.max(leastCost(), -Vectors.sum(logScales));
        }
        double[][] total = new double[sites.size()][];
        Arrays.setAll(
                total,
                a -> Vectors.of(
                        sites.size(),
                        b -> priorCovariance[sites.get(a).index()][sites.get(b).index()]
                                + (a == b ? sites.get(a).variance() : 0)));
        return Triangular.cholesky(total)
                .map(factor -> {
                    double[] whitened = factor.solve(Vectors.of(
                            sites.size(),
                            a -> sites.get(a).value() - priorMean[sites.get(a).index()]));
                    return Math.max(
                            leastCost(),
                            factor.logDeterminant() + Vectors.dot(whitened, whitened) / 2 - Vectors.sum(logScales));
                })
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** All hold no more often than the least likely one does. Round-off far in the tails must not pass for a good fit. */
    private double leastCost() {
        return IntStream.range(0, mean.length)
                .filter(i -> priorCovariance[i][i] > 0)
                .mapToDouble(i -> -StandardNormal.logCdf(Math.max(
                        WORST, (above[i] ? 1 : -1) * (priorMean[i] - bounds[i]) / Math.sqrt(priorCovariance[i][i]))))
                .reduce(0, Math::max);
    }
}

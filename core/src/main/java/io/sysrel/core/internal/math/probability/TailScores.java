package io.sysrel.core.internal.math.probability;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Normal scores of the gamma and beta distributions. Where a tail probability would underflow, its logarithm comes
 * from a series or a continued fraction.
 */
public final class TailScores {

    private static final double UNDERFLOW = 1e-290;
    private static final double LAST_DIGIT = 1e-17;

    /** This far out in a tail, the continued fraction has settled after a dozen steps. */
    private static final int FRACTION_DEPTH = 30;

    private TailScores() {}

    /** The score of {@code exp(logX)} under the gamma distribution of unit scale. */
    public static double gamma(double shape, double logX) {
        double x = Math.exp(logX);
        if (x == Double.POSITIVE_INFINITY) {
            return x;
        }
        double below = x < UNDERFLOW ? 0 : RegularizedGamma.P.value(shape, x);
        boolean lowerTail = below < 0.5;
        double tail = lowerTail ? below : RegularizedGamma.Q.value(shape, x);
        if (tail > UNDERFLOW) {
            return lowerTail ? StandardNormal.quantile(tail) : -StandardNormal.quantile(tail);
        }
        double sum = 1;
        double term = 1;
        for (int k = 1; Math.abs(term) > LAST_DIGIT * sum; k++) {
            term *= lowerTail ? x / (shape + k) : (shape - k) / x;
            sum += term;
        }
        double common = shape * logX - x - LogGamma.value(shape) + Math.log(sum);
        return lowerTail
                ? StandardNormal.fromLogCdf(common - Math.log(shape))
                : -StandardNormal.fromLogCdf(common - logX);
    }

    /** The score of the {@code x} with {@code log(x / (1 - x)) = logit} under the beta distribution on [0, 1]. */
    public static double beta(double a, double b, double logit) {
        return StandardNormal.fromLogTails(logBetaCdf(a, b, logit), logBetaCdf(b, a, -logit));
    }

    /** The logarithm of that distribution function. */
    public static double logBetaCdf(double a, double b, double logit) {
        double logX = -Logs.softplus(-logit);
        double logRest = -Logs.softplus(logit);
        double x = Math.exp(logX);
        if (logit > 0 && Math.exp(logRest) < UNDERFLOW) {
            return Logs.complement(logBetaCdf(b, a, -logit));
        }
        double p = logit > 0 ? RegularizedBeta.complement(Math.exp(logRest), b, a) : RegularizedBeta.value(x, a, b);
        if (!(p <= UNDERFLOW || x < UNDERFLOW)) {
            return Math.log(p);
        }
        double fraction = 1;
        for (int m = FRACTION_DEPTH; m >= 0; m--) {
            fraction = 1 + (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)) / fraction;
            fraction = 1 - (a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)) / fraction;
        }
        return a * logX + b * logRest - Math.log(a) - LogBeta.value(a, b) - Math.log(fraction);
    }
}

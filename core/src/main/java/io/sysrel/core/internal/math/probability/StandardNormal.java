package io.sysrel.core.internal.math.probability;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution function {@code Phi}, on scales that no tail can underflow. */
public final class StandardNormal {

    private static final double SQRT_2 = Math.sqrt(2);
    public static final double LOG_SQRT_2_PI = 0.5 * Math.log(2 * Math.PI);
    private static final double LOG_HALF = Math.log(0.5);

    /** The exponential of anything below this is no longer a normal double. */
    private static final double LOG_UNDERFLOW = -700;

    private static final Table CDF = Table.relative(z -> 0.5 * Erfc.value(-z / SQRT_2), -9, 9);
    private static final Table LOG_CDF = Table.relative(StandardNormal::exactLogCdf, -40, 9);
    private static final Table LOG_LOG = Table.absolute(StandardNormal::exactLogLog, -40, 40);
    private static final Table FROM_LOG_LOG = Table.absolute(StandardNormal::exactFromLogLog, -200, 7);

    private StandardNormal() {}

    /** {@code Phi(z)}. */
    public static double cdf(double z) {
        return CDF.at(z);
    }

    /** {@code log Phi(z)}. */
    public static double logCdf(double z) {
        return LOG_CDF.at(z);
    }

    /** {@code log(Phi(to) - Phi(from))}, from whichever tail keeps its digits. */
    public static double logBetween(double from, double to) {
        return from > 0 ? Logs.subtract(logCdf(-from), logCdf(-to)) : Logs.subtract(logCdf(to), logCdf(from));
    }

    /** {@code log(-log Phi(z))}: the scale of the extreme value families, which resolves both tails. */
    public static double logLog(double z) {
        return LOG_LOG.at(z);
    }

    /** The inverse of {@link #logLog}. */
    public static double fromLogLog(double s) {
        return FROM_LOG_LOG.at(s);
    }

    /** {@code log(Phi(z) / Phi(-z))}. */
    public static double logit(double z) {
        return logCdf(z) - logCdf(-z);
    }

    /** The inverse of {@link #logit}. */
    public static double fromLogit(double logit) {
        return fromLogLog(Logs.logSoftplus(-logit));
    }

    /** {@code Phi^-1(p)}. */
    public static double quantile(double p) {
        return -SQRT_2 * InverseErfc.value(2 * p);
    }

    /** The score with these logarithms of the probability below and above it; the smaller one is the accurate one. */
    public static double fromLogTails(double below, double above) {
        return below < above ? fromLogCdf(below) : -fromLogCdf(above);
    }

    /** The inverse of {@link #logCdf}. */
    public static double fromLogCdf(double logP) {
        if (logP > LOG_HALF) {
            return -quantile(-Math.expm1(logP));
        }
        if (!(logP < LOG_UNDERFLOW) || Double.isInfinite(logP)) {
            return quantile(Math.exp(logP));
        }
        double z = -SQRT_2 * Math.sqrt(-logP - LOG_SQRT_2_PI - 0.5 * Math.log(-logP) + 0.5 * LOG_HALF);
        for (int step = 0; step < 3; step++) {
            z += (exactLogCdf(z) - logP) / (z + 1 / z);
        }
        return z;
    }

    private static double exactLogCdf(double z) {
        return z > 0
                ? Math.log1p(-0.5 * Erfc.value(z / SQRT_2))
                : Math.log(0.5 * Erfcx.value(-z / SQRT_2)) - 0.5 * z * z;
    }

    private static double exactLogLog(double z) {
        return z > 9 ? exactLogCdf(-z) : Math.log(-exactLogCdf(z));
    }

    private static double exactFromLogLog(double s) {
        return s < Logs.NEGLIGIBLE ? -fromLogCdf(s) : fromLogCdf(-Math.exp(s));
    }
}

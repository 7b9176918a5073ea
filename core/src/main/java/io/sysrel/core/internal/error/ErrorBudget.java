package io.sysrel.core.internal.error;

import io.sysrel.core.Interval;

/**
 * The sources of error in Pf, as probabilities, and the interval that they make.
 *
 * @param down how far the surrogates' errors may lower Pf, at the interval's confidence
 * @param up how far they may raise it
 * @param unknownSafe probability that is counted as safe and of which nothing is known
 * @param unknownFailed probability that is counted as failed and of which nothing is known
 */
public record ErrorBudget(double down, double up, double unknownSafe, double unknownFailed) {
    public static final ErrorBudget NONE = new ErrorBudget(0, 0, 0, 0);

    /** The normal score of a two-sided 95% interval. */
    static final double Z95 = 1.96;

    public ErrorBudget plusUnknown(double safe, double failed) {
        return new ErrorBudget(down, up, unknownSafe + safe, unknownFailed + failed);
    }

    /** The same with the surrogates' part multiplied. */
    public ErrorBudget inflated(double factor) {
        return new ErrorBudget(factor * down, factor * up, unknownSafe, unknownFailed);
    }

    /** Sampling error, taken as lognormal, and the surrogates' add in quadrature. What is unknown adds in full. */
    public Interval interval(double pf, double samplingCov) {
        double below = Math.hypot(pf * -Math.expm1(-Z95 * samplingCov), down) + unknownFailed;
        double above = Math.hypot(pf * Math.expm1(Z95 * samplingCov), up) + unknownSafe;
        return new Interval(Math.max(0, pf - below), Math.min(1, pf + above));
    }

    /** The longer side of an interval, relative to Pf. */
    public static double halfWidth(double pf, Interval interval) {
        double longer = Math.max(pf - interval.lower(), interval.upper() - pf);
        return longer == 0 ? 0 : longer / pf;
    }
}

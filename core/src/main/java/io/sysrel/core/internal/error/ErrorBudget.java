package io.sysrel.core.internal.error;

import io.sysrel.core.Interval;

/**
 * The sources of error in Pf, as probabilities, and the interval that they make.
 *
 * @param falseSafe expected probability that the surrogates call safe and is not
 * @param falseFailure expected probability that they call failed and is not
 * @param unknownSafe probability that is counted as safe and of which nothing is known
 * @param unknownFailed probability that is counted as failed and of which nothing is known
 */
public record ErrorBudget(double falseSafe, double falseFailure, double unknownSafe, double unknownFailed) {
    public static final ErrorBudget NONE = new ErrorBudget(0, 0, 0, 0);

    /** The normal score of a two-sided 95% interval. */
    private static final double Z95 = 1.96;

    /**
     * The worst case is that the surrogates' errors all go one way, and shift Pf by a normal amount with deviation s.
     * Then each kind of misclassified probability has the mean {@code s / sqrt(2 pi)}, and 95% of shifts are under 1.96 s.
     */
    private static final double SHIFT = Z95 * Math.sqrt(2 * Math.PI);

    /** The relative error that is reported where Pf is zero and the misclassified probability is not. */
    private static final double GREATEST_ERROR = 1000;

    public ErrorBudget plusUnknown(double safe, double failed) {
        return new ErrorBudget(falseSafe, falseFailure, unknownSafe + safe, unknownFailed + failed);
    }

    /** The same with the surrogates' part multiplied. */
    public ErrorBudget inflated(double factor) {
        return new ErrorBudget(factor * falseSafe, factor * falseFailure, unknownSafe, unknownFailed);
    }

    /** The misclassified probability over Pf. */
    public double surrogateError(double pf) {
        double misclassified = falseSafe + falseFailure;
        return misclassified == 0 ? 0 : Math.min(GREATEST_ERROR, misclassified / pf);
    }

    /** Sampling error, taken as lognormal, and the surrogates' add in quadrature. What is unknown adds in full. */
    public Interval interval(double pf, double samplingCov) {
        double down = Math.hypot(pf * -Math.expm1(-Z95 * samplingCov), SHIFT * falseFailure) + unknownFailed;
        double up = Math.hypot(pf * Math.expm1(Z95 * samplingCov), SHIFT * falseSafe) + unknownSafe;
        return new Interval(Math.max(0, pf - down), Math.min(1, pf + up));
    }
}

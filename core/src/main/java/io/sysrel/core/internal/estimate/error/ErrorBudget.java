package io.sysrel.core.internal.estimate.error;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.problem.domain.Domain;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The sources of error in Pf, as probabilities, and the interval that they make.
 *
 * @param samplingScore how many standard errors of sampling the interval covers
 * @param down how far the surrogates' errors may lower Pf, at the interval's confidence
 * @param up how far they may raise it
 * @param unknownSafe probability that is counted as safe and of which nothing is known
 * @param unknownFailed probability that is counted as failed and of which nothing is known
 */
public record ErrorBudget(double samplingScore, double down, double up, double unknownSafe, double unknownFailed) {
    /** The probability beyond each end of the interval. */
    static final double TAIL = 0.025;

    /** Sampling error alone. */
    public static final ErrorBudget NONE = new ErrorBudget(ReliabilityIndex.of(TAIL), 0, 0, 0, 0);

    /**
     * Surrogates can be wrong in ways that their posterior does not know of, so four fifths of the risk is left to them.
     * Sampling is the part that can be narrowed without runs.
     */
    static ErrorBudget ofSurrogates(double down, double up) {
        return new ErrorBudget(ReliabilityIndex.of(TAIL / 5), down, up, 0, 0);
    }

    /** The same for one of a domain's stations, which share the risk of sampling so that it holds for their whole band. */
    public ErrorBudget shared(Domain domain) {
        if (domain.fixed()) {
            return this;
        }
        double risk = ReliabilityIndex.probabilityBeyond(samplingScore)
                / domain.scanned().size();
        return new ErrorBudget(ReliabilityIndex.of(risk), down, up, unknownSafe, unknownFailed);
    }

    public ErrorBudget plusUnknown(double safe, double failed) {
        return new ErrorBudget(samplingScore, down, up, unknownSafe + safe, unknownFailed + failed);
    }

    public ErrorBudget plus(CrashBound crashes) {
        return plusUnknown(crashes.unknownSafe(), crashes.unknownFailed());
    }

    /** Those of a Pf that has been divided by a probability with errors of its own. The two are taken as independent. */
    public ErrorBudget over(double pf, ErrorBudget divisor, double probability) {
        if (probability == 0) {
            return plusUnknown(1, 1);
        }
        DoubleUnaryOperator rise = less -> less < probability ? Math.min(1, pf * less / (probability - less)) : 1;
        DoubleUnaryOperator fall = more -> pf * more / (probability + more);
        return new ErrorBudget(
                samplingScore,
                Math.hypot(down, fall.applyAsDouble(divisor.up)),
                Math.hypot(up, rise.applyAsDouble(divisor.down)),
                unknownSafe + rise.applyAsDouble(divisor.unknownFailed),
                unknownFailed + fall.applyAsDouble(divisor.unknownSafe));
    }

    /** The same with the surrogates' part multiplied. */
    public ErrorBudget inflated(double factor) {
        return new ErrorBudget(samplingScore, factor * down, factor * up, unknownSafe, unknownFailed);
    }

    /** The same for surrogates that were stopped short of the tolerance, and have not shown that their variance can be believed. */
    public ErrorBudget distrusted() {
        return inflated(2);
    }

    /** Sampling error, taken as lognormal, and the surrogates' add in quadrature. What is unknown adds in full. */
    public Interval interval(double pf, double samplingCov) {
        double below = Math.hypot(pf * -Math.expm1(-samplingScore * samplingCov), down) + unknownFailed;
        double above = Math.hypot(pf * Math.expm1(samplingScore * samplingCov), up) + unknownSafe;
        return new Interval(Math.max(0, pf - below), Math.min(1, pf + above));
    }

    /** Pf with that interval, before its limit states' shares are known. */
    public Estimate estimate(double pf, double samplingCov, @Nullable Double surrogateError) {
        Double beta = pf > 0 && pf < 1 ? Double.valueOf(ReliabilityIndex.of(pf)) : null;
        return new Estimate(pf, beta, interval(pf, samplingCov), samplingCov, surrogateError, List.of());
    }

    /** The longer side of an interval, relative to Pf. */
    public static double halfWidth(double pf, Interval interval) {
        double longer = Math.max(pf - interval.lower(), interval.upper() - pf);
        return longer == 0 ? 0 : longer / pf;
    }
}

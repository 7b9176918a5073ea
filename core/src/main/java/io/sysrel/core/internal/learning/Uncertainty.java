package io.sysrel.core.internal.learning;

import io.sysrel.core.Interval;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The sources of error in Pf, as probabilities, and the interval that they make.
 *
 * @param missed expected probability that the surrogates call safe and is not
 * @param invented expected probability that they call failed and is not
 * @param above probability that is counted as safe and of which nothing is known
 * @param below probability that is counted as failed and of which nothing is known
 */
record Uncertainty(double missed, double invented, double above, double below) {

    static final Uncertainty NONE = new Uncertainty(0, 0, 0, 0);
    static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private static final double Z95 = 1.96;
    /**
     * The worst case is that the surrogates' errors all go one way, and shift Pf by a normal amount with deviation s.
     * Then each kind of misclassified probability has the mean {@code s / sqrt(2 pi)}, and 95% of shifts are under 1.96 s.
     */
    private static final double SHIFT = Z95 * Math.sqrt(2 * Math.PI);
    /** The relative error that is reported where Pf is zero and the misclassified probability is not. */
    private static final double GREATEST_ERROR = 1000;

    Uncertainty plusUnknown(double moreAbove, double moreBelow) {
        return new Uncertainty(missed, invented, above + moreAbove, below + moreBelow);
    }

    double relativeError(double pf) {
        double misclassified = missed + invented;
        return misclassified == 0 ? 0 : Math.min(GREATEST_ERROR, misclassified / pf);
    }

    Estimate estimate(double pf, double cov, @Nullable Double surrogateError, List<Estimate.Share> limitStates) {
        double down = Math.hypot(pf * -Math.expm1(-Z95 * cov), SHIFT * invented) + below;
        double up = Math.hypot(pf * Math.expm1(Z95 * cov), SHIFT * missed) + above;
        Double beta = pf > 0 && pf < 1 ? Double.valueOf(NORMAL.inverseSurvivalProbability(pf)) : null;
        return new Estimate(
                pf, beta, new Interval(Math.max(0, pf - down), Math.min(1, pf + up)), cov, surrogateError, limitStates);
    }
}

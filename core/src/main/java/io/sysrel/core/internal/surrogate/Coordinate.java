package io.sysrel.core.internal.surrogate;

import io.sysrel.core.probability.Marginal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One input of a black box, and the ways of making it dimensionless. */
public final class Coordinate {

    /** Stands for the infinite normal score of a value outside the support, which earlier runs may hold. */
    private static final double OUTSIDE = 40;

    private final @Nullable Marginal law;
    private final double centre;
    private final double spread;
    private final Polynomials polynomials;

    /**
     * @param laws the distributions that the black box's calls pass here
     * @param constants the fixed values that its other calls pass
     */
    public Coordinate(List<Marginal> laws, double[] constants) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Marginal each : laws) {
            low = Math.min(low, each.fromStandard(-1));
            high = Math.max(high, each.fromStandard(1));
        }
        for (double constant : constants) {
            low = Math.min(low, constant);
            high = Math.max(high, constant);
        }
        Marginal common = constants.length == 0 && laws.stream().distinct().count() == 1 ? laws.get(0) : null;
        law = common;
        centre = common != null ? common.fromStandard(0) : (low + high) / 2;
        // An input that never varies needs some scale all the same, since earlier runs may have varied it.
        spread = high > low ? (high - low) / 2 : centre == 0 ? 1 : Math.abs(centre) / 10;
        polynomials = new Polynomials(z -> common == null ? z : physical(common.fromStandard(z)));
    }

    /** Whether every call passes the same distribution, so that normal scores exist. */
    public boolean hasScores() {
        return law != null;
    }

    /** Whether a surrogate may work on normal scores here. They would stretch a bounded input's ends for nothing. */
    public boolean stretches() {
        return law != null && !(Double.isFinite(law.lower()) && Double.isFinite(law.upper()));
    }

    /** The value from the median, in units of about one standard deviation. */
    public double physical(double x) {
        return (x - centre) / spread;
    }

    /** The normal score, or {@link #physical} where there is none. */
    public double score(double x) {
        return law == null ? physical(x) : Math.max(-OUTSIDE, Math.min(OUTSIDE, law.toStandard(x)));
    }

    /** {@link #physical} for a column. */
    public double[] physical(double[] x, int count) {
        double[] placed = new double[count];
        for (int s = 0; s < count; s++) {
            placed[s] = (x[s] - centre) / spread;
        }
        return placed;
    }

    /** The score, limited: the measure by which runs are near or far. */
    public double position(double x) {
        return limit(score(x));
    }

    /** Past a score of 3 a bounded input is at its end for all that a black box can tell. */
    public double limit(double score) {
        return law == null || stretches() ? score : Math.max(-3, Math.min(3, score));
    }

    double place(double x, boolean scores) {
        return scores && stretches() ? score(x) : physical(x);
    }

    boolean supports(double x) {
        return Math.abs(score(x)) < OUTSIDE;
    }

    Polynomials polynomials() {
        return polynomials;
    }
}

package io.sysrel.core.internal.space;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.OrthonormalPolynomials;
import io.sysrel.core.probability.Marginal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One input of a black box, and the ways of making it dimensionless. */
public final class Coordinate {

    /** Stands for the infinite normal score of a value outside the support, which earlier runs may hold. */
    private static final double OUTSIDE = 40;

    /** The ends of a bounded input are put at least this far out, where failure usually lies for the others. */
    private static final double BOUNDED_REACH = 3.5;
    /** The normal score that stands for the very end of a bounded input. */
    private static final double EDGE = 6;

    /** Null unless every call passes the same distribution. */
    private final @Nullable Marginal marginal;

    private final double centre;
    private final double spread;
    private final double magnification;
    private final OrthonormalPolynomials polynomials;

    /**
     * The coordinate that suits all of a black box's calls.
     *
     * @param marginals the distributions that the black box's calls pass here
     * @param constants the fixed values that its other calls pass
     */
    public Coordinate(List<Marginal> marginals, double[] constants) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Marginal each : marginals) {
            low = Math.min(low, each.fromStandard(-1));
            high = Math.max(high, each.fromStandard(1));
        }
        for (double constant : constants) {
            low = Math.min(low, constant);
            high = Math.max(high, constant);
        }
        Marginal common = constants.length == 0 && marginals.stream().distinct().count() == 1 ? marginals.get(0) : null;
        marginal = common;
        centre = common != null ? common.fromStandard(0) : (low + high) / 2;
        // An input that never varies needs some scale all the same, since earlier runs may have varied it.
        spread = high > low ? (high - low) / 2 : centre == 0 ? 1 : Math.abs(centre) / 10;
        double halfRange = common == null ? BOUNDED_REACH : (common.upper() - common.lower()) / 2 / spread;
        magnification = Math.max(1, BOUNDED_REACH / halfRange);
        polynomials = new OrthonormalPolynomials(z -> common == null ? z : standardised(common.fromStandard(z)));
    }

    /** Whether both always get the same distribution. */
    public boolean sharesMarginal(Coordinate other) {
        return marginal != null && marginal.equals(other.marginal);
    }

    /** Whether normal scores are used here. Not for a bounded input, whose ends they would send to infinity. */
    public boolean hasScores() {
        return marginal != null && !(Double.isFinite(marginal.lower()) && Double.isFinite(marginal.upper()));
    }

    /** The value from the median, in units of about one standard deviation. */
    public double standardised(double x) {
        return (x - centre) / spread;
    }

    /** The normal score, or {@link #standardised(double)} where there is none. */
    private double score(double x) {
        return marginal == null ? standardised(x) : Math.max(-OUTSIDE, Math.min(OUTSIDE, marginal.toStandard(x)));
    }

    /** {@link #standardised(double)} for a column. */
    public double[] standardised(double[] x, int count) {
        double[] placed = new double[count];
        for (int s = 0; s < count; s++) {
            placed[s] = (x[s] - centre) / spread;
        }
        return placed;
    }

    /** The measure by which runs are near or far: the normal score where that is used, else the standardised value. */
    public double position(double x) {
        return hasScores() ? score(x) : magnification * standardised(x);
    }

    /** {@link #position} for a column, given its values and their normal scores. */
    public double[] position(double[] x, double[] scores, int count) {
        return hasScores() ? scores : Vectors.times(magnification, standardised(x, count));
    }

    /** The value of an input of this distribution at a position, kept inside its support. */
    public double at(double position, Marginal input) {
        if (marginal == null || hasScores()) {
            return input.fromStandard(position);
        }
        return Math.max(
                marginal.fromStandard(-EDGE),
                Math.min(marginal.fromStandard(EDGE), centre + spread * position / magnification));
    }

    /** The value in a surrogate's own space: its normal score if that is asked for and used here, else standardised. */
    public double reduced(double x, boolean scores) {
        return scores && hasScores() ? score(x) : standardised(x);
    }

    /** Whether the value lies inside the support, so that it has a finite score. */
    public boolean supports(double x) {
        return Math.abs(score(x)) < OUTSIDE;
    }

    /** Those of the standardised value. */
    public OrthonormalPolynomials polynomials() {
        return polynomials;
    }
}

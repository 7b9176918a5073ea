package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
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

    private final @Nullable Marginal law;
    private final double centre;
    private final double spread;
    private final double magnification;
    private final Polynomials polynomials;

    /**
     * The coordinate that suits all of a black box's calls.
     *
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
        double halfRange = common == null ? BOUNDED_REACH : (common.upper() - common.lower()) / 2 / spread;
        magnification = Math.max(1, BOUNDED_REACH / halfRange);
        polynomials = new Polynomials(z -> common == null ? z : physical(common.fromStandard(z)));
    }

    /** Whether both always get the same distribution. */
    public boolean sharesLaw(Coordinate other) {
        return law != null && law.equals(other.law);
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
    double score(double x) {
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

    /** The measure by which runs are near or far: the normal score if the input stretches, else physical. */
    public double position(double x) {
        return stretches() ? score(x) : magnification * physical(x);
    }

    /** {@link #position} for a column, given its values and their normal scores. */
    public double[] position(double[] x, double[] scores, int count) {
        return stretches() ? scores : Vectors.times(magnification, physical(x, count));
    }

    /** The value of an input of this distribution at a position, kept inside its support. */
    public double at(double position, Marginal input) {
        if (law == null || stretches()) {
            return input.fromStandard(position);
        }
        return Math.max(
                law.fromStandard(-EDGE), Math.min(law.fromStandard(EDGE), centre + spread * position / magnification));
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

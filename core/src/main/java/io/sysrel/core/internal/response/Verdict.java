package io.sysrel.core.internal.response;

/** At one sample, who says that the system fails: the surrogates' medians, one draw from them, or both. */
public enum Verdict {
    BOTH,
    /** Counted as safe, but perhaps wrongly. */
    DRAW_ONLY,
    /** Counted as failed, but perhaps wrongly. */
    MEDIAN_ONLY;

    /** The verdict as a failed margin, which is how it travels with a sample. */
    public double code() {
        return switch (this) {
            case BOTH -> -1;
            case DRAW_ONLY -> -2;
            case MEDIAN_ONLY -> -3;
        };
    }

    /** An undefined median stays undefined; an undefined draw, such as the root of a negative value, is a doubt. */
    static double encode(double median, double drawn) {
        if (median > 0) {
            return drawn > 0 ? 1 : DRAW_ONLY.code();
        }
        return Double.isNaN(median) ? median : (drawn > 0 ? MEDIAN_ONLY : BOTH).code();
    }
}

package io.sysrel.core.internal.estimate.result;

import org.jspecify.annotations.Nullable;

/**
 * The derivative of beta by one number of the problem.
 *
 * @param error how far off it may be, through sampling and the surrogates
 * @param gap null if it is known. Otherwise the value and the error are zero, and mean nothing.
 */
public record Sensitivity(
        String name,
        Kind kind,
        double value,
        double error,
        @Nullable Gap gap) {
    /** Which number of a name is meant. */
    public enum Kind {
        MEAN,
        STD,
        CONSTANT
    }

    /** Why a derivative is not known. */
    public enum Gap {
        /** It moves a black box where no run was made. */
        NEEDS_RUNS,
        /** Pf leaps with it, or it cannot change by a little. */
        NOT_SMOOTH,
        /** The problem has more numbers than are differentiated. */
        TOO_MANY
    }

    public static Sensitivity unknown(String name, Kind kind, Gap gap) {
        return new Sensitivity(name, kind, 0, 0, gap);
    }
}

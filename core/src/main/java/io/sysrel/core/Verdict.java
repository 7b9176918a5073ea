package io.sysrel.core;

import org.jspecify.annotations.Nullable;

/** Whether a target is met, by a whole interval. */
public enum Verdict {
    MET,
    NOT_MET,
    UNDECIDED;

    /** Against the greatest acceptable Pf; undecided if there is none. */
    public static Verdict of(Interval interval, @Nullable Double target) {
        if (target == null) {
            return UNDECIDED;
        }
        return interval.upper() <= target ? MET : interval.lower() > target ? NOT_MET : UNDECIDED;
    }
}

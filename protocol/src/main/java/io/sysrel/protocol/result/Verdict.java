package io.sysrel.protocol.result;

import io.sysrel.core.Interval;
import io.sysrel.protocol.design.Target;
import java.util.List;
import java.util.Locale;

/** Whether the target is met. */
public enum Verdict {
    MET,
    NOT_MET,
    UNDECIDED;

    /** By the whole of an interval in Pf. */
    public static Verdict of(List<Double> interval, Target target) {
        return switch (io.sysrel.core.Verdict.of(
                new Interval(interval.get(0), interval.get(1)), target.probability())) {
            case MET -> MET;
            case NOT_MET -> NOT_MET;
            case UNDECIDED -> UNDECIDED;
        };
    }

    /** The word that users see, as in {@code not-met}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

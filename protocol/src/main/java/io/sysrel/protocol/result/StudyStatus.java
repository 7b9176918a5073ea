package io.sysrel.protocol.result;

import io.sysrel.core.Status;
import java.util.Locale;

/** How a study ended, or that it has not. */
public enum StudyStatus {
    RUNNING,
    CONVERGED,
    BUDGET_EXHAUSTED,
    NO_FAILURE_FOUND,
    INCONCLUSIVE,
    CANCELLED,
    FAILED;

    public static StudyStatus of(Status status) {
        return switch (status) {
            case CONVERGED -> CONVERGED;
            case BUDGET_EXHAUSTED -> BUDGET_EXHAUSTED;
            case NO_FAILURE_FOUND -> NO_FAILURE_FOUND;
            case INCONCLUSIVE -> INCONCLUSIVE;
            case CANCELLED -> CANCELLED;
            case FAILED -> FAILED;
        };
    }

    /** Whether the study came to its own end. Until then its interval has not been checked, and decides nothing. */
    public boolean concluded() {
        return this != RUNNING && this != CANCELLED && this != FAILED;
    }

    /** The word that users see, as in {@code budget-exhausted}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

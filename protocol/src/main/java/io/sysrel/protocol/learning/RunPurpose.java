package io.sysrel.protocol.learning;

import io.sysrel.core.internal.runs.design.Run;

/** Why a point was evaluated. */
public enum RunPurpose {
    EARLIER,
    INITIAL,
    ENRICHMENT,
    CHECK,
    EXPLORATION,
    SPARE;

    public static RunPurpose of(Run.Purpose purpose) {
        return switch (purpose) {
            case EARLIER -> EARLIER;
            case INITIAL -> INITIAL;
            case ENRICHMENT -> ENRICHMENT;
            case CHECK -> CHECK;
            case EXPLORATION -> EXPLORATION;
            case SPARE -> SPARE;
        };
    }

    public Run.Purpose toCore() {
        return switch (this) {
            case EARLIER -> Run.Purpose.EARLIER;
            case INITIAL -> Run.Purpose.INITIAL;
            case ENRICHMENT -> Run.Purpose.ENRICHMENT;
            case CHECK -> Run.Purpose.CHECK;
            case EXPLORATION -> Run.Purpose.EXPLORATION;
            case SPARE -> Run.Purpose.SPARE;
        };
    }
}

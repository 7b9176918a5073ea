package io.sysrel.protocol.learning;

import io.sysrel.core.internal.runs.design.Purpose;

/** Why a point was evaluated. */
public enum RunPurpose {
    EARLIER,
    INITIAL,
    ENRICHMENT,
    CHECK,
    EXPLORATION,
    SPARE;

    public static RunPurpose of(Purpose purpose) {
        return switch (purpose) {
            case EARLIER -> EARLIER;
            case INITIAL -> INITIAL;
            case ENRICHMENT -> ENRICHMENT;
            case CHECK -> CHECK;
            case EXPLORATION -> EXPLORATION;
            case SPARE -> SPARE;
        };
    }

    public Purpose toCore() {
        return switch (this) {
            case EARLIER -> Purpose.EARLIER;
            case INITIAL -> Purpose.INITIAL;
            case ENRICHMENT -> Purpose.ENRICHMENT;
            case CHECK -> Purpose.CHECK;
            case EXPLORATION -> Purpose.EXPLORATION;
            case SPARE -> Purpose.SPARE;
        };
    }
}

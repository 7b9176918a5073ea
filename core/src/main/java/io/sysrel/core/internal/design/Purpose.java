package io.sysrel.core.internal.design;

/** Why a point was evaluated. */
public enum Purpose {
    /** A row of a model's {@code data}; it does not count against the budget. */
    EARLIER,
    INITIAL,
    /** Chosen by the acquisition. */
    ENRICHMENT,
    /** A test of a surrogate where a mistake would matter and nothing has been run. */
    CHECK,
    /** A run in a gap of the design, in search of a failure mode that nothing has hinted at. */
    EXPLORATION
}

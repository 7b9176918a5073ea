package io.sysrel.core.internal.runs.design;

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
    EXPLORATION,
    /** Made in a slot that would have idled. */
    SPARE;

    /** Whether it goes where the surrogates cannot be trusted to know, so that no prediction replaces its answer. */
    public boolean searches() {
        return this == INITIAL || this == CHECK || this == EXPLORATION;
    }
}

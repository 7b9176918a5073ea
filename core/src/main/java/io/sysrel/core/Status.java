package io.sysrel.core;

/** How an analysis ended. */
public enum Status {
    CONVERGED,
    BUDGET_EXHAUSTED,
    NO_FAILURE_FOUND,
    INCONCLUSIVE,
    CANCELLED,
    FAILED
}

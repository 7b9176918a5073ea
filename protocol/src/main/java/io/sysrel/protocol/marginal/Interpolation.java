package io.sysrel.protocol.marginal;

/** How a table is read between its values. */
public enum Interpolation {
    NORMAL_SCORE,
    /** The logarithm of exceedance against the value. */
    LOG_LINEAR,
    LOG_LOG
}

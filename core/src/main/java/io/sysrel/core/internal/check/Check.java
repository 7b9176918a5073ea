package io.sysrel.core.internal.check;

/** One reason to run a black box before trusting its surrogates. */
public interface Check {

    /** Adds to the coverage whatever runs this check still needs; none once it is satisfied. */
    void apply(Subject subject, Coverage coverage);
}

package io.sysrel.core;

import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.result.Estimate;
import java.util.List;
import java.util.Locale;

/** What {@link Reliability#compute} found. Read the {@link #status} and the {@link #warnings} before the number. */
public final class Result {

    private final Loop.Outcome outcome;
    private final Estimate estimate;

    Result(Loop.Outcome outcome) {
        this.outcome = outcome;
        this.estimate = outcome.last().estimate();
    }

    /** How the analysis ended. */
    public Status status() {
        return outcome.finish().status();
    }

    /** The failure probability. */
    public double pf() {
        return estimate.pf();
    }

    /** The reliability index {@code -Phi^-1(Pf)}; infinite where Pf is 0 or 1. */
    public double beta() {
        Double beta = estimate.beta();
        return beta != null ? beta : pf() == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    /** A 95% interval for sampling, surrogates and failed runs together. */
    public Interval interval() {
        return estimate.interval();
    }

    /** How often the limit states were called, in all. */
    public int evaluations() {
        return outcome.state().ledger().runs().size();
    }

    /** The probability that a limit state has failed when the system has. */
    public double criticality(String limitState) {
        return estimate.limitStates().stream()
                .filter(share -> share.name().equals(limitState))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no limit state named " + limitState))
                .criticality();
    }

    /** What limits the answer, and what to do about it. */
    public List<String> warnings() {
        return outcome.finish().warnings();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s: Pf %.4g (%.4g to %.4g) from %d evaluations",
                status(),
                pf(),
                interval().lower(),
                interval().upper(),
                evaluations());
    }
}

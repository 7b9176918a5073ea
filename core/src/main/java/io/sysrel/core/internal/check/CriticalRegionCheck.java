package io.sysrel.core.internal.check;

/**
 * A run where the black box would most plausibly fail the system, however unlikely its surrogate finds that. It guards
 * against a margin that turns steep beyond the design.
 */
public final class CriticalRegionCheck implements Check {

    @Override
    public void apply(Subject subject, Coverage coverage) {
        subject.regions().forEach(region -> coverage.requireReach(region.centre()));
    }
}

package io.sysrel.core.internal.check;

import io.sysrel.core.internal.error.Goal;

/**
 * A run where the black box would most plausibly fail the system, however unlikely its surrogate finds that. It guards
 * against a margin that turns steep beyond the design.
 *
 * @param everywhere if false, a region where no failure that matters is predicted needs only a run in the half-space beyond it
 */
public record CriticalRegionCheck(boolean everywhere) implements Check {

    @Override
    public void apply(Subject subject, Coverage coverage) {
        double negligible = new Goal(subject.analysis().settings()).negligibleMode() * subject.pf();
        subject.regions().forEach(region -> {
            if (everywhere || (region.fails() && region.probability() >= negligible)) {
                coverage.requireReach(region.centre());
            } else {
                coverage.requireReach(region.centre(), Double.POSITIVE_INFINITY);
            }
        });
    }
}

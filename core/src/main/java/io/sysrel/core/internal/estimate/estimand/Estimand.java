package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.Criterion;

/**
 * A probability that a question needs: that of failure by some criterion, at a station.
 *
 * @param goal how well it must be known
 * @param interior whether others are estimated on both sides of it. No check is then made while its verdict stands even with
 *     all that the checks would test counted as failure.
 */
public record Estimand(Station station, Criterion criterion, Settings goal, boolean interior) {
    /** The same by another criterion. */
    public Estimand by(Criterion other) {
        return new Estimand(station, other, goal, interior);
    }

    /** A study's problem as this estimand has it. */
    public Analysis in(Analysis study) {
        return study.at(station).under(criterion).with(goal);
    }

    /** Whether it is held to an accuracy or a tolerance, and not just to a verdict. */
    boolean held() {
        return goal.stop() != Settings.Stop.VERDICT;
    }
}

package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.problem.domain.Station;

/**
 * A probability that a question needs: that of failure at a station.
 *
 * @param goal how well it must be known
 * @param interior whether others are estimated on both sides of it. No check is then made while its verdict stands even with
 *     all that the checks would test counted as failure.
 */
public record Estimand(Station station, Settings goal, boolean interior) {
    /** Whether it is held to an accuracy or a tolerance, and not just to a verdict. */
    boolean held() {
        return goal.stop() != Settings.Stop.VERDICT;
    }
}

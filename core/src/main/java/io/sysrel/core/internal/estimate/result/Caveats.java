package io.sysrel.core.internal.estimate.result;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.error.Goal;
import io.sysrel.core.internal.runs.design.Point;
import java.util.List;

/**
 * What stands between an estimate and trust.
 *
 * @param shortOfGoal whether more runs are needed to meet the tolerance
 * @param checks the runs that must still test the surrogates
 * @param crashed the probability whose outcome is hidden by crashed runs
 * @param undefined the probability that a formula has no value
 * @param flat the outputs that have had one value in every run
 * @param rough the limit states whose own failure probability is poorly known
 * @param failsAtMedians whether the system has failed with every input at its median
 * @param repeated the outputs that have had one value at unlike inputs
 * @param masked the probability of failure that those values hide, if they are a solver's giving up
 */
public record Caveats(
        boolean shortOfGoal,
        List<Point> checks,
        double crashed,
        double undefined,
        List<String> flat,
        List<String> rough,
        boolean failsAtMedians,
        List<RepeatedValue> repeated,
        double masked) {
    public static final Caveats NONE = new Caveats(false, List.of(), 0, 0, List.of(), List.of(), false, List.of(), 0);

    /** Those of an iteration that goes on. */
    public static Caveats interim(List<Point> checks, double crashed) {
        return new Caveats(true, checks, crashed, 0, List.of(), List.of(), false, List.of(), 0);
    }

    public Caveats withRough(List<String> limitStates) {
        return new Caveats(
                shortOfGoal, checks, crashed, undefined, flat, limitStates, failsAtMedians, repeated, masked);
    }

    /** Whether the undefined probability is worth a warning: a tenth of what the tolerance allows. It is in the interval anyway. */
    public boolean undefinedMatters(Settings settings, double pf) {
        return undefined > new Goal(settings).tolerance() * pf / 10;
    }
}

package io.sysrel.core.internal.learning;

import java.util.List;

/**
 * What stands between an estimate and trust.
 *
 * @param unsettled whether more runs are needed to meet the tolerance
 * @param checks the runs that must still test the surrogates
 * @param crashed the probability whose outcome is hidden by crashed runs
 * @param undefined the probability that a formula has no value
 * @param flat the black boxes of several inputs that have given one value in every run
 */
public record Doubts(boolean unsettled, List<Point> checks, double crashed, double undefined, List<String> flat) {

    static final Doubts NONE = new Doubts(false, List.of(), 0, 0, List.of());
}

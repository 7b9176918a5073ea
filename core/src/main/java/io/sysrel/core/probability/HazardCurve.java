package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.StandardNormal;
import java.util.stream.DoubleStream;

/**
 * A table whose logarithm of exceedance is a straight line between its values, or between their logarithms. The first line
 * goes on down to where exceedance is certain, and the last without end.
 *
 * @param hazards by place, minus the logarithm of exceedance
 * @param logarithmic whether a place is the logarithm of a value, and not the value
 */
record HazardCurve(Tabulated hazards, boolean logarithmic) implements Marginal {
    @Override
    public double fromStandard(double z) {
        return valueAt(-StandardNormal.logCdf(-z));
    }

    private double valueAt(double hazard) {
        double place = hazards.fromStandard(hazard);
        return logarithmic ? Math.exp(place) : place;
    }

    @Override
    public double toStandard(double x) {
        return x <= lower()
                ? Double.NEGATIVE_INFINITY
                : -StandardNormal.fromLogCdf(-Math.max(0, hazards.toStandard(logarithmic ? Math.log(x) : x)));
    }

    @Override
    public double mean() {
        return hasMoment(1) ? Moments.mean(this, breaks()) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double std() {
        return hasMoment(2) ? Moments.std(this, breaks()) : Double.POSITIVE_INFINITY;
    }

    /** A tail that falls as a power has only the moments of lower order. The slope of a table is good to some digits. */
    private boolean hasMoment(int order) {
        double last = hazards.scores()[hazards.scores().length - 1];
        return !logarithmic || order * (hazards.fromStandard(last + 1) - hazards.fromStandard(last)) < 1 - 1e-6;
    }

    private double[] breaks() {
        return DoubleStream.of(hazards.scores())
                .map(hazard -> -StandardNormal.fromLogCdf(-hazard))
                .toArray();
    }

    @Override
    public double lower() {
        return valueAt(0);
    }

    @Override
    public double upper() {
        return Double.POSITIVE_INFINITY;
    }
}

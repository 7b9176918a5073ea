package io.sysrel.core.probability;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.Stratified;
import java.util.stream.DoubleStream;

/**
 * The greatest of some independent draws, {@code F^count}, for a side of 1; and the least for -1. The count need not be whole.
 */
record Extreme(Marginal base, double count, int side) implements Marginal, Stratified, Untabulated {
    static Marginal of(Marginal base, double count, int side) {
        Extreme extreme = new Extreme(base, count, side);
        return count == 1
                ? base
                : Discrete.tableOf(base).<Marginal>map(extreme::table).orElse(extreme);
    }

    private Discrete table(Discrete draw) {
        return Discrete.of(
                draw.values(),
                Vectors.of(
                        draw.values().length,
                        k -> Math.exp(StandardNormal.logBetween(ownScore(draw.end(k)), ownScore(draw.end(k + 1))))));
    }

    /** On the scale {@code log(-log F)}, a power of F is a shift. */
    private double shifted(double z, double logCount) {
        return Double.isFinite(z) ? side * StandardNormal.fromLogLog(StandardNormal.logLog(side * z) + logCount) : z;
    }

    private double ownScore(double baseScore) {
        return shifted(baseScore, Math.log(count));
    }

    @Override
    public double fromStandard(double z) {
        return base.fromStandard(shifted(z, -Math.log(count)));
    }

    @Override
    public double exactly(double z) {
        return Untabulated.quantile(base, shifted(z, -Math.log(count)));
    }

    @Override
    public double toStandard(double x) {
        return ownScore(base.toStandard(x));
    }

    @Override
    public double mean() {
        return tooHeavy(base.mean()) ? side * Double.POSITIVE_INFINITY : Moments.mean(this, cuts());
    }

    @Override
    public double std() {
        return tooHeavy(base.std()) ? Double.POSITIVE_INFINITY : Moments.std(this, cuts());
    }

    /** A moment that one draw lacks is lacking too if the tail on this side has no end. */
    private boolean tooHeavy(double moment) {
        return !Double.isFinite(moment) && Double.isInfinite(side > 0 ? upper() : lower());
    }

    @Override
    public double lower() {
        return base.lower();
    }

    @Override
    public double upper() {
        return base.upper();
    }

    @Override
    public double[] cuts() {
        return base instanceof Stratified strata
                ? DoubleStream.of(strata.cuts()).map(this::ownScore).toArray()
                : new double[0];
    }

    @Override
    public boolean discrete() {
        return false;
    }
}

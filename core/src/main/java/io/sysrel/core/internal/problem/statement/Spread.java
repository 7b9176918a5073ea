package io.sysrel.core.internal.problem.statement;

import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.probability.Marginal;

/** A range in the place of a marginal, by which runs are spread over it and its coordinate is scaled. No probability is taken under it. */
record Spread(Range range) implements Marginal {
    @Override
    public double fromStandard(double z) {
        return range.valueAt(z);
    }

    @Override
    public double toStandard(double x) {
        return range.scoreOf(x);
    }

    @Override
    public double lower() {
        return range.lower();
    }

    @Override
    public double upper() {
        return range.upper();
    }

    @Override
    public double mean() {
        return range.valueAt(0);
    }

    @Override
    public double std() {
        return (upper() - lower()) / (2 * Range.END);
    }
}

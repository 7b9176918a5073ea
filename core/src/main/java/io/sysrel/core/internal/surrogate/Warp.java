package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The map from an output y to the value that Kriging models: {@code (y - shift) / scale}, or its {@code asinh} if bent.
 * Far from the shift asinh acts as a logarithm, but unlike one it rules out no value, so failure stays possible.
 */
public record Warp(double shift, double scale, boolean bent) {

    static Warp straight(double[] y) {
        double mean = Vectors.sum(y) / y.length;
        double widest =
                Arrays.stream(y).map(value -> Math.abs(value - mean)).max().orElse(0);
        return new Warp(mean, widest > 0 ? widest : 1, false);
    }

    /** The bends worth trying: logarithms from below and from above, and one that tames both tails about zero. */
    static List<Warp> bends(double[] y) {
        double low = Vectors.quantile(y, 0);
        double high = Vectors.quantile(y, 1);
        double median = Vectors.quantile(y, 0.5);
        List<Warp> bends = new ArrayList<>();
        if (low > 0 || high < 0) {
            bends.add(new Warp(0, Math.min(Math.abs(low), Math.abs(high)) / 100, true));
        } else {
            bends.add(new Warp(0, Vectors.quantile(Vectors.of(y.length, i -> Math.abs(y[i])), 0.75), true));
        }
        double half = (high - median < median - low ? high - median : low - median) / 2;
        bends.add(new Warp(median + 3 * half, Math.abs(half) / 10, true));
        bends.removeIf(bend -> !(bend.scale() > 1e-9 * (high - low)));
        return bends;
    }

    double apply(double y) {
        double t = (y - shift) / scale;
        return bent ? Math.copySign(Math.log(Math.abs(t) + Math.hypot(t, 1)), t) : t;
    }

    double logSlope(double y) {
        return -Math.log(scale) - (bent ? Math.log(Math.hypot((y - shift) / scale, 1)) : 0);
    }

    /** {@link #invert(double)} for a column. */
    public double[] invert(double[] values) {
        double[] outputs = new double[values.length];
        for (int s = 0; s < values.length; s++) {
            outputs[s] = invert(values[s]);
        }
        return outputs;
    }

    /** The output that a modelled value stands for. */
    public double invert(double value) {
        if (!bent) {
            return shift + scale * value;
        }
        // The limit keeps a wild draw finite, so that formulas of it stay defined.
        double grown = Math.exp(Math.max(-200, Math.min(200, value)));
        return shift + scale * (grown - 1 / grown) / 2;
    }
}

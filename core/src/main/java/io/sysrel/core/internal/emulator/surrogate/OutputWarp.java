package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The map from an output y to the value that Kriging models (Snelson et al. 2004): {@code (y - shift) / scale}, or the
 * {@code asinh} of that. Far from the shift asinh acts as a logarithm, but unlike one it rules out no value, so failure
 * stays possible.
 */
public record OutputWarp(double shift, double scale, boolean asinh) {
    /** With a scale this many times below the smallest output, asinh is a logarithm over all the runs to 3e-5. */
    private static final double LOGARITHM_DEPTH = 100;

    /** A warp that tames both tails stays nearly linear over this share of the runs. */
    private static final double LINEAR_SHARE = 0.75;

    /** A scale this small beside the outputs' range comes from ties, and would warp by rounding error. */
    private static final double LEAST_SCALE = 1e-9;

    /** Keeps a wild draw finite, so that formulas of it stay defined. */
    private static final double LARGEST_EXPONENT = 200;

    /** The warp that only centres and scales. */
    public static OutputWarp linear(double[] y) {
        double mean = Vectors.sum(y) / y.length;
        double widest =
                Arrays.stream(y).map(value -> Math.abs(value - mean)).max().orElse(0);
        return new OutputWarp(mean, widest > 0 ? widest : 1, false);
    }

    /** The nonlinear warps worth trying: one about zero, and a logarithm from just beyond the outputs' shorter tail. */
    public static List<OutputWarp> nonlinear(double[] y) {
        double low = Vectors.quantile(y, 0);
        double high = Vectors.quantile(y, 1);
        double median = Vectors.quantile(y, 0.5);
        List<OutputWarp> warps = new ArrayList<>();
        if (low > 0 || high < 0) {
            warps.add(new OutputWarp(0, Math.min(Math.abs(low), Math.abs(high)) / LOGARITHM_DEPTH, true));
        } else {
            warps.add(new OutputWarp(
                    0, Vectors.quantile(Vectors.of(y.length, i -> Math.abs(y[i])), LINEAR_SHARE), true));
        }
        double half = (high - median < median - low ? high - median : low - median) / 2;
        warps.add(new OutputWarp(median + 3 * half, Math.abs(half) / 10, true));
        warps.removeIf(warp -> !(warp.scale() > LEAST_SCALE * (high - low)));
        return warps;
    }

    public double apply(double y) {
        double t = (y - shift) / scale;
        return asinh ? Math.copySign(Math.log(Math.abs(t) + Math.hypot(t, 1)), t) : t;
    }

    /** The logarithm of the derivative of {@link #apply}. */
    public double logSlope(double y) {
        return -Math.log(scale) - (asinh ? Math.log(Math.hypot((y - shift) / scale, 1)) : 0);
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
        if (!asinh) {
            return shift + scale * value;
        }
        double grown = Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, value)));
        return shift + scale * (grown - 1 / grown) / 2;
    }
}

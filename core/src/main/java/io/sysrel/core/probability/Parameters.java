package io.sysrel.core.probability;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Checks of parameters. Each message starts with the parameter's name, so that a reader of files can place it. */
final class Parameters {

    /** Shares written to four decimals, such as thirds, miss one by less than this. */
    private static final double SUM_ROUNDING = 1.5e-4;

    /** A sum may be off only by so much of its smallest share, or the error might be a slip in that share. */
    private static final double OF_SMALLEST_SHARE = 0.01;

    /** What adding doubles may lose. */
    private static final double ROUND_OFF = 1e-12;

    private Parameters() {}

    static double[] shares(String name, double[] shares) {
        DoubleStream.of(shares).forEach(share -> require(share >= 0 && share <= 1, name, "lie between 0 and 1", share));
        double sum = DoubleStream.of(shares).sum();
        double smallest =
                DoubleStream.of(shares).filter(share -> share > 0).min().orElse(0);
        require(
                Math.abs(sum - 1) <= ROUND_OFF + Math.min(SUM_ROUNDING, OF_SMALLEST_SHARE * smallest),
                name,
                "add up to 1",
                BigDecimal.valueOf(sum).round(new MathContext(12)).doubleValue());
        return shares;
    }

    static void onePerValue(String name, int count, double[] values) {
        DoubleStream.of(values).forEach(value -> finite("values", value));
        if (count != values.length) {
            throw new IllegalArgumentException(
                    name + " must have one number for each of the " + values.length + " values; got " + count);
        }
    }

    static double finite(String name, double value) {
        return require(Double.isFinite(value), name, "be a finite number", value);
    }

    static double positive(String name, double value) {
        return require(finite(name, value) > 0, name, "be positive", value);
    }

    static double correlation(String name, double value) {
        return require(Math.abs(value) < 1, name, "lie strictly between -1 and 1", value);
    }

    static void bounds(double lower, double upper) {
        require(finite("lower", lower) < finite("upper", upper), "upper", "be above lower (" + lower + ")", upper);
        finite("upper - lower", upper - lower);
    }

    static double require(boolean holds, String name, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(name + " must " + rule + "; got " + value);
        }
        return value;
    }
}

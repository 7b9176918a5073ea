package io.sysrel.core.probability;

/** Checks of parameters. Each message starts with the parameter's name, so that a reader of files can place it. */
final class Parameters {

    private Parameters() {}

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

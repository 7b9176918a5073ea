package io.sysrel.core.internal.math.probability;

/** Arithmetic on logarithms that neither overflows nor loses small terms. */
public final class Logs {

    /** Below this exponent, {@code 1 + exp(a)} rounds to one. */
    static final double NEGLIGIBLE = -37;

    private static final Table SOFTPLUS = Table.relative(a -> Math.log1p(Math.exp(a)), -37, 0);

    private Logs() {}

    /** {@code log(1 + exp(a))}. */
    public static double softplus(double a) {
        return Math.max(a, 0) + SOFTPLUS.at(-Math.abs(a));
    }

    /** {@code log(log(1 + exp(a)))}, the inverse of {@link #logExpm1Exp}. */
    public static double logSoftplus(double a) {
        return a < NEGLIGIBLE ? a : Math.log(softplus(a));
    }

    /** {@code log(exp(exp(s)) - 1)}. */
    public static double logExpm1Exp(double s) {
        return s < NEGLIGIBLE ? s : logExpm1(Math.exp(s));
    }

    /** {@code log(exp(a) - 1)} for positive {@code a}. */
    public static double logExpm1(double a) {
        return a > -NEGLIGIBLE ? a : Math.log(expm1(a));
    }

    /** {@code log(exp(a) + exp(b))}. */
    public static double add(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + softplus(-Math.abs(a - b));
    }

    /** {@code log(exp(a) - exp(b))}; minus infinity unless {@code a > b}. */
    public static double subtract(double a, double b) {
        return a > b ? a + complement(b - a) : Double.NEGATIVE_INFINITY;
    }

    /** {@code log(1 - exp(a))} for negative {@code a}. */
    public static double complement(double a) {
        return a > -0.7 ? Math.log(-Math.expm1(a)) : Math.log1p(-Math.exp(a));
    }

    /** {@code exp(a) - 1} to 14 digits. On Java 17 {@link Math#expm1} is a native call, several times slower. */
    public static double expm1(double a) {
        if (Math.abs(a) > 0.03) {
            return Math.exp(a) - 1;
        }
        double a2 = a * a;
        return a + a2 * ((0.5 + a * (1. / 6)) + a2 * ((1. / 24 + a * (1. / 120)) + a2 * (1. / 720 + a * (1. / 5040))));
    }
}

package io.sysrel.core.internal.emulator.kernel;

/**
 * The Matern 5/2 correlation {@code (1 + a + a^2/3) exp(-a)}, with {@code a = sqrt(5) r}, over arrays.
 *
 * <p>{@code Math.exp} keeps a loop from being vectorised and took most of a prediction's time. Here {@code expm1} of
 * {@code -a/256} comes from its series and is doubled eight times by {@code e <- e (e + 2)}, which keeps the absolute
 * error near 1e-16. The work is cut into short loops since the JIT does not vectorise long ones.
 */
final class Matern {

    /** The correlation at a = 48 is 1e-18: nothing beyond it matters. */
    private static final double FAR = 48;

    private Matern() {}

    /** Fills {@code a} with {@code sqrt(rate * squares)}, and {@code decay} with {@code exp(-a)}. */
    static void decay(double rate, double[] squares, double[] a, double[] decay, int count) {
        for (int s = 0; s < count; s++) {
            // Rounding can leave a squared distance just below zero.
            a[s] = Math.min(FAR, Math.sqrt(Math.abs(rate * squares[s])));
        }
        for (int s = 0; s < count; s++) {
            double t = a[s] * (-1.0 / 256);
            decay[s] = 1.0 / 120 + t * (1.0 / 720 + t * (1.0 / 5040 + t * (1.0 / 40320)));
        }
        for (int s = 0; s < count; s++) {
            double t = a[s] * (-1.0 / 256);
            decay[s] = 1.0 / 6 + t * (1.0 / 24 + t * decay[s]);
        }
        for (int s = 0; s < count; s++) {
            double t = a[s] * (-1.0 / 256);
            decay[s] = t * (1 + t * (1.0 / 2 + t * decay[s]));
        }
        for (int s = 0; s < count; s++) {
            double e = decay[s];
            e *= e + 2;
            e *= e + 2;
            e *= e + 2;
            decay[s] = e * (e + 2);
        }
        for (int s = 0; s < count; s++) {
            double e = decay[s];
            e *= e + 2;
            e *= e + 2;
            e *= e + 2;
            decay[s] = (e + 1) * (e + 1);
        }
    }

    /** Adds multiples of this correlation and of Matern 3/2, {@code (1 + a) exp(-a)}, from what {@link #decay} left. */
    static void add(double[] target, double smooth, double rough, double[] a, double[] decay, int count) {
        double both = smooth + rough;
        double third = smooth / 3;
        for (int s = 0; s < count; s++) {
            target[s] += decay[s] * (both + a[s] * (both + a[s] * third));
        }
    }
}

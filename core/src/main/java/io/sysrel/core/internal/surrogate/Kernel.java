package io.sysrel.core.internal.surrogate;

import org.jspecify.annotations.Nullable;

/**
 * A covariance function, up to a common factor. With {@code v = scales * x} and {@code w = slopes * x}, element by
 * element,
 *
 * <pre>k(x, x') = w.w' + quadratic (v.v')^2 + squares sum(v_i^2 v'_i^2) + matern M(a) + rough R(a)</pre>
 *
 * where {@code a = sqrt(5) |v - v'| / length}, M is the Matern 5/2 correlation and R the Matern 3/2, which suits kinks; plus {@code noise} where x and x' are the same run.
 *
 * @param slopes empty for a kernel with no polynomial terms
 */
public record Kernel(
        double[] scales,
        double[] slopes,
        double quadratic,
        double squares,
        double matern,
        double rough,
        double length,
        double noise,
        @Nullable Ridge ridge) {

    /** A further term, {@code variance R(sqrt(3) |direction.(x - x')| / length)}, for one direction that has detail of its own. */
    public record Ridge(double[] direction, double variance, double length) {
        double rate() {
            return 3 / (length * length);
        }
    }

    /** The plain anisotropic Matern 5/2 correlation; each scale is one over a correlation length. */
    public static Kernel matern(double[] scales, double nugget) {
        return new Kernel(scales, new double[0], 0, 0, 1, 0, 1, nugget, null);
    }

    boolean hasPolynomials() {
        return slopes.length > 0;
    }

    /** The factor that turns {@code |v - v'|^2} into the {@code a^2} of {@link Matern}. */
    double rate() {
        return 5 / (length * length);
    }
}

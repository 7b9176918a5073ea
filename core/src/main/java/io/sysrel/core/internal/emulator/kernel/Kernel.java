package io.sysrel.core.internal.emulator.kernel;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A covariance function, up to the process variance: the sum of its terms, plus {@code noise} where two points are the
 * same run. The terms see a point x as {@code v = scales * x}, element by element.
 *
 * @param scales each input's relevance, which is one over its correlation length
 * @param polynomial null where the polynomials are in the trend instead
 * @param noise the nugget
 */
public record Kernel(
        double[] scales,
        MaternTerm matern,
        @Nullable PolynomialTerm polynomial,
        @Nullable RidgeTerm ridge,
        double noise) {

    /** The plain anisotropic Matern 5/2 correlation. */
    public static Kernel matern(double[] scales, double nugget) {
        return new Kernel(scales, new MaternTerm(1, 0, 1), null, null, nugget);
    }

    public Kernel withNoise(double other) {
        return new Kernel(scales, matern, polynomial, ridge, other);
    }

    /** Whether it is that of the automatic surrogate, which alone has a polynomial term and learns its noise. */
    public boolean automatic() {
        return polynomial != null;
    }

    /** The terms that it has, in the order in which they are summed. */
    KernelTerm[] terms() {
        return Stream.<@Nullable KernelTerm>of(matern, polynomial, ridge)
                .filter(Objects::nonNull)
                .toArray(KernelTerm[]::new);
    }
}

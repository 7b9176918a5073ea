package io.sysrel.protocol.learning;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Kernel}, with its terms side by side.
 *
 * @param slopes empty, with {@code quadratic} and {@code squares} zero, if it has no polynomial term
 * @param matern the variance of the Matern 5/2 part
 * @param rough that of the Matern 3/2 part
 */
public record KernelRecord(
        double[] scales,
        double[] slopes,
        double quadratic,
        double squares,
        double matern,
        double rough,
        double length,
        double noise,
        @Nullable Ridge ridge) {

    /** A {@link Kernel.RidgeTerm}. */
    public record Ridge(double[] direction, double variance, double length) {}

    static KernelRecord of(Kernel kernel) {
        Kernel.PolynomialTerm polynomial =
                Objects.requireNonNullElse(kernel.polynomial(), new Kernel.PolynomialTerm(new double[0], 0, 0));
        Kernel.RidgeTerm ridge = kernel.ridge();
        return new KernelRecord(
                kernel.scales(),
                polynomial.slopes(),
                polynomial.quadratic(),
                polynomial.squares(),
                kernel.matern().smooth(),
                kernel.matern().rough(),
                kernel.matern().length(),
                kernel.noise(),
                ridge == null ? null : new Ridge(ridge.direction(), ridge.variance(), ridge.length()));
    }

    Kernel toCore() {
        return new Kernel(
                scales,
                new Kernel.MaternTerm(matern, rough, length),
                slopes.length == 0 ? null : new Kernel.PolynomialTerm(slopes, quadratic, squares),
                ridge == null ? null : new Kernel.RidgeTerm(ridge.direction(), ridge.variance(), ridge.length()),
                noise);
    }
}

package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * FORM and SORM at the design point of a mode in which some margins fail together.
 *
 * <p>FORM is the probability beyond their tangent planes (Hohenbichler and Rackwitz 1983). SORM divides that by {@code
 * sqrt(det H)}, where H is the Hessian of {@code |u|^2 / 2 + sum of multiplier times margin} along the boundary. For one margin
 * that is Breitung's (1984) formula.
 *
 * @param multipliers Lagrange's, one for each margin; zero for one that does not bound the point
 * @param sorm null where the boundary bends towards the origin as fast as a sphere does, or has too many variables
 */
public record Approximation(
        double[] point,
        double[] multipliers,
        double form,
        @Nullable Double sorm) {
    /** Steps of the differences, in standard deviations: large enough for outputs that are printed to six digits. */
    public static final double SLOPE_STEP = 0.01;

    private static final double CURVATURE_STEP = 0.05;

    /** A margin bounds the start if its boundary is this near. */
    private static final double ACTIVE = 0.1;

    private static final int MOST_STEPS = 60;
    private static final double CONVERGED = 1e-4;

    /** A point this much further out than the start is no improvement on it, but another stationary point. */
    private static final double WORSE = 0.01;

    /** A Hessian takes the square of this many predictions. */
    private static final int MOST_CURVED_VARIABLES = 100;

    /** Below this determinant the factor exceeds ten, and the asymptotic formula no longer holds. */
    private static final double FLATTEST = 0.01;

    private record Tangent(double value, double[] gradient) {
        static Tangent of(Margin margin, double[] u) {
            int d = u.length;
            double[] values = margin.at(Rows.of(
                    2 * d + 1, k -> Vectors.of(d, i -> u[i] + (i == k / 2 ? SLOPE_STEP * (1 - 2 * (k % 2)) : 0))));
            return new Tangent(
                    values[2 * d], Vectors.of(d, i -> (values[2 * i] - values[2 * i + 1]) / (2 * SLOPE_STEP)));
        }

        /** From the point to the plane, positive on the safe side. */
        double clearance() {
            return value / Vectors.norm(gradient);
        }

        HalfSpaces.HalfSpace failing(double[] u) {
            double[] normal = Vectors.times(-1 / Vectors.norm(gradient), gradient);
            return new HalfSpaces.HalfSpace(normal, Vectors.dot(normal, u) + clearance());
        }
    }

    /**
     * Refines a design point by the iteration of Rackwitz and Fiessler (1978), damped where it swings.
     *
     * @param margins all in the same variables, and all failed at the start
     * @return empty where the boundary is not smooth there, as at a jump or a value of a discrete input
     */
    public static Optional<Approximation> near(List<Margin> margins, double[] start) {
        double[] u = start.clone();
        List<Tangent> tangents = tangents(margins, u);
        BitSet active = new BitSet();
        for (int j = 0; j < margins.size(); j++) {
            active.set(j, Math.abs(tangents.get(j).clearance()) < ACTIVE);
        }
        double damping = 1;
        double last = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS && !active.isEmpty(); step++) {
            double[] multipliers = multipliers(tangents, u, active);
            double[] move = Vectors.times(-1, u);
            for (int j : active.stream().toArray()) {
                Vectors.add(move, -multipliers[j], tangents.get(j).gradient(), u.length);
            }
            double length = Vectors.norm(move);
            if (!(length >= CONVERGED)) {
                return length < CONVERGED
                                && Vectors.norm(u) <= Vectors.norm(start) + WORSE
                                && tangents.stream().noneMatch(each -> each.clearance() > WORSE)
                        ? Optional.of(at(margins, tangents, multipliers, u))
                        : Optional.empty();
            }
            damping = length > last ? damping / 2 : damping;
            last = length;
            Vectors.add(u, damping, move, u.length);
            tangents = tangents(margins, u);
        }
        return Optional.empty();
    }

    private static List<Tangent> tangents(List<Margin> margins, double[] u) {
        return margins.stream().map(margin -> Tangent.of(margin, u)).toList();
    }

    /** Those of the nearest point on the active tangent planes. A plane that does not hold that point back is dropped. */
    private static double[] multipliers(List<Tangent> tangents, double[] u, BitSet active) {
        double[] all = new double[tangents.size()];
        while (!active.isEmpty()) {
            Orthonormal span = new Orthonormal();
            for (int j : active.stream().toArray()) {
                active.set(j, span.add(tangents.get(j).gradient(), CONVERGED));
            }
            int[] kept = active.stream().toArray();
            if (kept.length == 0) {
                break;
            }
            Triangular gram = span.transposedFactor();
            double[] own = gram.solveTransposed(gram.solve(Vectors.of(
                    kept.length,
                    k -> tangents.get(kept[k]).value()
                            - Vectors.dot(tangents.get(kept[k]).gradient(), u))));
            int least = Vectors.leastAt(kept.length, k -> own[k]);
            if (own[least] > 0) {
                IntStream.range(0, kept.length).forEach(k -> all[kept[k]] = own[k]);
                break;
            }
            active.clear(kept[least]);
        }
        return all;
    }

    private static Approximation at(List<Margin> margins, List<Tangent> tangents, double[] multipliers, double[] u) {
        double form = HalfSpaces.intersection(tangents.stream()
                .filter(tangent -> Double.isFinite(tangent.clearance()))
                .map(tangent -> tangent.failing(u))
                .toList());
        double determinant = u.length > MOST_CURVED_VARIABLES ? 0 : determinant(margins, tangents, multipliers, u);
        return new Approximation(
                u,
                multipliers,
                form,
                determinant > FLATTEST ? Double.valueOf(Math.min(1, form / Math.sqrt(determinant))) : null);
    }

    /** That of H; zero unless H is positive definite. */
    private static double determinant(List<Margin> margins, List<Tangent> tangents, double[] multipliers, double[] u) {
        int[] active = IntStream.range(0, multipliers.length)
                .filter(j -> multipliers[j] > 0)
                .toArray();
        Orthonormal basis = new Orthonormal();
        IntStream.of(active).forEach(j -> basis.add(tangents.get(j).gradient(), 0));
        IntStream.range(0, u.length).forEach(i -> basis.add(Vectors.of(u.length, k -> k == i ? 1 : 0), CONVERGED));
        int n = basis.size() - active.length;
        // Second differences along the sum of each pair of axes, so that an axis with itself gives four times its own.
        Rows<Standard> points = Rows.of(n * n * 2, k -> {
            double[] point = u.clone();
            for (int axis : new int[] {k / 2 / n, k / 2 % n}) {
                Vectors.add(point, CURVATURE_STEP * (1 - 2 * (k % 2)), basis.vector(active.length + axis), u.length);
            }
            return point;
        });
        double[] second = new double[n * n];
        for (int j : n == 0 ? new int[0] : active) {
            double[] values = margins.get(j).at(points);
            for (int k = 0; k < second.length; k++) {
                second[k] += multipliers[j]
                        * (values[2 * k]
                                + values[2 * k + 1]
                                - 2 * tangents.get(j).value())
                        / (CURVATURE_STEP * CURVATURE_STEP);
            }
        }
        double[][] hessian = IntStream.range(0, n)
                .mapToObj(a -> Vectors.of(
                        n,
                        b -> (a == b ? 1 : 0) + (second[a * n + b] - (second[a * n + a] + second[b * n + b]) / 4) / 2))
                .toArray(double[][]::new);
        return n == 0
                ? 1
                : Triangular.cholesky(hessian)
                        .map(factor -> Math.exp(2 * factor.logDeterminant()))
                        .orElse(0.0);
    }
}

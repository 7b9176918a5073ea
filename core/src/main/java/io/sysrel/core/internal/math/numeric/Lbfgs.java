package io.sysrel.core.internal.math.numeric;

import java.util.ArrayList;
import java.util.List;

/** Limited-memory BFGS (Nocedal 1980), projected on a box. Hipparchus has no quasi-Newton method with bounds. */
public final class Lbfgs {

    /** Steps remembered; more rarely help, and each costs two passes over the vector. */
    private static final int MEMORY = 10;

    /** A step that does not descend is shortened by this factor, and given up below this length. */
    private static final double BACKTRACK = 0.3;

    private static final double SHORTEST_STEP = 1e-3;

    /** A step along which the function is not convex would make the inverse Hessian indefinite. */
    private static final double LEAST_CURVATURE = 1e-10;

    /** The parameters are logarithms: a longer step would leap over whole regimes. */
    private static final double LONGEST_STEP = 1.5;
    /** Objectives are log-probabilities, where smaller gains mean nothing. */
    private static final double NEGLIGIBLE_GAIN = 2e-3;

    private Lbfgs() {}

    /** A function that also fills in its gradient; infinite where it is undefined. */
    @FunctionalInterface
    public interface Objective {
        double at(double[] point, double[] gradient);
    }

    /** The best point found. */
    public record Minimum(double[] point, double value) {}

    private record Pair(double[] step, double[] change, double curvature) {}

    public static Minimum minimise(
            Objective objective, double[] start, double[] lower, double[] upper, int iterations) {
        int n = start.length;
        double[] point = Vectors.of(n, i -> Math.max(lower[i], Math.min(upper[i], start[i])));
        double[] gradient = new double[n];
        double value = objective.at(point, gradient);
        List<Pair> memory = new ArrayList<>();
        // Steps in a row that gained next to nothing; a failed step of steepest descent counts as two.
        int idle = 0;
        for (int iteration = 0; iteration < iterations && idle < 2 && Double.isFinite(value); iteration++) {
            double[] free = gradient.clone();
            for (int i = 0; i < n; i++) {
                if ((point[i] <= lower[i] && free[i] > 0) || (point[i] >= upper[i] && free[i] < 0)) {
                    free[i] = 0;
                }
            }
            double[] direction = direction(free, memory);
            double[] next = new double[n];
            double[] nextGradient = new double[n];
            double nextValue = value;
            for (double length = 1; length > SHORTEST_STEP && !(nextValue < value); length *= BACKTRACK) {
                for (int i = 0; i < n; i++) {
                    next[i] = Math.max(lower[i], Math.min(upper[i], point[i] + length * direction[i]));
                }
                nextValue = objective.at(next, nextGradient);
            }
            if (!(nextValue < value)) {
                idle += memory.isEmpty() ? 2 : 1;
                memory.clear();
                continue;
            }
            remember(memory, difference(next, point), difference(nextGradient, gradient));
            idle = value - nextValue < NEGLIGIBLE_GAIN ? idle + 1 : 0;
            point = next;
            gradient = nextGradient;
            value = nextValue;
        }
        return new Minimum(point, value);
    }

    private static double[] difference(double[] a, double[] b) {
        return Vectors.of(a.length, i -> a[i] - b[i]);
    }

    private static void remember(List<Pair> memory, double[] step, double[] change) {
        double curvature = Vectors.dot(step, change);
        if (curvature > LEAST_CURVATURE) {
            memory.add(new Pair(step, change, curvature));
            if (memory.size() > MEMORY) {
                memory.remove(0);
            }
        }
    }

    /** The two-loop recursion: minus the inverse Hessian times the gradient. */
    private static double[] direction(double[] gradient, List<Pair> memory) {
        int n = gradient.length;
        double[] direction = Vectors.times(-1, gradient);
        double[] parts = new double[memory.size()];
        for (int k = parts.length - 1; k >= 0; k--) {
            Pair pair = memory.get(k);
            parts[k] = Vectors.dot(pair.step(), direction) / pair.curvature();
            Vectors.add(direction, -parts[k], pair.change(), n);
        }
        if (!memory.isEmpty()) {
            Pair last = memory.get(memory.size() - 1);
            direction = Vectors.times(last.curvature() / Vectors.dot(last.change(), last.change()), direction);
        }
        for (int k = 0; k < parts.length; k++) {
            Pair pair = memory.get(k);
            Vectors.add(direction, parts[k] - Vectors.dot(pair.change(), direction) / pair.curvature(), pair.step(), n);
        }
        double longest = LONGEST_STEP;
        for (double element : direction) {
            longest = Math.max(longest, Math.abs(element));
        }
        return Vectors.times(LONGEST_STEP / longest, direction);
    }
}

package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.numeric.Lbfgs;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the member of a family that explains a sample best. */
final class MaximumLikelihood {
    private static final int ITERATIONS = 400;

    /** L-BFGS stops early where the likelihood is flat, and gains digits by starting afresh. */
    private static final int RESTARTS = 4;

    /** Central differences with this step give a slope to about ten digits. */
    private static final double STEP = 1e-5;

    /** The optimiser's tolerances suit the log-likelihood of very many values, and it is given that of one. */
    private static final double WEIGHT = 1e6;

    /** A coordinate beyond this share of its limit has run into it. */
    private static final double AT_LIMIT = 0.99;

    /** A lower end is looked for at distances whose logarithms are this far apart. */
    private static final double SCAN = 0.5;

    private MaximumLikelihood() {}

    /**
     * The sample needs two different exact values, all of which the family can have.
     *
     * @throws IllegalArgumentException if the likelihood has no maximum
     */
    static Member fit(Family family, Held held, Sample sample) {
        if (family == Family.UNIFORM) {
            return new Member(family, 0, sample.least(), sample.greatest() - sample.least(), 0, 0);
        }
        Likelihood likelihood = new Likelihood(family, held, sample);
        double[] upper = likelihood.coordinates().limits();
        double[] lower = Vectors.times(-1, upper);
        double[] start = new double[upper.length];
        if (likelihood.coordinates().fitsLowerEnd()) {
            start = localMaximum(new Likelihood(family, held, sample.condensed()));
            lower[0] = start[0] - SCAN;
            upper[0] = start[0] + SCAN;
        }
        double[] found = maximum(likelihood, start, lower, upper);
        double[] limits = likelihood.coordinates().limits();
        // With endless degrees of freedom, Student's is the normal distribution, which is a fit like any other.
        int unbounded = IntStream.range(family == Family.STUDENT && held.nu() == null ? 1 : 0, limits.length)
                .filter(k -> Math.abs(found[k]) > AT_LIMIT * limits[k])
                .findFirst()
                .orElse(-1);
        if (unbounded >= 0 || !Double.isFinite(likelihood.meanLog(found))) {
            throw new IllegalArgumentException(
                    unbounded == 0 && (family == Family.GEV || family == Family.GENERALIZED_PARETO)
                            ? "fit finds no shape between -1 and 1 for these values; try "
                                    + (family == Family.GEV ? "gumbel" : "exponential")
                            : "fit finds no likeliest parameters for these values; try another family");
        }
        return likelihood.coordinates().member(found);
    }

    /** The likelihood may grow without bound as the lower end nears the least value, so the estimate is a local maximum. */
    private static double[] localMaximum(Likelihood likelihood) {
        double[] limits = likelihood.coordinates().limits();
        List<double[]> profile = new ArrayList<>();
        for (double place = -limits[0]; place <= limits[0]; place += SCAN) {
            double[] start = new double[limits.length];
            double[] lower = Vectors.times(-1, limits);
            double[] upper = limits.clone();
            start[0] = place;
            lower[0] = place;
            upper[0] = place;
            profile.add(maximum(likelihood, start, lower, upper));
        }
        double[] heights = profile.stream().mapToDouble(likelihood::meanLog).toArray();
        // Towards the limiting form the profile is flat, and its round-off makes no maximum.
        double noise = 1e-7;
        return IntStream.range(1, heights.length - 1)
                .filter(k -> heights[k] >= Math.max(heights[k - 1], heights[k + 1])
                        && 2 * heights[k] > heights[k - 1] + heights[k + 1] + noise)
                .boxed()
                .max(Comparator.comparingDouble(k -> heights[k]))
                .map(profile::get)
                .orElseThrow(() -> new IllegalArgumentException(
                        "fit finds no lower end, since the values are skewed too much or too little for this family;"
                                + " give location as a number, or try another family"));
    }

    private static double[] maximum(Likelihood likelihood, double[] start, double[] lower, double[] upper) {
        Lbfgs.Objective objective = (point, gradient) -> {
            for (int i = 0; i < point.length; i++) {
                double[] moved = point.clone();
                moved[i] += STEP;
                double above = lower[i] == upper[i] ? 0 : likelihood.meanLog(moved);
                moved[i] -= 2 * STEP;
                gradient[i] = lower[i] == upper[i] ? 0 : WEIGHT * (likelihood.meanLog(moved) - above) / (2 * STEP);
            }
            double value = -WEIGHT * likelihood.meanLog(point);
            return Double.isFinite(value + Vectors.sum(gradient)) ? value : Double.POSITIVE_INFINITY;
        };
        double[] point = start;
        for (int restart = 0; restart < RESTARTS; restart++) {
            point = Lbfgs.minimise(objective, point, lower, upper, ITERATIONS).point();
        }
        return point;
    }
}

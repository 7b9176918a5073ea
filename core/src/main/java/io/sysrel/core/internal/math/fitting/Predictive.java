package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.fitting.Fit.Use;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The distribution of a new value, given a sample: the members of a family averaged over their posterior, whose prior
 * {@link Coordinates#logPrior} states.
 */
final class Predictive {
    /** The average is tabulated out to this score, as far as the lattice carries it, and goes on straight from there. */
    private static final double REACH = 6.5;

    /** Straight lines between scores this close miss a probability by about a thousandth of itself. */
    private static final double SCORE_STEP = 0.06;

    /** The table grows outwards by this much of its axis at a time, and is not split finer than a millionth of that. */
    private static final double STRIDE = 0.5;

    private static final double FINEST = 1e-6 * STRIDE;

    /** A member with the scores of the use's bounds. */
    private record Part(DoubleUnaryOperator score, double weight, double from, double to, double logInside) {}

    private final Use use;
    private final Warped.Axis axis;
    private final List<Part> parts = new ArrayList<>();

    private Predictive(Use use, Warped.Axis axis) {
        this.use = use;
        this.axis = axis;
    }

    /**
     * One draw, such that the extreme of so many independent ones has the predictive distribution of the extreme.
     *
     * @throws IllegalArgumentException if the posterior cannot be found
     */
    static Marginal of(Family family, Held held, Sample sample, Use use) {
        Double end = held.lower();
        if (sample.complete() && use.equals(Use.ONE_DRAW) && family == Family.NORMAL) {
            return student(sample, x -> x);
        }
        if (sample.complete() && use.equals(Use.ONE_DRAW) && family == Family.LOGNORMAL && end != null) {
            return new Warped(
                    student(sample, x -> Math.log(x - end)), new Warped.Axis(end, Double.POSITIVE_INFINITY, 0, 0));
        }
        Likelihood likelihood = new Likelihood(family, held, sample.condensed());
        // The trapezoidal rule converges slowly across a corner, such as each end of a uniform member makes.
        int inBulk = family == Family.UNIFORM ? 64 : 16;
        List<Lattice.Node> nodes = Lattice.of(
                likelihood::logPosterior, likelihood.coordinates().limits(), 0.4 / Math.sqrt(sample.size()), inBulk);
        if (nodes.isEmpty()) {
            throw new IllegalArgumentException("fit cannot allow for the size of this sample; try another family");
        }
        if (family.discrete()) {
            return counts(family, nodes, likelihood.coordinates());
        }
        Predictive average = new Predictive(use, axis(family, held, sample, use));
        nodes.forEach(node -> average.add(likelihood.coordinates().member(node.point()), node.logWeight()));
        return average.tabulated();
    }

    /** Student's t with n - 1 degrees of freedom and the scale {@code s sqrt(1 + 1 / n)}, where s has the divisor n - 1. */
    private static Marginal student(Sample sample, DoubleUnaryOperator function) {
        Sample.Spread spread = sample.spread(function);
        double n = sample.size();
        return Marginals.student(n - 1, spread.mean(), spread.std() * Math.sqrt((n + 1) / (n - 1)));
    }

    private static Marginal counts(Family family, List<Lattice.Node> nodes, Coordinates coordinates) {
        double[] weights =
                nodes.stream().mapToDouble(node -> Math.exp(node.logWeight())).toArray();
        return Marginals.mixture(
                Vectors.times(1 / Vectors.sum(weights), weights),
                nodes.stream()
                        .map(node -> coordinates.member(node.point()).shape())
                        .map(mean -> family == Family.BERNOULLI ? Marginals.bernoulli(mean) : Marginals.poisson(mean))
                        .toList());
    }

    private static Warped.Axis axis(Family family, Held held, Sample sample, Use use) {
        double lower = Math.max(use.lower(), Objects.requireNonNullElse(held.lower(), Double.NEGATIVE_INFINITY));
        double upper = Math.min(use.upper(), family == Family.BETA ? held.upper() : Double.POSITIVE_INFINITY);
        Sample.Spread spread = sample.spread(new Warped.Axis(lower, upper, 0, 0)::place);
        return new Warped.Axis(lower, upper, spread.mean(), spread.std() > 0 ? spread.std() : 1);
    }

    private void add(Member member, double logWeight) {
        DoubleUnaryOperator score = member.scoreUpTo();
        double from = score.applyAsDouble(use.lower());
        double to = score.applyAsDouble(use.upper());
        double logInside = StandardNormal.logBetween(from, to);
        if (logInside > Double.NEGATIVE_INFINITY) {
            parts.add(new Part(score, Math.exp(logWeight), from, to, logInside));
        }
    }

    private Marginal tabulated() {
        NavigableMap<Double, Double> scores = new TreeMap<>();
        for (int side = -1; side <= 1; side += 2) {
            double last = 0;
            for (int k = 0; side * last < REACH && Math.abs(k * STRIDE) < Warped.Axis.LARGEST_LOG; k += side) {
                double before = last;
                last = scores.computeIfAbsent(k * STRIDE, this::score);
                if (k != 0 && axis.value(k * STRIDE) == axis.value((k - side) * STRIDE)) {
                    // The axis has reached the last value that a double can hold.
                    scores.remove(k * STRIDE);
                    break;
                }
                if (k != 0) {
                    refine(scores, (k - side) * STRIDE, before, k * STRIDE, last);
                }
            }
        }
        List<Map.Entry<Double, Double>> rising = new ArrayList<>();
        for (Map.Entry<Double, Double> node : scores.entrySet()) {
            double floor = rising.isEmpty()
                    ? -REACH - 2 * SCORE_STEP
                    : rising.get(rising.size() - 1).getValue() + SCORE_STEP / 20;
            if (node.getValue() > floor && node.getValue() < REACH + 2 * SCORE_STEP) {
                rising.add(node);
            }
        }
        return new Warped(
                Marginals.table(
                        rising.stream().mapToDouble(Map.Entry::getKey).toArray(),
                        rising.stream()
                                .mapToDouble(node -> StandardNormal.cdf(node.getValue()))
                                .toArray()),
                axis);
    }

    private void refine(Map<Double, Double> scores, double one, double itsScore, double other, double otherScore) {
        double low = Math.max(-REACH, Math.min(itsScore, otherScore));
        double high = Math.min(REACH, Math.max(itsScore, otherScore));
        if (high > low && Math.abs(itsScore - otherScore) > SCORE_STEP && Math.abs(other - one) > FINEST) {
            double middle = (one + other) / 2;
            double score = scores.computeIfAbsent(middle, this::score);
            refine(scores, one, itsScore, middle, score);
            refine(scores, middle, score, other, otherScore);
        }
    }

    /** The score of the equivalent draw at a place on the axis. */
    private double score(double place) {
        double x = axis.value(place);
        double below = 0;
        double above = 0;
        for (Part part : parts) {
            double z = Math.max(part.from(), Math.min(part.to(), part.score().applyAsDouble(x)));
            if (part.logInside() < 0) {
                z = StandardNormal.fromLogTails(
                        StandardNormal.logBetween(part.from(), z) - part.logInside(),
                        StandardNormal.logBetween(z, part.to()) - part.logInside());
            }
            double logAll = use.count() * StandardNormal.logCdf(use.side() * z);
            below += part.weight() * Math.exp(logAll);
            above -= part.weight() * Logs.expm1(logAll);
        }
        double logAll = below < above ? Math.log(below / (below + above)) : Math.log1p(-above / (below + above));
        return use.side() * StandardNormal.fromLogCdf(logAll / use.count());
    }
}

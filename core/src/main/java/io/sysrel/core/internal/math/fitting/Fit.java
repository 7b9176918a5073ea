package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A family fitted to measurements, and how well it fits them. */
public final class Fit {
    private static final int FEWEST = 3;

    /**
     * What is made of the draws. They all come from the same member, whichever that is, so it is their extreme that is averaged.
     *
     * @param lower with {@code upper}, where each is truncated
     * @param count of draws, of which the greatest is taken, or the least if {@code side} is -1
     */
    public record Use(double lower, double upper, double count, int side) {
        public static final Use ONE_DRAW = new Use(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1, 1);
    }

    /** A measurement with its plotting position (Hazen's), and the fit's value at that probability. */
    public record Point(double probability, double measured, double fitted) {}

    /** An exact value, with the shares of the sample that lie below it and up to it. */
    private record Step(double value, double below, double upTo) {}

    private record Allowance(Use use, double times) {}

    private final Family family;
    private final Held held;

    /** Without any zeros that are set apart, of which there are so many. */
    private final Sample sample;

    private final double zeros;
    private final Map<String, Double> parameters;

    /** The family's member of greatest likelihood, without the zeros. */
    private final Marginal likeliest;

    private final Map<Allowance, Marginal> predictives = new ConcurrentHashMap<>();

    /** The fit, given that a value could have been recorded. */
    private final Marginal fitted;

    private final List<Step> steps = new ArrayList<>();

    /**
     * Fits by maximum likelihood.
     *
     * @param zerosApart whether zeros get a weight of their own
     * @param lowerEnd whether the family's lower end is fitted too
     * @param given what is held fixed: where the family begins or ends, or Student's degrees of freedom
     * @throws IllegalArgumentException with a message that starts with the key at fault
     */
    public Fit(Family family, Sample all, boolean zerosApart, boolean lowerEnd, Map<String, Double> given) {
        this.family = family;
        held = held(lowerEnd, given);
        sample = new Sample(
                all.observations().stream()
                        .filter(one -> !zerosApart || one.value() != 0 || one.side() != 0)
                        .toList(),
                all.from(),
                all.to());
        zeros = all.size() - sample.size();
        requirePossible(all);
        parameters = new TreeMap<>(named(MaximumLikelihood.fit(family, held, sample)));
        parameters.putAll(given);
        likeliest = family.marginal(parameters, List.of(), false);
        fitted = Marginals.truncated(likeliest, sample.from(), sample.to());
        addSteps();
    }

    private Held held(boolean lowerEnd, Map<String, Double> given) {
        List<String> keys = family.hasLowerEnd()
                ? List.of("location")
                : family == Family.BETA
                        ? List.of("lower", "upper")
                        : family == Family.STUDENT ? List.of("nu") : List.of();
        given.keySet().stream().filter(key -> !keys.contains(key)).findFirst().ifPresent(key -> {
            throw new IllegalArgumentException(key + " cannot be given together with fit, which finds it");
        });
        boolean bounded = family == Family.BETA || (family.hasLowerEnd() && !lowerEnd);
        return new Held(
                bounded ? given.getOrDefault(keys.get(0), 0.0) : null,
                given.getOrDefault("upper", 1.0),
                given.get("nu"));
    }

    private void requirePossible(Sample all) {
        if (sample.size() < FEWEST) {
            throw new IllegalArgumentException("fit needs at least " + FEWEST + " values"
                    + (zeros > 0 ? " besides the zeros" : "") + "; got " + Wording.rounded(sample.size()));
        }
        List<Sample.Observation> exact = sample.exact();
        if (exact.size() < 2) {
            throw new IllegalArgumentException("fit needs values that differ"
                    + (exact.size() == sample.observations().size()
                            ? "; all are " + Wording.number(exact.get(0).value())
                            : ", and are not censored"));
        }
        if (family == Family.UNIFORM && !sample.complete()) {
            throw new IllegalArgumentException("fit cannot find the ends of a uniform from censored or cut-off values");
        }
        require(
                all,
                one -> (one.side() < 0 ? one.value() > all.from() : one.side() > 0 || one.value() >= all.from())
                        && (one.side() > 0 ? one.value() < all.to() : one.side() < 0 || one.value() <= all.to()),
                "inside the range that was recorded");
        Double lower = held.lower();
        if (family == Family.BETA && lower != null) {
            require(
                    sample,
                    one -> lower < one.value() && one.value() < held.upper(),
                    "strictly between lower and upper, " + Wording.number(lower) + " and "
                            + Wording.number(held.upper()) + " for a beta");
        } else if (lower != null) {
            boolean atEnd = family == Family.EXPONENTIAL || family == Family.GENERALIZED_PARETO;
            require(
                    sample,
                    one -> one.value() > lower || (atEnd && one.side() >= 0 && one.value() == lower),
                    "above " + Wording.number(lower) + " for a " + family.word());
        } else if (family.discrete()) {
            require(
                    sample,
                    one -> one.side() != 0
                            || (one.value() >= 0
                                    && one.value() == Math.rint(one.value())
                                    && (family == Family.POISSON || one.value() <= 1)),
                    (family == Family.POISSON ? "counts" : "0 or 1") + " for a " + family.word());
        }
    }

    private static void require(Sample values, Predicate<Sample.Observation> possible, String rule) {
        values.observations().stream().filter(possible.negate()).findFirst().ifPresent(one -> {
            throw new IllegalArgumentException(
                    "fit needs values that are " + rule + "; one is " + Wording.number(one.value())
                            + (one.value() == 0 && rule.startsWith("above")
                                    ? ". For zeros with a weight of their own, add zeros: apart"
                                    : ""));
        });
    }

    private Map<String, Double> named(Member member) {
        double location = member.location();
        double scale = member.scale();
        Map<String, Double> own = new TreeMap<>(
                switch (family) {
                    case NORMAL -> Map.of("mean", location, "std", scale);
                    case GUMBEL, GUMBEL_MIN, LOGISTIC -> Map.of("location", location, "scale", scale);
                    case STUDENT -> Map.of("location", location, "scale", scale, "nu", member.shape());
                    case GEV -> Map.of("location", location, "scale", scale, "shape", member.shape());
                    case UNIFORM ->
                        Map.of(
                                "lower",
                                location,
                                "upper",
                                sample.exact().get(sample.exact().size() - 1).value());
                    case BETA -> Map.of("alpha", member.shape(), "beta", member.secondShape());
                    case BERNOULLI -> Map.of("p", member.shape());
                    case POISSON -> Map.of("mean", member.shape());
                    case LOGNORMAL -> Map.of("logMean", location, "logStd", scale);
                    case WEIBULL, FRECHET -> Map.of("shape", 1 / scale, "scale", Math.exp(location));
                    case EXPONENTIAL -> Map.of("rate", 1 / scale);
                    case TRIANGULAR, CONSTANT -> throw new IllegalStateException(family + " is not fitted");
                    case RAYLEIGH -> Map.of("scale", scale);
                    case GAMMA, GENERALIZED_PARETO -> Map.of("shape", member.shape(), "scale", scale);
                });
        if (family.hasLowerEnd() && held.lower() == null) {
            own.put("location", member.end());
        }
        return own;
    }

    /** Those that were found, with those that were given. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    /** The share of the measurements that are zeros and set apart. */
    public double shareOfZeros() {
        return zeros / (zeros + sample.size());
    }

    /** One draw, with the fit taken as true. */
    public Marginal asTrue() {
        return withZeros(likeliest, shareOfZeros());
    }

    /** One draw that allows for the size of the sample, as if that were so many times as large. */
    public Marginal predictive(Use use, double times) {
        // The mean of the weight under Jeffreys' prior.
        double share = zeros == 0 ? 0 : (times * zeros + 0.5) / (times * (zeros + sample.size()) + 1);
        return predictives.computeIfAbsent(new Allowance(use, times), key -> {
            Use rest = new Use(use.lower(), use.upper(), Math.max(1, use.count() * (1 - share)), use.side());
            return withZeros(Predictive.of(family, held, sample.times(times), rest), share);
        });
    }

    private static Marginal withZeros(Marginal rest, double share) {
        return share == 0
                ? rest
                : Marginals.mixture(new double[] {share, 1 - share}, List.of(Marginals.constant(0), rest));
    }

    /** The number of measurements, without zeros that are set apart. */
    public double size() {
        return sample.size();
    }

    /** How many of those are censored. */
    public double censored() {
        return size()
                - sample.exact().stream().mapToDouble(Sample.Observation::count).sum();
    }

    /** The least exact measurement. */
    public double least() {
        return steps.get(0).value();
    }

    public double greatest() {
        return steps.get(steps.size() - 1).value();
    }

    /** The probability beyond a value, on its side of the median. */
    public double tail(double value) {
        return StandardNormal.cdf(-Math.abs(fitted.toStandard(value)));
    }

    /** The probability outside two bounds. */
    public double outside(double lower, double upper) {
        return probabilityBelow(Math.nextDown(lower)) + 1 - probabilityBelow(Math.nextUp(upper));
    }

    private double probabilityBelow(double x) {
        return StandardNormal.cdf(fitted.toStandard(x));
    }

    /** A censored value is spread over its side as the fit would have it. */
    private void addSteps() {
        List<Sample.Observation> all = sample.observations();
        ToDoubleFunction<Sample.Observation> density = one -> one.count()
                / Math.max(Double.MIN_NORMAL, StandardNormal.cdf(-one.side() * fitted.toStandard(one.value())));
        double[] laterBelow = new double[all.size() + 1];
        for (int k = all.size() - 1; k >= 0; k--) {
            laterBelow[k] = laterBelow[k + 1] + (all.get(k).side() < 0 ? density.applyAsDouble(all.get(k)) : 0);
        }
        double size = sample.size();
        double passed = 0;
        double earlierAbove = 0;
        for (int k = 0; k < all.size(); k++) {
            Sample.Observation one = all.get(k);
            if (one.side() == 0) {
                double z = fitted.toStandard(one.value());
                double below = passed - earlierAbove * StandardNormal.cdf(-z) + laterBelow[k] * StandardNormal.cdf(z);
                steps.add(new Step(one.value(), below / size, (below + one.count()) / size));
            }
            passed += one.count();
            earlierAbove += one.side() > 0 ? density.applyAsDouble(one) : 0;
        }
    }

    /** At most so many, ascending, evenly spread over the normal score and including both ends. */
    public List<Point> points(int most) {
        double[] places = steps.stream()
                .mapToDouble(step -> (step.below() + step.upTo()) / 2)
                .toArray();
        double first = StandardNormal.quantile(places[0]);
        double last = StandardNormal.quantile(places[places.length - 1]);
        return (places.length <= most
                        ? IntStream.range(0, places.length)
                        : IntStream.range(0, most)
                                .map(k -> Arrays.binarySearch(
                                        places, StandardNormal.cdf(first + (last - first) * k / (most - 1))))
                                .map(found -> Math.min(places.length - 1, found < 0 ? -found - 1 : found))
                                .distinct())
                .mapToObj(k -> new Point(
                        places[k], steps.get(k).value(), fitted.fromStandard(StandardNormal.quantile(places[k]))))
                .toList();
    }

    /**
     * Kolmogorov and Smirnov's: the largest gap between the fitted distribution function and that of the measurements.
     * Counted values stand for classes, and are compared where those meet.
     */
    public double distance(boolean counted) {
        if (counted) {
            return IntStream.range(1, steps.size())
                    .mapToDouble(k -> Math.abs(probabilityBelow(
                                    (steps.get(k - 1).value() + steps.get(k).value()) / 2)
                            - (steps.get(k - 1).upTo() + steps.get(k).below()) / 2))
                    .max()
                    .orElseThrow();
        }
        return steps.stream()
                .mapToDouble(step -> Math.max(
                        probabilityBelow(Math.nextDown(step.value())) - step.below(),
                        step.upTo() - probabilityBelow(Math.nextUp(step.value()))))
                .max()
                .orElseThrow();
    }
}

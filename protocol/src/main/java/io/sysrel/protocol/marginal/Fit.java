package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.math.fitting.Family;
import io.sysrel.core.internal.math.fitting.Held;
import io.sysrel.core.internal.math.fitting.MaximumLikelihood;
import io.sysrel.core.internal.math.fitting.Member;
import io.sysrel.core.internal.math.fitting.Predictive;
import io.sysrel.core.internal.math.fitting.Sample;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.protocol.input.Numbers;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A family fitted to measurements, in the terms of a problem file. */
final class Fit {
    private static final int FEWEST = 3;

    /** A fit takes up to seconds, and a problem makes its inputs many times over. No entry keeps its measurements alive. */
    private static final Map<Measurements, Map<Key, Fit>> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    private record Key(Distribution distribution, Map<String, Double> given) {}

    private record Allowance(Predictive.Use use, double times) {}

    private final Distribution distribution;
    private final Family family;
    private final Held held;

    /** Without any zeros that are set apart, of which there are so many. */
    private final Sample sample;

    private final double zeros;
    private final Map<String, Double> parameters;
    private final Marginal likeliest;
    private final Map<Allowance, Marginal> predictives = new ConcurrentHashMap<>();

    private Fit(Distribution distribution, Measurements data, Map<String, Double> given) {
        this.distribution = distribution;
        family = Family.valueOf(distribution.name());
        held = held(data, given);
        Sample all = data.sample();
        sample = new Sample(
                all.observations().stream()
                        .filter(one -> data.zeros() == null || one.value() != 0 || one.side() != 0)
                        .toList(),
                all.from(),
                all.to());
        zeros = all.size() - sample.size();
        requirePossible(all);
        parameters = new TreeMap<>(named(MaximumLikelihood.fit(family, held, sample)));
        parameters.putAll(given);
        likeliest = new MarginalRecipe(distribution, parameters, List.of(), false).marginal();
    }

    /**
     * @param given what is held fixed: where the family begins or ends, or Student's degrees of freedom
     * @throws IllegalArgumentException with a message that starts with the key at fault
     */
    static Fit of(Distribution distribution, Measurements data, Map<String, Double> given) {
        return KNOWN.computeIfAbsent(data, first -> new ConcurrentHashMap<>())
                .computeIfAbsent(new Key(distribution, given), key -> new Fit(distribution, data, given));
    }

    static boolean suits(Distribution distribution) {
        return Stream.of(Family.values()).anyMatch(family -> family.name().equals(distribution.name()));
    }

    private Held held(Measurements data, Map<String, Double> given) {
        List<String> keys = family.hasLowerEnd()
                ? List.of("location")
                : family == Family.BETA
                        ? List.of("lower", "upper")
                        : family == Family.STUDENT ? List.of("nu") : List.of();
        given.keySet().stream().filter(key -> !keys.contains(key)).findFirst().ifPresent(key -> {
            throw new IllegalArgumentException(key + " cannot be given together with fit, which finds it");
        });
        boolean bounded = family == Family.BETA || (family.hasLowerEnd() && !data.fitsLowerEnd());
        return new Held(
                bounded ? given.getOrDefault(keys.get(0), 0.0) : null,
                given.getOrDefault("upper", 1.0),
                given.get("nu"));
    }

    private void requirePossible(Sample all) {
        if (sample.size() < FEWEST) {
            throw new IllegalArgumentException("fit needs at least " + FEWEST + " values"
                    + (zeros > 0 ? " besides the zeros" : "") + "; got " + Numbers.rounded(sample.size()));
        }
        List<Sample.Observation> exact = sample.exact();
        if (exact.size() < 2) {
            throw new IllegalArgumentException("fit needs values that differ"
                    + (exact.size() == sample.observations().size()
                            ? "; all are " + Numbers.format(exact.get(0).value())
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
                    "strictly between lower and upper, " + Numbers.format(lower) + " and "
                            + Numbers.format(held.upper()) + " for a beta");
        } else if (lower != null) {
            boolean atEnd = family == Family.EXPONENTIAL || family == Family.GENERALIZED_PARETO;
            require(
                    sample,
                    one -> one.value() > lower || (atEnd && one.side() >= 0 && one.value() == lower),
                    "above " + Numbers.format(lower) + " for a " + distribution.word());
        } else if (family.discrete()) {
            require(
                    sample,
                    one -> one.side() != 0
                            || (one.value() >= 0
                                    && one.value() == Math.rint(one.value())
                                    && (family == Family.POISSON || one.value() <= 1)),
                    (family == Family.POISSON ? "counts" : "0 or 1") + " for a " + distribution.word());
        }
    }

    private static void require(Sample values, Predicate<Sample.Observation> possible, String rule) {
        values.observations().stream().filter(possible.negate()).findFirst().ifPresent(one -> {
            throw new IllegalArgumentException(
                    "fit needs values that are " + rule + "; one is " + Numbers.format(one.value())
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
                    case RAYLEIGH -> Map.of("scale", scale);
                    case GAMMA, GENERALIZED_PARETO -> Map.of("shape", member.shape(), "scale", scale);
                });
        if (family.hasLowerEnd() && held.lower() == null) {
            own.put("location", member.end());
        }
        return own;
    }

    /** Those that were found, with those that were given. */
    Map<String, Double> parameters() {
        return parameters;
    }

    Sample sample() {
        return sample;
    }

    /** The share of the measurements that are zeros and set apart. */
    double shareOfZeros() {
        return zeros / (zeros + sample.size());
    }

    /** The family's member of greatest likelihood, without the zeros. */
    Marginal likeliest() {
        return likeliest;
    }

    /** One draw, with the fit taken as true. */
    Marginal asTrue() {
        return withZeros(likeliest, shareOfZeros());
    }

    /** One draw that allows for the size of the sample, as if that were so many times as large. */
    Marginal predictive(Predictive.Use use, double times) {
        // The mean of the weight under Jeffreys' prior.
        double share = zeros == 0 ? 0 : (times * zeros + 0.5) / (times * (zeros + sample.size()) + 1);
        return predictives.computeIfAbsent(new Allowance(use, times), key -> {
            Predictive.Use rest =
                    new Predictive.Use(use.lower(), use.upper(), Math.max(1, use.count() * (1 - share)), use.side());
            return withZeros(Predictive.of(family, held, sample.times(times), rest), share);
        });
    }

    private static Marginal withZeros(Marginal rest, double share) {
        return share == 0
                ? rest
                : Marginals.mixture(new double[] {share, 1 - share}, List.of(Marginals.constant(0), rest));
    }
}

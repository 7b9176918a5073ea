package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.MaximumLikelihood;
import io.sysrel.protocol.input.Numbers;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** A family's own parameters, fitted to measurements by maximum likelihood. */
final class FittedParameters {
    private final Distribution family;
    private final double[] x;
    private final Map<String, Double> given;
    private final Set<String> held = new LinkedHashSet<>();

    private FittedParameters(Distribution family, double[] x, Map<String, Double> given) {
        this.family = family;
        this.x = x;
        this.given = given;
    }

    static boolean fits(Distribution family) {
        return family == Distribution.BERNOULLI
                || family == Distribution.POISSON
                || (family.continuousFamily() && family != Distribution.TRIANGULAR);
    }

    /** @param given what is held fixed: where the family begins or ends, or Student's degrees of freedom */
    static Map<String, Double> of(Distribution family, double[] x, Map<String, Double> given) {
        if (Vectors.range(x) == 0) {
            throw new IllegalArgumentException("fit needs values that differ; all are " + Numbers.format(x[0]));
        }
        FittedParameters fit = new FittedParameters(family, x, given);
        Map<String, Double> all = new TreeMap<>(fit.estimates());
        given.forEach((key, value) -> {
            if (!fit.held.contains(key)) {
                throw new IllegalArgumentException(key + " cannot be given together with fit, which finds it");
            }
            all.put(key, value);
        });
        return all;
    }

    private Map<String, Double> estimates() {
        return switch (family) {
            case NORMAL -> named("mean", "std", MaximumLikelihood.normal(x), 1);
            case LOGNORMAL -> named("logMean", "logStd", MaximumLikelihood.normal(logs(1)), 1);
            case GUMBEL -> named("location", "scale", MaximumLikelihood.gumbel(x), 1);
            case GUMBEL_MIN -> named("location", "scale", MaximumLikelihood.gumbel(Vectors.times(-1, x)), -1);
            case LOGISTIC -> named("location", "scale", MaximumLikelihood.logistic(x), 1);
            case UNIFORM -> Map.of("lower", Vectors.quantile(x, 0), "upper", Vectors.quantile(x, 1));
            case EXPONENTIAL -> Map.of("rate", 1 / MaximumLikelihood.mean(excess(true), value -> value));
            case RAYLEIGH ->
                Map.of("scale", Math.sqrt(MaximumLikelihood.mean(excess(false), value -> value * value) / 2));
            case WEIBULL -> ofLogarithms(-1);
            case FRECHET -> ofLogarithms(1);
            case GAMMA -> {
                MaximumLikelihood.Estimate gamma = MaximumLikelihood.gamma(excess(false));
                yield Map.of("shape", gamma.shape(), "scale", gamma.scale());
            }
            case BETA -> beta();
            case GEV -> shaped("shape", MaximumLikelihood.gev(x));
            case STUDENT -> shaped("nu", MaximumLikelihood.student(x, held("nu", Double.NaN)));
            case BERNOULLI -> Map.of("p", meanOf(value -> value == 0 || value == 1, "0 or 1"));
            case POISSON -> Map.of("mean", meanOf(value -> value >= 0 && value == Math.rint(value), "counts"));
            default -> throw new IllegalArgumentException("fit cannot be given for a " + family.word());
        };
    }

    private static Map<String, Double> named(
            String location, String scale, MaximumLikelihood.Estimate found, int sign) {
        return Map.of(location, sign * found.location(), scale, found.scale());
    }

    private static Map<String, Double> shaped(String shape, MaximumLikelihood.Estimate found) {
        return Map.of("location", found.location(), "scale", found.scale(), shape, found.shape());
    }

    /** The logarithm of a Frechet variable is Gumbel's largest value, and that of a Weibull variable his smallest. */
    private Map<String, Double> ofLogarithms(int sign) {
        MaximumLikelihood.Estimate gumbel = MaximumLikelihood.gumbel(logs(sign));
        return Map.of("shape", 1 / gumbel.scale(), "scale", Math.exp(sign * gumbel.location()));
    }

    private Map<String, Double> beta() {
        double lower = held("lower", 0);
        double upper = held("upper", 1);
        require(
                value -> lower < value && value < upper,
                "strictly between lower and upper, " + Numbers.format(lower) + " and " + Numbers.format(upper));
        double[] shapes = MaximumLikelihood.beta(Vectors.of(x.length, s -> (x[s] - lower) / (upper - lower)));
        return Map.of("alpha", shapes[0], "beta", shapes[1]);
    }

    private double held(String key, double otherwise) {
        held.add(key);
        return given.getOrDefault(key, otherwise);
    }

    private double[] excess(boolean mayBeZero) {
        double location = held("location", 0);
        require(value -> value > location || (mayBeZero && value == location), "above " + Numbers.format(location));
        return Vectors.of(x.length, s -> x[s] - location);
    }

    private double[] logs(int sign) {
        return DoubleStream.of(excess(false))
                .map(value -> sign * Math.log(value))
                .toArray();
    }

    private double meanOf(DoublePredicate possible, String rule) {
        require(possible, rule);
        return MaximumLikelihood.mean(x, value -> value);
    }

    private void require(DoublePredicate possible, String rule) {
        DoubleStream.of(x).filter(possible.negate()).findFirst().ifPresent(value -> {
            throw new IllegalArgumentException("fit needs values that are " + rule + " for a " + family.word()
                    + "; one is " + Numbers.format(value));
        });
    }
}

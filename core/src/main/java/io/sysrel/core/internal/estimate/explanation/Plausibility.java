package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Normaliser;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Cluster;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.problem.system.Evidence;
import io.sysrel.core.probability.Marginal;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/**
 * Finds the observations that the model can hardly explain. The best explanation moves the inputs by u in standard normal space and
 * leaves the measurements a misfit. For a linear model that is right, {@code |u|^2} plus that misfit is chi-squared, with a degree
 * of freedom for each value.
 */
public final class Plausibility {
    /** A model that is right is called into question once in so many studies. */
    private static final double SIGNIFICANCE = 1e-3;

    private Plausibility() {}

    /** Each that is unlikely by itself, or else all if they are so only together. */
    public static List<Findings.Unlikely> of(Posterior posterior) {
        List<Evidence.Term> terms = posterior.layout().definition().evidence().terms();
        List<Findings.Unlikely> alone =
                Parallel.map(
                                terms.size(),
                                k -> test(posterior.evidence(terms.get(k).name()), List.of(terms.get(k))))
                        .stream()
                        .flatMap(Optional::stream)
                        .toList();
        return alone.isEmpty() && terms.size() > 1
                ? test(posterior.evidence(null), terms).stream().toList()
                : alone;
    }

    private static Optional<Findings.Unlikely> test(Posterior evidence, List<Evidence.Term> terms) {
        Normaliser found = Normaliser.of(evidence, 0.1);
        int values = terms.stream().mapToInt(Evidence.Term::values).sum();
        double least = found.probability() == 0
                ? Double.POSITIVE_INFINITY
                : Cluster.of(found.sample(), 1).stream()
                        .mapToDouble(cluster -> discrepancy(evidence, cluster.sample(), terms, values))
                        .min()
                        .orElseThrow();
        double chance = ChiSquaredDistribution.of(values).survivalProbability(least);
        return chance < SIGNIFICANCE
                ? Optional.of(new Findings.Unlikely(
                        terms.stream().map(Evidence.Term::name).toList(), found.probability() > 0, chance))
                : Optional.empty();
    }

    private static double discrepancy(
            Posterior evidence, WeightedSample sample, List<Evidence.Term> terms, int values) {
        int auxiliary = evidence.analysis().endOfInputs();
        double[] mean = sample.mean();
        mean[auxiliary] = 0;
        double scatter = terms.stream().mapToDouble(Evidence.Term::scatter).sum();
        if (terms.stream().noneMatch(term -> term.kind() == Evidence.Kind.MEASUREMENT)
                || terms.stream().anyMatch(term -> term.kind() == Evidence.Kind.LIKELIHOOD)) {
            return Vectors.dot(mean, mean) + scatter;
        }
        // The auxiliary variable exceeds half the misfit by one on average. Each variable that is fitted adds one to
        // the least misfit.
        Marginal exponential = evidence.analysis().inputs().marginals().get(auxiliary);
        double[] drawn = Vectors.of(
                sample.size(), s -> exponential.fromStandard(sample.points().get(s)[auxiliary]));
        double misfit = 2 * (Vectors.dot(drawn, sample.weights()) / sample.total() - 1);
        int fitted = Math.min(values, evidence.system().whole().margin().dimension() - 1);
        return Vectors.dot(mean, mean) + scatter + Math.max(0, misfit - fitted);
    }
}

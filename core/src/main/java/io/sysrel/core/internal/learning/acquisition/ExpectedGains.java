package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.ErrorField;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Quantities;
import io.sysrel.core.internal.estimate.posterior.Quantity;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.runs.design.Run;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For one black box, how much of the error in Pf a run at each candidate would remove. A run whose error has the
 * correlation r with a candidate's leaves {@code sqrt(1 - r^2)} of the standard deviation there, and so of the
 * misclassified probability. It also removes {@code (sum of r times signed probability)^2} from the variance of Pf, in
 * which errors of opposite sign cancel. The gain is the sum of both, each as a share of all that there is to remove.
 */
final class ExpectedGains {
    /** Beyond this many options, the covariances cost more than a finer choice gains. */
    private static final int MOST_OPTIONS = 600;

    /** A share of the variance is half as large a share of the standard deviation. */
    private static final double VARIANCE_WEIGHT = 0.5;

    /** A call at a candidate: both a place in doubt and a run that could be made. */
    record Option(Candidate candidate, Call call, double[] inputs) {}

    /** One surrogate over the options, then the pending runs, with the probability blamed on it, signed by direction. */
    private record Blamed(double[] blame, ErrorField field) {

        private double correlation(int run, int s) {
            double[][] covariance = field.covariance();
            double variances = (covariance[run][run] + field.noise()[run]) * covariance[s][s];
            return variances > 0
                    ? Math.max(-1, Math.min(1, covariance[run][s] * Math.sqrt(field.information()[run] / variances)))
                    : 0;
        }

        double misclassificationRemoved(int run) {
            double gain = 0;
            for (int s = 0; s < blame.length; s++) {
                if (blame[s] != 0) {
                    double r = correlation(run, s);
                    gain += Math.abs(blame[s]) * (1 - Math.sqrt(1 - r * r));
                }
            }
            return gain;
        }

        double varianceRemoved(int run) {
            double shift = 0;
            for (int s = 0; s < blame.length; s++) {
                shift += blame[s] == 0 ? 0 : blame[s] * correlation(run, s);
            }
            return shift * shift;
        }

        double variance() {
            double[][] covariance = field.covariance();
            double[] weights = Vectors.of(
                    covariance.length,
                    s -> s < blame.length && covariance[s][s] > 0 ? blame[s] / Math.sqrt(covariance[s][s]) : 0);
            return Vectors.dot(weights, Vectors.of(weights.length, s -> Vectors.dot(covariance[s], weights)));
        }

        /** Conditions on a run, whose value makes no difference to the covariance. */
        void observe(int run) {
            for (int s = 0; s < blame.length; s++) {
                blame[s] *= Math.sqrt(1 - Math.pow(correlation(run, s), 2));
            }
            double[] row = field.covariance()[run].clone();
            double variance = row[run] + field.noise()[run];
            for (int s = 0; s < row.length && variance > 0; s++) {
                Vectors.add(field.covariance()[s], -field.information()[run] * row[s] / variance, row, row.length);
            }
        }
    }

    private final List<Option> options = new ArrayList<>();
    private final List<Blamed> surrogates = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private int best;
    private double bestGain;

    /** @param physical the candidates' points */
    ExpectedGains(Posterior posterior, int box, List<Candidate> candidates, Rows<Physical> physical) {
        Quantities quantities = posterior.quantities();
        List<Quantity> blamed = new ArrayList<>();
        for (int c = 0; c < candidates.size(); c++) {
            Candidate candidate = candidates.get(c);
            double[] x = physical.get(c);
            List<Quantity> own = IntStream.of(candidate.suspects())
                    .mapToObj(quantities::get)
                    .filter(quantity -> quantity.box() == box)
                    .toList();
            own.stream()
                    .filter(quantity -> blamed.stream().noneMatch(quantity::sharesErrorsWith))
                    .forEach(blamed::add);
            own.stream()
                    .map(Quantity::call)
                    .distinct()
                    .limit(Math.max(0, MOST_OPTIONS - options.size()))
                    .map(call -> new Option(candidate, call, posterior.argumentsAt(call, x)))
                    .filter(option -> DoubleStream.of(option.inputs()).allMatch(Double::isFinite))
                    .forEach(options::add);
        }
        Rows<Physical> runs = Rows.of(Stream.concat(
                options.stream().map(Option::inputs),
                posterior.emulators().get(box).design().pending().stream().map(Run::inputs)));
        for (Quantity quantity : blamed) {
            double[] blame = options.stream()
                    .mapToDouble(option -> blame(quantities, option, quantity))
                    .toArray();
            surrogates.add(new Blamed(blame, ErrorField.of(posterior, quantity, runs)));
        }
        IntStream.range(options.size(), runs.size())
                .forEach(pending -> surrogates.forEach(each -> each.observe(pending)));
    }

    /** A candidate's probability is shared equally among its suspects. */
    private static double blame(Quantities quantities, Option option, Quantity kind) {
        Candidate candidate = option.candidate();
        int[] suspects = candidate.suspects();
        return IntStream.range(0, suspects.length)
                .filter(k -> quantities.get(suspects[k]).sharesErrorsWith(kind)
                        && quantities.get(suspects[k]).call().equals(option.call()))
                .mapToDouble(k -> candidate.directions()[k] * candidate.weight() / suspects.length)
                .sum();
    }

    /** This black box's part of the variance of Pf, up to a constant factor. */
    double variance() {
        return surrogates.stream().mapToDouble(Blamed::variance).sum();
    }

    double bestGain() {
        return bestGain;
    }

    /** The option of the greatest gain, which from now on counts as run. */
    Option takeBest() {
        int chosen = best;
        taken.set(chosen);
        surrogates.forEach(each -> each.observe(chosen));
        return options.get(chosen);
    }

    /** Finds the best option, given the whole system's misclassified probability and variance. */
    void rank(double misclassified, double variance) {
        bestGain = 0;
        for (int s = taken.nextClearBit(0); s < options.size(); s = taken.nextClearBit(s + 1)) {
            double gain = 0;
            for (Blamed each : surrogates) {
                gain += each.misclassificationRemoved(s) / misclassified
                        + (variance > 0 ? VARIANCE_WEIGHT * each.varianceRemoved(s) / variance : 0);
            }
            if (gain > bestGain) {
                bestGain = gain;
                best = s;
            }
        }
    }
}

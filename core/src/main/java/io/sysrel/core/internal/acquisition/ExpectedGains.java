package io.sysrel.core.internal.acquisition;

import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.space.Space.Position;
import io.sysrel.core.internal.surrogate.kriging.Prediction;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For one black box, the misclassified probability that a run at each candidate would remove. That probability is
 * proportional to the surrogate's standard deviation, and a run whose error has the correlation r with a candidate's
 * leaves {@code sqrt(1 - r^2)} of the deviation there.
 */
final class ExpectedGains {
    /** Beyond this many options, the covariances cost more than a finer choice gains. */
    private static final int MOST_OPTIONS = 600;

    /** A call at a candidate: both a place in doubt and a run that could be made. */
    record Option(Candidate candidate, Call call, double[] inputs) {}

    /** One output over the options, then the pending runs: the probability blamed on it, and its errors' covariance. */
    private record Output(double[] blame, double[][] covariance) {

        double gain(int run) {
            double gain = 0;
            for (int s = 0; s < blame.length; s++) {
                gain += blame[s] > 0 ? blame[s] * (1 - deviationLeft(run, s)) : 0;
            }
            return gain;
        }

        private double deviationLeft(int run, int s) {
            double variances = covariance[run][run] * covariance[s][s];
            if (!(variances > 0)) {
                return s == run ? 0 : 1;
            }
            return Math.sqrt(Math.max(0, 1 - covariance[run][s] * covariance[run][s] / variances));
        }

        /** Conditions on a run, whose value makes no difference to the covariance. */
        void observe(int run) {
            for (int s = 0; s < blame.length; s++) {
                blame[s] *= deviationLeft(run, s);
            }
            double[] row = covariance[run].clone();
            for (int s = 0; s < row.length && row[run] > 0; s++) {
                Vectors.add(covariance[s], -row[s] / row[run], row, row.length);
            }
        }
    }

    private final List<Option> options = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final BitSet taken = new BitSet();
    private int best;
    private double bestGain;

    /** @param physical the candidates' points */
    ExpectedGains(Posterior posterior, int box, List<Candidate> candidates, Rows<Physical> physical) {
        Layout layout = posterior.layout();
        for (int c = 0; c < candidates.size(); c++) {
            Candidate candidate = candidates.get(c);
            double[] x = physical.get(c);
            IntStream.of(candidate.suspects())
                    .mapToObj(layout::quantity)
                    .filter(quantity -> quantity.box() == box)
                    .map(Layout.Quantity::call)
                    .distinct()
                    .limit(Math.max(0, MOST_OPTIONS - options.size()))
                    .forEach(call -> options.add(new Option(candidate, call, call.argumentsAt(x))));
        }
        Emulator emulator = posterior.emulators().get(box);
        Rows<Physical> runs = Rows.of(Stream.concat(
                options.stream().map(Option::inputs),
                emulator.design().pending().stream().map(Run::inputs)));
        IntStream.concat(IntStream.of(emulator.box().outputs()), IntStream.of(Layout.Quantity.SURVIVAL))
                .forEach(output -> {
                    double[] blame = options.stream()
                            .mapToDouble(option ->
                                    blame(layout, option.candidate(), new Layout.Quantity(box, option.call(), output)))
                            .toArray();
                    if (Vectors.sum(blame) > 0) {
                        outputs.add(new Output(blame, covariance(emulator, output, runs)));
                    }
                });
        IntStream.range(options.size(), runs.size())
                .forEach(pending -> outputs.forEach(output -> output.observe(pending)));
        rank();
    }

    /** A candidate's probability is shared equally among its suspects. */
    private static double blame(Layout layout, Candidate candidate, Layout.Quantity quantity) {
        boolean suspected =
                IntStream.of(candidate.suspects()).mapToObj(layout::quantity).anyMatch(quantity::equals);
        return suspected ? candidate.weight() / candidate.suspects().length : 0;
    }

    private static double[][] covariance(Emulator emulator, int output, Rows<Physical> runs) {
        if (output == Layout.Quantity.SURVIVAL) {
            // The edge of a crashed region has no covariance. A run is taken to tell about the places within the usual
            // distance between two samples, whose square is twice the dimension.
            Rows<Position> positions = runs.map(emulator.box()::position);
            double reach = 2.0 * Math.max(1, emulator.box().dimension());
            return positions.stream()
                    .map(from -> positions.stream()
                            .mapToDouble(to -> Math.exp(-Vectors.distanceSquared(from, to) / reach))
                            .toArray())
                    .toArray(double[][]::new);
        }
        Prediction prediction = emulator.surrogate(output).predict(runs);
        return IntStream.range(0, runs.size())
                .mapToObj(prediction::covarianceWith)
                .toArray(double[][]::new);
    }

    double bestGain() {
        return bestGain;
    }

    /** The option of the greatest gain, which from now on counts as run. */
    Option takeBest() {
        int chosen = best;
        taken.set(chosen);
        outputs.forEach(output -> output.observe(chosen));
        rank();
        return options.get(chosen);
    }

    private void rank() {
        bestGain = 0;
        for (int s = taken.nextClearBit(0); s < options.size(); s = taken.nextClearBit(s + 1)) {
            double gain = 0;
            for (Output output : outputs) {
                gain += output.gain(s);
            }
            if (gain > bestGain) {
                bestGain = gain;
                best = s;
            }
        }
    }
}

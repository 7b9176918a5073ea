package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.Emulator;
import io.sysrel.core.internal.response.Part;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.Cluster;
import io.sysrel.core.internal.sampling.LikeliestPoint;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.Weighted;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the system fails, from samples of its failure.
 *
 * @param failures in all the inputs' standard normal variables
 */
record Diagnosis(Analysis analysis, Response response, SystemView view, Weighted failures) {

    private static final int MOST_MODES = 12;
    private static final double SMALLEST_SHARE = 0.002;
    /** Likeliest points closer than this, in standard deviations, are one mode. */
    private static final double SAME_MODE = 0.5;

    private static final int GRID = 65;

    /** @param limitStates the margin of each */
    Findings findings(List<Margin> limitStates) {
        boolean any = failures.total() > 0;
        return new Findings(
                any ? modes(limitStates) : List.of(), any ? importance() : List.of(), validation(), boundary());
    }

    private record Lump(Margin margin, Weighted samples) {}

    private record Peak(double[] u, double share) {}

    private List<Findings.Mode> modes(List<Margin> limitStates) {
        List<Lump> lumps = lumps();
        List<Peak> peaks = new ArrayList<>();
        for (Peak peak : Parallel.map(lumps.size(), k -> peak(lumps.get(k), k))) {
            int same = IntStream.range(0, peaks.size())
                    .filter(k -> Vectors.distanceSquared(peaks.get(k).u(), peak.u()) < SAME_MODE * SAME_MODE)
                    .findFirst()
                    .orElse(-1);
            if (same < 0) {
                peaks.add(peak);
            } else {
                peaks.set(same, new Peak(peaks.get(same).u(), peaks.get(same).share() + peak.share()));
            }
        }
        return peaks.stream()
                .sorted(Comparator.comparingDouble(Peak::share).reversed())
                .map(peak -> {
                    double[][] point = {peak.u()};
                    List<String> failed = IntStream.range(0, limitStates.size())
                            .filter(j -> Samples.values(limitStates.get(j), point)[0] <= 0)
                            .mapToObj(
                                    j -> response.layout().limitStates().get(j).name())
                            .toList();
                    return new Findings.Mode(
                            failed,
                            Math.min(1, peak.share()),
                            analysis.inputs().toPhysical(peak.u()),
                            Vectors.norm(peak.u()));
                })
                .toList();
    }

    /** The samples by the branch that has failed furthest, and within a branch by lump. */
    private List<Lump> lumps() {
        Weighted few = failures.thinned(5000);
        List<Margin> branches = view.branches().stream().map(Part::margin).toList();
        int[] owners = Samples.owners(branches, few.points());
        List<Lump> lumps = new ArrayList<>();
        for (int b = 0; b < branches.size(); b++) {
            int branch = b;
            Weighted own =
                    few.where(s -> owners[s] == branch).project(branches.get(b).variables());
            if (own.size() > 0) {
                Cluster.of(own, 1).forEach(cluster -> lumps.add(new Lump(branches.get(branch), cluster.samples())));
            }
        }
        return lumps.stream()
                .filter(lump -> lump.samples().total() >= SMALLEST_SHARE * few.total())
                .sorted(Comparator.comparingDouble(lump -> -lump.samples().total()))
                .limit(MOST_MODES)
                .toList();
    }

    private Peak peak(Lump lump, int number) {
        double[] start = Arrays.stream(lump.samples().points())
                .min(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        double[] best =
                LikeliestPoint.near(lump.margin(), start, analysis.seed("modes").and(number));
        return new Peak(
                Samples.widen(best, lump.margin().variables(), analysis.inputs().dimension()),
                lump.samples().total() / failures.total());
    }

    /**
     * How far failure moves each input's normal score from its usual mean 0 and variance 1: {@code mean^2 + |variance - 1|}.
     * For a plane this is FORM's squared direction cosine, and unlike that it holds for modes on opposite sides.
     */
    private List<Findings.Importance> importance() {
        int d = analysis.inputs().dimension();
        double[][] z = new double[d][failures.size()];
        analysis.inputs().toScores(Vectors.columns(failures.points(), d), z, failures.size());
        double[] weights = Vectors.times(1 / failures.total(), failures.weights());
        double noise = 2 * Math.sqrt(2 / failures.effectiveSize());
        BitSet read = response.layout().inputsOf(view.whole().slots());
        double[] shifts = Vectors.of(d, i -> {
            double mean = Vectors.dot(weights, z[i]);
            double variance = Vectors.dot(weights, Vectors.of(weights.length, s -> z[i][s] * z[i][s])) - mean * mean;
            double shift = mean * mean + Math.abs(variance - 1);
            return read.get(i) && shift > noise ? shift : 0;
        });
        double total = Vectors.sum(shifts);
        return total > 0
                ? IntStream.range(0, d)
                        .mapToObj(i -> new Findings.Importance(
                                analysis.inputs().names().get(i), shifts[i] / total))
                        .toList()
                : List.of();
    }

    private List<Findings.Validation> validation() {
        List<Findings.Validation> all = new ArrayList<>();
        for (Emulator emulator : response.emulators()) {
            for (int output : emulator.box().outputs()) {
                Surrogate surrogate = emulator.surrogate(output);
                all.add(new Findings.Validation(
                        emulator.box().name(),
                        emulator.box().signature().outputs().get(output),
                        surrogate.training().outputs(),
                        surrogate.leaveOneOut()));
            }
        }
        return all;
    }

    private Findings.@Nullable Boundary boundary() {
        if (analysis.inputs().dimension() != 2) {
            return null;
        }
        double reach = Math.max(
                5,
                failures.size() == 0
                        ? 0
                        : 1.5
                                + Vectors.quantile(
                                        Arrays.stream(failures.points())
                                                .mapToDouble(Vectors::norm)
                                                .toArray(),
                                        0.5));
        double[][] axes = new double[2][];
        double[][] scores = new double[2][];
        for (int i = 0; i < 2; i++) {
            Marginal marginal = analysis.inputs().marginals().get(i);
            double low = marginal.fromStandard(-reach);
            double high = marginal.fromStandard(reach);
            double[] axis = Vectors.of(GRID, k -> low + (high - low) * k / (GRID - 1));
            axes[i] = axis;
            scores[i] = Vectors.of(GRID, k -> Math.max(-reach, Math.min(reach, marginal.toStandard(axis[k]))));
        }
        double[][] margin = new double[GRID][];
        for (int k = 0; k < GRID; k++) {
            double[] row = view.whole().atScores(new double[][] {Vectors.filled(GRID, scores[0][k]), scores[1]}, GRID);
            margin[k] = Samples.rounded(Vectors.of(
                    GRID, j -> Double.isNaN(row[j]) ? 0 : Math.max(-1e3, Math.min(1e3, row[j]))));
        }
        return new Findings.Boundary(axes[0], axes[1], margin);
    }
}

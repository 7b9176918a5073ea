package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Algebra;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.Layout;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.Cluster;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.SubsetSimulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Where a call would most plausibly fail the system: a lump of samples, as the inputs of its black box.
 *
 * @param nearMisses where, if the lump is a peak that does not fail, a large error of the surrogate would make it
 */
record Place(int box, double[] middle, List<double[]> samples, double probability, List<double[]> nearMisses) {

    private static final int SEARCH_SAMPLES = 1280;
    /** A lump with less of its path's probability needs no check of its own. */
    private static final double MINOR_LUMP = 0.05;
    /** Levels that close in on a peak get thinner than this variance; in a tail they keep 1 / beta^2, at least 0.01. */
    private static final double THIN = 1e-3;
    /** A smooth surrogate can undershoot a cusp by about this many of its own deviations. */
    private static final double UNDERSHOOT = 8;

    /** The true peak is looked for on both sides, from this many standard deviations inwards. */
    private static final double WIDEST_FLANK = 0.3;

    private static final int FLANK_STEPS = 18;

    /** The places on one path, searched for down to a negligible probability. */
    static List<Place> along(Analysis analysis, SystemView.Path path, double negligible, Seed seed) {
        Margin margin = path.event().margin();
        SubsetSimulation.Outcome outcome = new SubsetSimulation(SEARCH_SAMPLES, 5, negligible).run(margin, seed);
        int d = analysis.inputs().dimension();
        List<Place> places = new ArrayList<>();
        for (Cluster lump : Cluster.of(outcome.last(), 0.25)) {
            double probability = lump.samples().total();
            if (probability < MINOR_LUMP * outcome.probability()) {
                continue;
            }
            double[] centre = Samples.widen(lump.samples().mean(), margin.variables(), d);
            double[] middle = analysis.inputs().toPhysical(centre);
            List<double[]> samples = Arrays.stream(lump.samples().thinned(8).points())
                    .map(u -> analysis.inputs().toPhysical(Samples.widen(u, margin.variables(), d)))
                    .toList();
            Algebra.Axis thinnest = outcome.reached()
                    ? null
                    : lump.axes().stream()
                            .min(Comparator.comparingDouble(Algebra.Axis::variance))
                            .filter(axis -> axis.variance() < THIN)
                            .orElse(null);
            for (int slot : path.learned()) {
                Layout.Quantity quantity = analysis.layout().quantity(slot);
                List<double[]> flanks = thinnest == null
                        ? List.of()
                        : weakestFlank(
                                analysis,
                                path,
                                centre,
                                Samples.widen(thinnest.direction(), margin.variables(), d),
                                slot);
                places.add(new Place(
                        quantity.box(),
                        quantity.call().argumentsAt(middle),
                        samples.stream().map(quantity.call()::argumentsAt).toList(),
                        probability,
                        flanks.stream().map(quantity.call()::argumentsAt).toList()));
            }
        }
        return places;
    }

    /** The inputs, if any, across a peak at which a large error of one quantity would fail the system furthest. */
    private static List<double[]> weakestFlank(
            Analysis analysis, SystemView.Path path, double[] peak, double[] across, int slot) {
        double[][] trials = new double[4 * FLANK_STEPS][];
        for (int k = 0; k < trials.length; k++) {
            trials[k] = Arrays.copyOf(peak, analysis.layout().slotCount());
            Vectors.add(
                    trials[k],
                    (k % 2 == 0 ? WIDEST_FLANK : -WIDEST_FLANK) * Math.pow(0.7, k >> 2),
                    across,
                    across.length);
            trials[k][slot] = k % 4 < 2 ? UNDERSHOOT : -UNDERSHOOT;
        }
        double[] values = Samples.values(path.event().withDraw(Math::min), trials);
        int weakest = Vectors.order(values.length, k -> values[k])[0];
        return values[weakest] <= 0
                ? List.<double[]>of(analysis.inputs().toPhysical(Arrays.copyOf(trials[weakest], peak.length)))
                : List.of();
    }
}

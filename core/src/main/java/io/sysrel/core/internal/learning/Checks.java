package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.BlackBox;
import io.sysrel.core.internal.response.CrashRegion;
import io.sysrel.core.internal.response.Emulator;
import io.sysrel.core.internal.response.Layout;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.Cluster;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.RareEvent;
import io.sysrel.core.internal.sampling.SubsetSimulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The runs that a study owes before it may stop. A surrogate's variance only says how well it would do if the black box
 * went on as it began, so each must have met a real run
 *
 * <ol>
 *   <li>where it would most plausibly fail the system, however unlikely it finds that, down to a probability too small
 *       to matter;
 *   <li>in all directions at the distance where failure lies, when that is beyond the initial design;
 *   <li>that it had not seen, and predicted it well.
 * </ol>
 *
 * @param untested the probability that lies beyond the furthest run, in the directions of the checks of the first two kinds
 */
record Checks(List<Point> points, double untested) {

    static final Checks NONE = new Checks(List.of(), 0);

    private static final int SEARCH_SAMPLES = 1280;
    /** A lump of a path's failure domain with less of its probability needs no check of its own. */
    private static final double MINOR_LUMP = 0.05;
    /** A run tests a place if it falls short of it by no more than this many standard deviations. */
    private static final double SHORTFALL = 0.75;
    /** The reach of each further shell, and the reliability index from which it is due. */
    private static final double[] SHELL_REACH = {6, 9.3};

    private static final double[] SHELL_DUE = {4.3, 7};
    /** A fresh run that is off by more standard deviations has not confirmed the surrogate. */
    private static final double SURPRISING = 3;
    /** After this many checks in a row the widened variance speaks for a surrogate that keeps being surprised. */
    private static final int MOST_IN_A_ROW = 4;

    /** Where a call matters: the middle of a lump of samples, and one of them. */
    private record Place(int box, double[] middle, double[] sample, double probability) {}

    static Checks due(Analysis analysis, Response response, SystemView view, Iteration iteration, double pf) {
        double negligible = Math.max(RareEvent.FLOOR, analysis.settings().tolerance() * pf / 2);
        Seed seed = analysis.seed("checks").and(iteration.number());
        List<SystemView.Path> paths = view.paths();
        List<Place> places =
                Parallel.map(paths.size(), k -> places(analysis, paths.get(k), negligible, seed.and(k))).stream()
                        .flatMap(List::stream)
                        .sorted(Comparator.comparingDouble(Place::probability).reversed())
                        .toList();
        List<Point> points = new ArrayList<>();
        double untested = 0;
        for (int b = 0; b < iteration.designs().size(); b++) {
            int index = b;
            List<Place> own =
                    places.stream().filter(place -> place.box() == index).toList();
            Emulator emulator = response.emulators().get(b);
            if (own.isEmpty() || emulator.box().dimension() == 0) {
                continue;
            }
            Coverage coverage = new Coverage(emulator, iteration.designs().get(b));
            own.forEach(place -> coverage.require(place.middle()));
            shells(analysis, emulator, pf).forEach(coverage::require);
            if (coverage.wanted.isEmpty()
                    && unconfirmed(iteration.fits().get(b), iteration.designs().get(b))) {
                coverage.add(own.get(0).sample());
            }
            coverage.wanted.forEach(
                    inputs -> points.add(new Point(emulator.box().name(), inputs, Purpose.CHECK)));
            untested += coverage.untested;
        }
        return new Checks(points, untested);
    }

    private static List<Place> places(Analysis analysis, SystemView.Path path, double negligible, Seed seed) {
        Margin margin = path.event().margin();
        SubsetSimulation.Outcome outcome = new SubsetSimulation(SEARCH_SAMPLES, 5, negligible).run(margin, seed);
        int d = analysis.inputs().dimension();
        List<Place> places = new ArrayList<>();
        for (Cluster lump : Cluster.of(outcome.last(), 0.25)) {
            double probability = lump.samples().total();
            if (probability < MINOR_LUMP * outcome.probability()) {
                continue;
            }
            double[] middle =
                    analysis.inputs().toPhysical(Samples.widen(lump.samples().mean(), margin.variables(), d));
            double[] sample = analysis.inputs()
                    .toPhysical(
                            Samples.widen(lump.samples().points()[lump.samples().size() - 1], margin.variables(), d));
            for (int slot : path.learned()) {
                Layout.Quantity quantity = analysis.layout().quantity(slot);
                places.add(new Place(
                        quantity.box(),
                        BlackBox.arguments(quantity.call(), middle),
                        BlackBox.arguments(quantity.call(), sample),
                        probability));
            }
        }
        return places;
    }

    private static List<double[]> shells(Analysis analysis, Emulator emulator, double pf) {
        double beta =
                pf > 0 ? Uncertainty.NORMAL.inverseSurvivalProbability(Math.min(0.5, pf)) : Double.POSITIVE_INFINITY;
        Seed seed = analysis.seed("initial").and(emulator.box().name());
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < SHELL_REACH.length; k++) {
            // Each shell fills the gaps of the one before. A flat output gives no lead, so it gets more directions.
            double reach = k % 2 == 0 ? -SHELL_REACH[k] : SHELL_REACH[k];
            if (beta > SHELL_DUE[k] || (k == 0 && emulator.flat())) {
                points.addAll(InitialDesign.shell(analysis, emulator.box(), reach, seed));
                if (emulator.flat()) {
                    points.addAll(InitialDesign.shell(analysis, emulator.box(), reach, seed.and("flat")));
                    points.addAll(InitialDesign.shell(analysis, emulator.box(), -reach, seed.and("flat")));
                }
            }
        }
        return points;
    }

    private static boolean unconfirmed(Fit fit, Design design) {
        List<Run> runs = design.runs();
        if (runs.size() >= MOST_IN_A_ROW
                && runs.subList(runs.size() - MOST_IN_A_ROW, runs.size()).stream()
                        .allMatch(run -> run.purpose() == Purpose.CHECK)) {
            return false;
        }
        return fit.outputs().stream()
                .map(Fit.Output::surprises)
                .anyMatch(surprises -> surprises.length == 0 || surprises[surprises.length - 1] > SURPRISING);
    }

    /** The runs of one black box, done and wanted. */
    private static final class Coverage {

        private final Emulator emulator;
        private final List<double[]> positions = new ArrayList<>();
        private final List<double[]> wanted = new ArrayList<>();
        private double untested;

        Coverage(Emulator emulator, Design design) {
            this.emulator = emulator;
            design.runs().forEach(run -> positions.add(emulator.box().position(run.inputs())));
        }

        void require(double[] inputs) {
            double[] place = emulator.box().position(inputs);
            double distance = Vectors.norm(place);
            // Samples of a mode scatter by one in each direction across it, and so do the runs made there.
            double across = Math.sqrt(place.length) + 1;
            double reached = 0;
            for (double[] run : positions) {
                double along = Vectors.dot(run, place) / distance;
                if (Vectors.dot(run, run) - along * along <= across * across) {
                    reached = Math.max(reached, along);
                }
            }
            if (reached < distance - SHORTFALL && add(inputs)) {
                double furthest = positions.subList(0, positions.size() - wanted.size()).stream()
                        .mapToDouble(run -> Vectors.dot(run, place) / distance)
                        .max()
                        .orElse(0);
                untested += Uncertainty.NORMAL.survivalProbability(Math.min(furthest, distance - SHORTFALL));
            }
        }

        boolean add(double[] inputs) {
            double[] place = emulator.box().position(inputs);
            boolean crashed = emulator.crashes().clearance(place) < CrashRegion.CLEAR;
            if (crashed || positions.stream().anyMatch(run -> Arrays.equals(run, place))) {
                return false;
            }
            wanted.add(inputs);
            positions.add(place);
            return true;
        }
    }
}

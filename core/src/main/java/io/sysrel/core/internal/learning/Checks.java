package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.BlackBox;
import io.sysrel.core.internal.response.Emulator;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.RareEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The runs that a study owes before it may stop. A surrogate's variance only says how well it would do if the black box
 * went on as it began, so each must have met real runs
 *
 * <ol>
 *   <li>where it would most plausibly fail the system, however unlikely it finds that, down to a probability too small
 *       to matter;
 *   <li>in all directions at the distance where failure lies, when that is beyond the initial design;
 *   <li>in the widest gaps of its design, where a mode could lie that leaves no trace elsewhere;
 *   <li>on any peak that it thinks only just misses failure;
 *   <li>that it had not seen, and predicted them well.
 * </ol>
 *
 * @param untested the probability beyond the furthest run, in the directions of the checks of the first two kinds
 */
record Checks(List<Point> points, double untested) {

    static final Checks NONE = new Checks(List.of(), 0);

    /** The reach of each further shell, and the reliability index from which it is due. */
    private static final double[] SHELL_REACH = {6, 9.3};

    private static final double[] SHELL_DUE = {4.3, 7};
    /** A gap narrower than this, in standard deviations, is taken as explored. */
    private static final double NARROW_GAP = 1.3;
    /** A black box that has only given one value may be saying pass or fail, and is searched this often and finely. */
    private static final int FLAT_RUNS = 24;

    private static final double FLAT_GAP = 0.15;
    /** Gaps can be closed in up to this many dimensions. */
    private static final int FEW_DIMENSIONS = 4;
    /** A fresh run that is off by more standard deviations has not confirmed the surrogate. */
    private static final double SURPRISING = 3;
    /** A fresh run predicted this closely is no luck, and needs no second. */
    private static final double EXACT = 0.05;
    /** Up to this many inputs a quadratic has so few terms that one run more than it has is cheap. */
    private static final int SATURABLE = 3;
    /** After this many checks in a row the widened variance speaks for a surrogate that keeps being surprised. */
    private static final int MOST_IN_A_ROW = 5;

    static Checks due(Analysis analysis, Response response, SystemView view, Iteration iteration, double pf) {
        double negligible = Math.max(RareEvent.FLOOR, analysis.settings().tolerance() * pf / 2);
        double beta = Uncertainty.NORMAL.inverseSurvivalProbability(Math.max(RareEvent.FLOOR, Math.min(0.5, pf)));
        Seed seed = analysis.seed("checks").and(iteration.number());
        List<SystemView.Path> paths = view.paths();
        List<Place> places =
                Parallel.map(paths.size(), k -> Place.along(analysis, paths.get(k), negligible, seed.and(k))).stream()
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
            Design design = iteration.designs().get(b);
            if (own.isEmpty() || emulator.box().dimension() == 0) {
                continue;
            }
            Coverage coverage = new Coverage(emulator, design);
            own.forEach(place -> coverage.require(place.middle()));
            shells(analysis, emulator, beta).forEach(coverage::require);
            explore(
                    analysis,
                    emulator,
                    coverage,
                    emulator.flat() ? FLAT_RUNS - design.count(Purpose.EXPLORATION) : gapRuns(analysis, b, design),
                    beta);
            if (coverage.wanted().isEmpty() && !checkedEnough(design)) {
                List<double[]> peaks = own.stream()
                        .flatMap(place -> place.nearMisses().stream())
                        .toList();
                boolean confirmed = confirmed(
                        iteration.fits().get(b), design, emulator.box().dimension());
                coverage.confirm(peaks.isEmpty() && !confirmed ? own.get(0).samples() : peaks);
            }
            points.addAll(coverage.wanted());
            untested += coverage.untested();
        }
        return new Checks(points, untested);
    }

    private static List<double[]> shells(Analysis analysis, Emulator emulator, double beta) {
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

    /**
     * How many more runs a black box may spend on gaps. One that stands for a whole system probably hides several modes
     * and gets six; the more limit states the user has told apart, the fewer. One that has proved hard gets more
     * where gaps can be closed, and fewer where they cannot, since its enrichment has already scattered runs.
     */
    private static int gapRuns(Analysis analysis, int box, Design design) {
        List<BlackBox> boxes = analysis.layout().boxes();
        int shared = Math.max(0, 8 - 2 * boxes.size());
        // On a line the initial design is symmetric, so any odd function passes as straight until the middles are run.
        int own = Math.max(boxes.get(box).dimension() == 1 ? 2 : 0, (shared + boxes.size() - 1 - box) / boxes.size());
        int earned = boxes.get(box).dimension() <= FEW_DIMENSIONS
                ? design.count(Purpose.ENRICHMENT) / 4
                : -design.count(Purpose.ENRICHMENT) / 8;
        int inherited =
                Math.max(0, design.count(Purpose.EARLIER) - InitialDesign.size(boxes.get(box), analysis.settings()));
        return own + earned - inherited - design.count(Purpose.EXPLORATION);
    }

    private static void explore(Analysis analysis, Emulator emulator, Coverage coverage, int runs, double beta) {
        BlackBox box = emulator.box();
        int d = box.dimension();
        // The same options every time, so that gaps once closed stay closed.
        Seed seed = analysis.seed("gaps").and(box.name());
        double outer =
                Math.sqrt(Math.pow(emulator.flat() ? Math.min(beta, InitialDesign.FIRST_REACH) : beta, 2) + d + 2);
        List<double[]> options = IntStream.range(0, runs > 0 ? 200 : 0)
                .mapToObj(k -> {
                    double[] direction = seed.and(k).normals(d);
                    // A trend speaks for the middle of the inputs; a flat output says nothing of any place.
                    double radius =
                            outer * (emulator.flat() ? seed.and(k).uniform().nextDouble() : 1 - 0.15 * (k % 4));
                    return InitialDesign.at(
                            analysis, box, k, Vectors.times(radius / Vectors.norm(direction), direction));
                })
                .toList();
        int filled = 0;
        while (filled < runs && coverage.explore(options, emulator.flat() ? FLAT_GAP : NARROW_GAP)) {
            filled++;
        }
    }

    private static boolean checkedEnough(Design design) {
        List<Run> runs = design.runs();
        return runs.size() >= MOST_IN_A_ROW
                && runs.subList(runs.size() - MOST_IN_A_ROW, runs.size()).stream()
                        .allMatch(run -> run.purpose() == Purpose.CHECK);
    }

    private static boolean confirmed(Fit fit, Design design, int d) {
        // With few inputs a quadratic fits any small design, so there must be a run to spare beyond its terms.
        boolean spare = d > SATURABLE || fit.runs() > (d + 1) * (d + 2) / 2;
        // Earlier runs may have come from another version of the model, which only a new run can show.
        return design.count(Purpose.EARLIER) < design.runs().size()
                && fit.outputs().stream().allMatch(output -> confirming(output.surprises(), spare));
    }

    private static boolean confirming(double[] surprises, boolean spare) {
        int n = surprises.length;
        return n > 0
                && (surprises[n - 1] < EXACT
                        || (spare && n > 1 && Math.max(surprises[n - 1], surprises[n - 2]) < SURPRISING));
    }
}

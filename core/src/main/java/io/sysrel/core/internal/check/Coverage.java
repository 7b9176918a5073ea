package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.ReliabilityIndex;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.space.Space.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Where one black box has been run, and the further runs that its checks have asked for. Points are given in the user's
 * units. Nothing is asked for twice, or near a crashed run.
 */
public final class Coverage {
    /** A run tests a place if it falls short of it by no more than this many standard deviations. */
    private static final double SHORTFALL = 0.75;

    /** After this many checks in a row the inflated variance speaks for a surrogate that keeps missing them. */
    private static final int MOST_IN_A_ROW = 5;

    private final Emulator emulator;
    private final Design design;
    private final boolean awaiting;
    private final Rows<Position> answered;

    /** The positions of all runs: answered, pending and wanted. */
    private final List<double[]> planned = new ArrayList<>();

    private final List<Point> wanted = new ArrayList<>();
    private double untested;

    Coverage(Subject subject) {
        emulator = subject.emulator();
        design = subject.design();
        awaiting = !subject.outstanding().isEmpty();
        List<Run> runs = design.runs();
        answered = Rows.of(runs.stream()
                .filter(run -> !run.outcome().pending())
                .map(run -> emulator.box().position(run.inputs())));
        runs.forEach(run -> planned.add(emulator.box().position(run.inputs())));
    }

    List<Point> wanted() {
        return wanted;
    }

    /** The probability beyond the furthest run, summed over the directions in which one was required. */
    double untested() {
        return untested;
    }

    /** Notes probability that nothing is known of until the wanted runs are made. */
    void leaveUntested(double probability) {
        untested += probability;
    }

    /** The inputs of all runs: answered, pending and wanted. One that gave no answer has tested nothing. */
    Stream<double[]> plannedInputs() {
        Stream<Run> runs = design.runs().stream()
                .filter(run -> !run.outcome().crashed()
                        || (!run.outcome().lost() && !emulator.failing().isEmpty()));
        return Stream.concat(runs.map(Run::inputs), wanted.stream().map(Point::inputs));
    }

    /** Asks for a run here if that is {@link #runnable}, and says whether it was. */
    boolean ask(double[] inputs, Purpose purpose) {
        boolean runnable = runnable(inputs);
        if (runnable) {
            add(inputs, purpose);
        }
        return runnable;
    }

    /** How far from its centre a mode extends. Its samples scatter by one in each direction across it, and so do its runs. */
    static double scatter(int dimension) {
        return Math.sqrt(dimension) + 1;
    }

    /** Asks for a run here unless one has gone as far in about this direction. */
    void requireReach(double[] inputs) {
        requireReach(inputs, scatter(emulator.box().dimension()));
    }

    /** The same, counting the runs that lie up to so far across that direction. */
    void requireReach(double[] inputs, double across) {
        double[] place = emulator.box().position(inputs);
        double distance = Vectors.norm(place);
        double reached = 0;
        for (double[] run : planned) {
            double along = Vectors.dot(run, place) / distance;
            if (Vectors.dot(run, run) - along * along <= across * across) {
                reached = Math.max(reached, along);
            }
        }
        if (reached < distance - SHORTFALL && runnable(inputs)) {
            add(inputs, Purpose.CHECK);
            double furthest = answered.stream()
                    .mapToDouble(run -> Vectors.dot(run, place) / distance)
                    .max()
                    .orElse(0);
            untested += ReliabilityIndex.probabilityBeyond(Math.min(furthest, distance - SHORTFALL));
        }
    }

    /** Asks for up to so many runs, each at the option furthest from all runs, while the gap there is wider than this. */
    void explore(Rows<Physical> options, int runs, double narrowest) {
        int filled = 0;
        while (filled < runs && fillWidestGap(options, narrowest, Purpose.EXPLORATION)) {
            filled++;
        }
    }

    /** Whether a run to test the surrogates' predictions may be asked for. Any other that is wanted or pending will be such a test. */
    boolean mayValidate() {
        List<Run> runs = design.runs();
        boolean checkedEnough = runs.size() >= MOST_IN_A_ROW
                && runs.stream().skip(runs.size() - MOST_IN_A_ROW).allMatch(run -> run.purpose() == Purpose.CHECK);
        return wanted.isEmpty() && !awaiting && !checkedEnough;
    }

    /** Asks for a run at the option that is hardest to predict, the furthest from all runs. */
    void validateAt(Rows<Physical> options) {
        fillWidestGap(options, 0, Purpose.CHECK);
    }

    private boolean fillWidestGap(Rows<Physical> options, double narrowest, Purpose purpose) {
        Optional<double[]> widest = options.stream()
                .filter(option -> gap(option) > narrowest && runnable(option))
                .max(Comparator.comparingDouble(this::gap));
        widest.ifPresent(inputs -> add(inputs, purpose));
        return widest.isPresent();
    }

    private double gap(double[] inputs) {
        return Vectors.distanceToNearest(emulator.box().position(inputs), planned);
    }

    /** Whether a run here would be new, and should complete. */
    boolean runnable(double[] inputs) {
        return DoubleStream.of(inputs).allMatch(Double::isFinite) && gap(inputs) > 0 && emulator.clear(inputs);
    }

    private void add(double[] inputs, Purpose purpose) {
        wanted.add(new Point(emulator.box().name(), inputs, purpose));
        planned.add(emulator.box().position(inputs));
    }
}

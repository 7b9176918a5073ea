package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.CrashRegion;
import io.sysrel.core.internal.response.Emulator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Where one black box has been run, and the checks that it is found to need. Points are given in the user's units. */
final class Coverage {

    /** A run tests a place if it falls short of it by no more than this many standard deviations. */
    private static final double SHORTFALL = 0.75;

    private final Emulator emulator;
    private final List<double[]> done;
    private final List<double[]> positions;
    private final List<Point> wanted = new ArrayList<>();
    private double untested;

    Coverage(Emulator emulator, Design design) {
        this.emulator = emulator;
        done = design.runs().stream()
                .map(run -> emulator.box().position(run.inputs()))
                .toList();
        positions = new ArrayList<>(done);
    }

    List<Point> wanted() {
        return wanted;
    }

    /** The probability beyond the furthest run, summed over the directions in which one was required. */
    double untested() {
        return untested;
    }

    /** Asks for a run here unless one has gone as far in about this direction. */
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
        if (reached < distance - SHORTFALL && runnable(inputs)) {
            add(inputs, Purpose.CHECK);
            double furthest = done.stream()
                    .mapToDouble(run -> Vectors.dot(run, place) / distance)
                    .max()
                    .orElse(0);
            untested += Uncertainty.NORMAL.survivalProbability(Math.min(furthest, distance - SHORTFALL));
        }
    }

    /** Asks for a run at the option furthest from all runs, if the gap there is wider than this. */
    boolean explore(List<double[]> options, double narrowest) {
        return fillWidestGap(options, narrowest, Purpose.EXPLORATION);
    }

    /** Asks for a run at the option that is hardest to predict, the furthest from all runs. */
    void confirm(List<double[]> options) {
        fillWidestGap(options, 0, Purpose.CHECK);
    }

    private boolean fillWidestGap(List<double[]> options, double narrowest, Purpose purpose) {
        List<double[]> open = options.stream()
                .filter(option -> gap(option) > narrowest && runnable(option))
                .toList();
        open.stream().max(Comparator.comparingDouble(this::gap)).ifPresent(inputs -> add(inputs, purpose));
        return !open.isEmpty();
    }

    private double gap(double[] inputs) {
        double[] place = emulator.box().position(inputs);
        return Math.sqrt(positions.stream()
                .mapToDouble(run -> Vectors.distanceSquared(run, place))
                .min()
                .orElseThrow());
    }

    private boolean runnable(double[] inputs) {
        return gap(inputs) > 0 && emulator.crashes().clearance(emulator.box().position(inputs)) >= CrashRegion.CLEAR;
    }

    private void add(double[] inputs, Purpose purpose) {
        wanted.add(new Point(emulator.box().name(), inputs, purpose));
        positions.add(emulator.box().position(inputs));
    }
}

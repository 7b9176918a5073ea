package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Real runs that bear the surrogates out where the answer is decided. Structures snap, soften and unload just at their limit,
 * so each mode is run at its design point and behind it.
 */
final class Validation {
    /** A run agrees with its prediction if the standardised residual is under this. */
    private static final double ACCEPTABLE = 3;

    private Validation() {}

    static void apply(Subject subject) {
        subject.regions.stream().filter(CriticalRegion::mode).forEach(mode -> {
            bracket(subject, mode);
            confirm(subject, mode);
        });
        if (subject.idle()) {
            subject.askFurthest(subject.regions.stream().flatMap(CriticalRegion::flanks), Purpose.CHECK);
        }
        if (subject.idle() && !subject.regions.isEmpty() && !predicts(subject)) {
            subject.askFurthest(subject.regions.get(0).samples(), Purpose.CHECK);
        }
    }

    /** A run that the others predict amid each explanation of the observations. */
    static void ofEvidence(Subject subject) {
        subject.regions.stream().filter(CriticalRegion::mode).forEach(mode -> {
            double[] centre = mode.inputsAt(mode.sample().mean());
            double radius = mode.samples()
                    .mapToDouble(inputs -> subject.distance(inputs, centre))
                    .max()
                    .orElseThrow();
            require(subject, mode, centre, run -> subject.distance(run, centre) <= radius);
            subject.edges().forEach(edge -> new EvidenceEdge(subject, mode, edge).bracket());
        });
    }

    /**
     * Two runs that the others predict. One at the design point shows that failure begins there, and not at a snap before it. One in the far
     * half of the mode's depth shows that it lasts. Any run beyond will do for that if it is predicted exactly.
     */
    private static void confirm(Subject subject, CriticalRegion mode) {
        double front = mode.front();
        double depth = mode.ray().depth();
        Predicate<double[]> beyond =
                mode.between(front + depth, Double.POSITIVE_INFINITY, 0).and(run -> exactly(subject, run));
        boolean asked = require(
                subject,
                mode,
                mode.behind(),
                mode.between(front + depth / 2, front + depth, 0).or(beyond));
        double step = mode.leeway(front, subject.unseen);
        // A system that fails at or near the medians has been run there.
        asked |= step < front
                && require(
                        subject,
                        mode,
                        mode.inputsAt(front + Math.min(step, depth / 24)),
                        mode.between(front - step, front + Math.max(step, depth / 8), 0));
        if (asked) {
            subject.unknownSafe += mode.beyondRuns(subject.design.completed(), front);
            subject.unknownFailed += mode.sample().total();
        }
    }

    /** Asks for a run unless another will do, and says whether it did. One across a jump says nothing of this side. */
    private static boolean require(Subject subject, CriticalRegion mode, double[] inputs, Predicate<double[]> near) {
        int turn = subject.box.calls().indexOf(mode.call());
        return subject.planned()
                        .filter(run -> Math.abs(subject.box.offset(run, turn)) <= Reach.AT_STATION)
                        .filter(near.and(
                                run -> predicted(subject, run, (piece, miss) -> miss.standardised() < ACCEPTABLE)))
                        .allMatch(run -> subject.edges().anyMatch(edge -> edge.test(run, inputs)))
                && subject.probe(inputs);
    }

    private static boolean exactly(Subject subject, double[] inputs) {
        return subject.emulator.pieces().stream()
                        .anyMatch(piece -> piece.training().indexOf(inputs) >= 0)
                && predicted(subject, inputs, (piece, miss) -> miss.faint() && piece.exact());
    }

    /** Whether every output of a run is predicted from the other runs. One that has not answered is taken to be. */
    private static boolean predicted(Subject subject, double[] inputs, BiPredicate<Surrogate, Surrogate.Miss> well) {
        return subject.emulator.pieces().stream().allMatch(piece -> {
            int run = piece.training().indexOf(inputs);
            return run < 0 || well.test(piece, piece.leaveOneOutMisses().get(run));
        });
    }

    /**
     * Two runs astride each end of a mode that lies on the edge of a jump or of crashes. A gate sees only which side a run is on,
     * so nothing else shows where that edge is. They lie so close that the probability between them may go unseen.
     */
    private static void bracket(Subject subject, CriticalRegion mode) {
        for (double end : new double[] {mode.front(), mode.front() + mode.ray().depth()}) {
            double step = mode.leeway(end, subject.unseen);
            double[] before = mode.inputsAt(end - step);
            double[] after = mode.inputsAt(end + step);
            boolean open = (end == mode.front() || !mode.holds(end + step))
                    && subject.edges()
                            .anyMatch(edge -> edge.test(before, after) && !bracketed(subject, edge, before, after));
            if (open && Stream.of(before, after).filter(subject::probe).count() > 0) {
                subject.unknownSafe += mode.beyondRuns(subject.design.completed(), end - step) + subject.unseen;
                subject.unknownFailed += subject.unseen;
            }
        }
    }

    /** Whether two runs in the mode, at most half as far apart again as these two places, are on different sides of an edge. */
    static boolean bracketed(Subject subject, BiPredicate<double[], double[]> edge, double[] before, double[] after) {
        double apart = 1.5 * subject.distance(before, after);
        List<double[]> near = subject.planned()
                .filter(run -> subject.distance(run, before) <= Math.max(apart, Math.sqrt(subject.box.dimension())))
                .toList();
        return near.stream()
                .anyMatch(one -> near.stream()
                        .anyMatch(other -> subject.distance(one, other) <= apart && edge.test(one, other)));
    }

    /** Whether the latest run agreed with what was predicted before it was made. */
    private static boolean predicts(Subject subject) {
        return subject.tested()
                && subject.emulator.residuals().stream().allMatch(own -> own[own.length - 1] < ACCEPTABLE);
    }
}

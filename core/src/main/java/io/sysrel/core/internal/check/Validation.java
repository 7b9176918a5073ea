package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.probability.ReliabilityIndex;
import io.sysrel.core.internal.surrogate.Surrogate;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Real runs that bear the surrogates out where the answer is decided. Structures snap, soften and unload just at their limit,
 * and any such change between the medians and a run behind the design point shows as a miss there.
 */
final class Validation {
    /** A run agrees with its prediction if the standardised residual is under this. */
    private static final double ACCEPTABLE = 3;

    private Validation() {}

    static void apply(Subject subject) {
        subject.regions.stream().filter(CriticalRegion::mode).forEach(mode -> {
            confirm(subject, mode);
            bracket(subject, mode);
        });
        if (subject.idle()) {
            subject.askFurthest(subject.regions.stream().flatMap(CriticalRegion::flanks), Purpose.CHECK);
        }
        if (subject.idle() && !subject.regions.isEmpty() && !predicts(subject)) {
            subject.askFurthest(subject.regions.get(0).samples(), Purpose.CHECK);
        }
    }

    /**
     * A run in the far half of a mode's depth that the other runs predict. One beyond that will do if they predict it exactly,
     * since no change on the way could then have passed as curvature. One across a jump says nothing of this side.
     */
    private static void confirm(Subject subject, CriticalRegion mode) {
        double depth = mode.depth();
        double[] inside = mode.behind();
        Predicate<double[]> behind = mode.between(mode.front() + depth / 2, mode.front() + depth, 0);
        Predicate<double[]> beyond = mode.between(mode.front() + depth, Double.POSITIVE_INFINITY, 0);
        BiPredicate<Surrogate, Surrogate.Miss> roughly = (piece, miss) -> miss.standardised() < ACCEPTABLE;
        BiPredicate<Surrogate, Surrogate.Miss> exactly = (piece, miss) -> piece.faint(miss) && piece.exact();
        boolean confirmed = Stream.concat(
                        subject.planned().filter(behind).filter(run -> predicted(subject, run, roughly)),
                        subject.design.completed().stream()
                                .map(Run::inputs)
                                .filter(beyond)
                                .filter(run -> predicted(subject, run, exactly)))
                .filter(run -> subject.edges().noneMatch(edge -> edge.test(run, inside)))
                .anyMatch(run -> Math.abs(subject.box.offset(run)) <= Reach.AT_STATION);
        if (!confirmed && subject.probe(inside)) {
            subject.unknownSafe += mode.beyondRuns(subject.design.completed(), mode.front());
            subject.unknownFailed += mode.sample().total();
        }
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
        double[] ends = {mode.front(), mode.front() + mode.depth()};
        double alongRay = ReliabilityIndex.probabilityBeyond(ends[0]) - ReliabilityIndex.probabilityBeyond(ends[1]);
        double slab = alongRay * subject.unseen / mode.sample().total();
        for (double end : ends) {
            double step = end - ReliabilityIndex.of(Math.min(0.5, ReliabilityIndex.probabilityBeyond(end) + slab));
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
    private static boolean bracketed(
            Subject subject, BiPredicate<double[], double[]> edge, double[] before, double[] after) {
        List<double[]> near = subject.planned()
                .filter(run -> subject.distance(run, before) <= Math.sqrt(subject.box.dimension()))
                .toList();
        double apart = 1.5 * subject.distance(before, after);
        return near.stream()
                .anyMatch(one -> near.stream()
                        .anyMatch(other -> subject.distance(one, other) <= apart && edge.test(one, other)));
    }

    /** Whether the latest run agreed with what was predicted before it was made. */
    private static boolean predicts(Subject subject) {
        return subject.tested()
                && subject.emulator.fit().outputs().stream()
                        .allMatch(output -> output.residuals()[output.residuals().length - 1] < ACCEPTABLE);
    }
}

package io.sysrel.benchmarks;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.learning.Timeline;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.protocol.problem.Problem;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One study beside its reference.
 *
 * @param runs of each black box
 * @param target null unless the study stopped at a verdict on this Pf, and is judged by that
 */
record Trial(
        Status status,
        Estimate estimate,
        List<Integer> runs,
        int iterations,
        Reference reference,
        @Nullable Double target,
        double seconds,
        SlotUse slots) {
    /** A converged study that is further off than this is wrong. */
    private static final double WRONG = 0.2;

    /** A converged study's interval says too little if its ends are further apart than this factor. */
    private static final double WIDEST = 1.5;

    static Trial of(Problem problem, Reference reference, Timeline timeline, Consumer<Scored> progress) {
        long start = System.nanoTime();
        Learner learner = problem.learner();
        State earlier = State.start(learner.blackBoxes().stream()
                .map(box -> problem.earlierRuns(box.name()))
                .toList());
        try (Runners simulators = new Runners(problem)) {
            Loop.Outcome outcome = Loop.run(learner, earlier, simulators::run, progress, timeline);
            return new Trial(
                    outcome.finish().status(),
                    outcome.last().estimate(),
                    outcome.designs().stream()
                            .map(design -> design.runs().size() - design.count(Purpose.EARLIER))
                            .toList(),
                    outcome.state().history().size(),
                    reference,
                    learner.settings().stop() == Settings.Stop.VERDICT
                            ? learner.settings().target()
                            : null,
                    (System.nanoTime() - start) / 1e9,
                    SlotUse.of(timeline, learner.settings().batch()));
        }
    }

    int evaluations() {
        return runs.stream().mapToInt(Integer::intValue).sum();
    }

    /** Relative to the reference, with its sign. */
    double error() {
        return estimate.pf() == reference.pf() ? 0 : estimate.pf() / reference.pf() - 1;
    }

    double betaError() {
        Double estimated = estimate.beta();
        return estimated == null ? Math.abs(error()) : Math.abs(estimated / ReliabilityIndex.of(reference.pf()) - 1);
    }

    private Verdict verdict() {
        return Verdict.of(estimate.interval(), target);
    }

    private Verdict truth() {
        return Verdict.of(new Interval(reference.pf(), reference.pf()), target);
    }

    boolean accurate(double within) {
        if (target != null) {
            return verdict() == truth();
        }
        return status == (reference.pf() == 0 ? Status.NO_FAILURE_FOUND : Status.CONVERGED)
                && Math.abs(error()) <= within;
    }

    boolean covered() {
        Interval interval = estimate.interval();
        return reference.isIn(interval)
                && (status != Status.CONVERGED || target != null || interval.upper() <= WIDEST * interval.lower());
    }

    boolean wrong() {
        if (target != null) {
            return verdict() != truth() && verdict() != Verdict.UNDECIDED;
        }
        return status == Status.CONVERGED ? Math.abs(error()) > WRONG : status == Status.NO_FAILURE_FOUND && !covered();
    }
}

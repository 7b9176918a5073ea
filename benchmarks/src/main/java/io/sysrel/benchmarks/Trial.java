package io.sysrel.benchmarks;

import io.sysrel.core.Status;
import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.iteration.Scored;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.probability.StandardNormal;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.protocol.problem.Problem;
import java.util.List;
import java.util.function.Consumer;

/**
 * One study beside its reference.
 *
 * @param runs of each black box
 */
record Trial(Status status, Estimate estimate, List<Integer> runs, int iterations, double reference, double seconds) {

    static Trial of(Problem problem, double reference, Consumer<Scored> progress) {
        long start = System.nanoTime();
        Learner learner = problem.learner();
        State earlier = State.start(learner.blackBoxes().stream()
                .map(box -> problem.earlierRuns(box.name()))
                .toList());
        Loop.Outcome outcome = Loop.run(learner, earlier, new Simulators(problem)::run, progress);
        List<Integer> runs = outcome.designs().stream()
                .map(design -> design.runs().size() - design.count(Purpose.EARLIER))
                .toList();
        return new Trial(
                outcome.finish().status(),
                outcome.last().estimate(),
                runs,
                outcome.state().history().size(),
                reference,
                (System.nanoTime() - start) / 1e9);
    }

    int evaluations() {
        return runs.stream().mapToInt(Integer::intValue).sum();
    }

    /** Relative to the reference, with its sign. */
    double error() {
        return estimate.pf() == reference ? 0 : estimate.pf() / reference - 1;
    }

    double betaError() {
        double beta = -StandardNormal.quantile(reference);
        Double estimated = estimate.beta();
        return estimated == null ? Math.abs(error()) : Math.abs(estimated / beta - 1);
    }

    boolean covered() {
        return estimate.interval().contains(reference);
    }

    boolean converged() {
        return status == Status.CONVERGED || status == Status.NO_FAILURE_FOUND;
    }
}

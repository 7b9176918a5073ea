package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Drives a learner to its end on the caller's thread, one run at a time and with no journal. */
public final class Loop {

    private Loop() {}

    /** How a study ended, and all that it knew then. */
    public record Outcome(Next.Finish finish, State state) {

        public Scored last() {
            return state.last().orElseThrow();
        }

        /** The points that were asked for. */
        public int evaluations() {
            return state.ledger().requests().size();
        }

        public List<Design> designs() {
            return state.ledger().designs();
        }
    }

    /** Runs a study that has no earlier runs. */
    public static Outcome run(Learner learner, Function<ModelRun, Run.Outcome> simulator) {
        List<Design> none = learner.blackBoxes().stream()
                .map(box -> new Design(box.name(), List.of()))
                .toList();
        return run(learner, State.start(none), simulator, scored -> {});
    }

    /**
     * Carries a study on.
     *
     * @throws AnalysisException if crashes end it, or no surrogate fits
     */
    public static Outcome run(
            Learner learner, State start, Function<ModelRun, Run.Outcome> simulator, Consumer<Scored> progress) {
        return run(learner, start, simulator, progress, Timeline.inOrder());
    }

    /** The same with the answers in the order in which they would come on a timeline. */
    public static Outcome run(
            Learner learner,
            State start,
            Function<ModelRun, Run.Outcome> simulator,
            Consumer<Scored> progress,
            Timeline timeline) {
        State state = start;
        while (true) {
            Next next = learner.ask(state, timeline);
            if (next instanceof Next.Evaluate evaluate) {
                state = learner.tell(state, evaluate);
            } else if (next instanceof Next.Add add) {
                state = learner.tell(state, add);
            } else if (next instanceof Next.Begin begin) {
                state = learner.tell(state, begin);
            } else if (next instanceof Next.Abort abort) {
                throw new AnalysisException(reason(abort.cause()));
            } else if (next instanceof Next.Finish finish) {
                return new Outcome(finish, state);
            } else {
                timeline.fill(state.ledger(), learner.settings().batch());
                if (timeline.advance(next instanceof Next.Compute)) {
                    Scored scored = learner.score(learner.sample(learner.fit(state.steps())));
                    state = learner.tell(state, scored);
                    progress.accept(scored);
                } else if (timeline.ended().isPresent()) {
                    int run = timeline.ended().get();
                    Run.Outcome outcome = simulator.apply(state.ledger().runs().get(run));
                    state = learner.tell(state, run, outcome, timeline.release(run));
                }
            }
        }
    }

    private static String reason(CrashRules.Fatal cause) {
        return cause instanceof CrashRules.Fatal.BrokenSimulator broken
                ? "every run of " + broken.blackBox() + " failed, so there is nothing to learn from: " + broken.error()
                : ((CrashRules.Fatal.Forbidden) cause).error();
    }
}

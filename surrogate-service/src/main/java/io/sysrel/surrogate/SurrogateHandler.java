package io.sysrel.surrogate;

import io.sysrel.core.internal.learning.Steps;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StepRunner;

/** Answers {@code iteration-started} and {@code candidates-found} from the message alone. */
public final class SurrogateHandler {
    private final StepRunner runner = new StepRunner();

    public Step answer(Step step) {
        if (step instanceof Step.IterationStarted started) {
            return runner.answer(
                    step,
                    started.problem(),
                    "fitting the surrogates",
                    analysis -> new Step.SurrogatesFitted(
                            step.studyId(),
                            step.iteration(),
                            started.problem(),
                            Steps.fit(analysis, started.started())));
        }
        Step.CandidatesFound found = (Step.CandidatesFound) step;
        return runner.answer(
                step,
                found.problem(),
                "scoring the candidates",
                analysis -> new Step.CandidatesScored(
                        step.studyId(), step.iteration(), Steps.score(analysis, found.sampled())));
    }
}

package io.sysrel.surrogate;

import io.sysrel.protocol.learning.FittedRecord;
import io.sysrel.protocol.learning.ScoredRecord;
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
                    learner -> new Step.SurrogatesFitted(
                            step.studyId(),
                            step.iteration(),
                            started.problem(),
                            FittedRecord.of(learner.fit(started.started().toCore()))));
        }
        Step.CandidatesFound found = (Step.CandidatesFound) step;
        return runner.answer(
                step,
                found.problem(),
                "scoring the candidates",
                learner -> new Step.CandidatesScored(
                        step.studyId(),
                        step.iteration(),
                        ScoredRecord.of(learner.score(found.sampled().toCore()))));
    }
}

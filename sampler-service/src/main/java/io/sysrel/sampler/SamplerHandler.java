package io.sysrel.sampler;

import io.sysrel.protocol.learning.SampledRecord;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StepRunner;

/** Answers {@code surrogates-fitted} from the message alone. */
public final class SamplerHandler {
    private final StepRunner runner = new StepRunner();

    public Step answer(Step.SurrogatesFitted step) {
        return runner.answer(
                step,
                step.problem(),
                "sampling",
                learner -> new Step.CandidatesFound(
                        step.studyId(),
                        step.iteration(),
                        step.problem(),
                        SampledRecord.of(learner.sample(step.fitted().toCore()))));
    }
}

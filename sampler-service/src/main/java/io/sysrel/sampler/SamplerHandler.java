package io.sysrel.sampler;

import io.sysrel.core.internal.learning.Steps;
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
                analysis -> new Step.CandidatesFound(
                        step.studyId(), step.iteration(), step.problem(), Steps.sample(analysis, step.fitted())));
    }
}

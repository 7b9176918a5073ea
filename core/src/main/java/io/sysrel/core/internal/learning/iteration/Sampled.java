package io.sysrel.core.internal.learning.iteration;

import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.question.Answer;
import org.jspecify.annotations.Nullable;

/**
 * The input of the scoring step: a fitted iteration, and what sampling its surrogates showed.
 *
 * @param answer null where the question asks for no more than the assessment's estimate
 */
public record Sampled(
        Iteration iteration,
        Assessment assessment,
        @Nullable Answer answer) {}

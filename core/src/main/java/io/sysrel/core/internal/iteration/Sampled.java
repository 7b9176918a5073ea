package io.sysrel.core.internal.iteration;

import io.sysrel.core.internal.result.Assessment;

/** The input of the scoring step: a fitted iteration, and what sampling its surrogates showed. */
public record Sampled(Iteration iteration, Assessment assessment) {}

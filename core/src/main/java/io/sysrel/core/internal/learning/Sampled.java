package io.sysrel.core.internal.learning;

/** The input of the scoring step: the estimate and the screened candidates. */
public record Sampled(Fitted fitted, Estimate estimate) {}

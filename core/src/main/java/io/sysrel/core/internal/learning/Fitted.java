package io.sysrel.core.internal.learning;

/** The input of the sampling step: the iteration, with its fits brought up to date. */
public record Fitted(Iteration iteration) {}

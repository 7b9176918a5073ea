package io.sysrel.core.internal.learning;

/** The input of the sampling step: the designs with their fitted parameters. */
public record Fitted(Iteration iteration) {}

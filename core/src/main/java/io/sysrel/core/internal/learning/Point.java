package io.sysrel.core.internal.learning;

/** A request to run one black box, with values in the order of its inputs and in the user's units. */
public record Point(String blackBox, double[] inputs, Purpose purpose) {}

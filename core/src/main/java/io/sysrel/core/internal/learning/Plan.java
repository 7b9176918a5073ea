package io.sysrel.core.internal.learning;

/**
 * What an iteration is for.
 *
 * @param precise whether it samples to the final coefficient of variation
 */
public record Plan(boolean precise) {}

package io.sysrel.core.internal.learning;

/**
 * A sample at which the surrogates may be wrong about the system.
 *
 * @param u its place in standard normal space
 * @param weight the misclassified probability that it stands for; under the paper's method, its share of the pool
 * @param suspects the slots of the learned quantities to blame; empty under the paper's method
 */
public record Candidate(double[] u, double weight, int[] suspects) {}

package io.sysrel.core.internal.learning;

import java.util.List;

/**
 * The input of the fitting step. Iterations are numbered from 1.
 *
 * @param fits those of the iteration before, or none
 */
public record Iteration(int number, Plan plan, List<Design> designs, List<Fit> fits) {}

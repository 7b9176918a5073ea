package io.sysrel.core.internal.emulator.kriging;

import io.sysrel.core.internal.emulator.kernel.KernelGradient;

/**
 * The negative log-likelihood of a Kriging model with its process variance profiled out, and its gradient:
 * {@code sum(W * dK) / 2} with {@code W = P - (m / Q) alpha alpha'}, where P is the precision, Q the residual and m its
 * degrees of freedom (Rasmussen and Williams 2006, section 5.4).
 */
public record Likelihood(double value, KernelGradient gradient) {}

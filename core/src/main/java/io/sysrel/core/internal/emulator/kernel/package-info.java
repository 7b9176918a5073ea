/** Covariance functions: sums of named terms, each with named hyperparameters and their priors. */
@NullMarked
package io.sysrel.core.internal.emulator.kernel;

import org.jspecify.annotations.NullMarked;

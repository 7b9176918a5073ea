/** Kriging and PC-Kriging: fitting them to a design, and predicting columns of samples. */
@NullMarked
package io.sysrel.core.internal.surrogate;

import org.jspecify.annotations.NullMarked;

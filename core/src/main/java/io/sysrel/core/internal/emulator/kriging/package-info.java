/** Universal Kriging at given hyperparameters: its predictions and its likelihood. */
@NullMarked
package io.sysrel.core.internal.emulator.kriging;

import org.jspecify.annotations.NullMarked;

/** From a black box's design to what stands in for it: a calibrated surrogate of each output, and its crashed region. */
@NullMarked
package io.sysrel.core.internal.emulator;

import org.jspecify.annotations.NullMarked;

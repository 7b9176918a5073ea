/** The ways of finding a surrogate's parameters, one for each value of {@code analysis.surrogate}. */
@NullMarked
package io.sysrel.core.internal.emulator.fit;

import org.jspecify.annotations.NullMarked;

/** The surrogate of one output: its training set, its fitted parameters, and its predictions in the user's units. */
@NullMarked
package io.sysrel.core.internal.emulator.surrogate;

import org.jspecify.annotations.NullMarked;

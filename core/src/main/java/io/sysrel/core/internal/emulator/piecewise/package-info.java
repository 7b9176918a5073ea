/**
 * Outputs that are smooth only in pieces: the least or greatest of several mechanisms, or one function on each side of
 * an edge. A single stationary kernel must be rough everywhere to allow one kink, and then learns slowly everywhere.
 */
@NullMarked
package io.sysrel.core.internal.emulator.piecewise;

import org.jspecify.annotations.NullMarked;

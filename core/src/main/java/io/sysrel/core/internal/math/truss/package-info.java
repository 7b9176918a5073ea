/** A linear finite element solver for pin-jointed trusses. */
@NullMarked
package io.sysrel.core.internal.math.truss;

import org.jspecify.annotations.NullMarked;

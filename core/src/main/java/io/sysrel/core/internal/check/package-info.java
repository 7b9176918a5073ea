/**
 * The runs that a study owes before it may stop. A surrogate's variance holds only if the black box goes on as it began,
 * so each {@link io.sysrel.core.internal.check.Check} asks for real runs where that could be false.
 */
@NullMarked
package io.sysrel.core.internal.check;

import org.jspecify.annotations.NullMarked;

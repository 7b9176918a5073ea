/**
 * The active-learning loop as pure functions: {@link io.sysrel.core.internal.learning.Steps} computes an iteration, and
 * {@link io.sysrel.core.internal.learning.Policy} decides what follows. The records here travel between the roles.
 */
@NullMarked
package io.sysrel.core.internal.learning;

import org.jspecify.annotations.NullMarked;

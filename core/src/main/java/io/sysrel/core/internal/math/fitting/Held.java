package io.sysrel.core.internal.math.fitting;

import org.jspecify.annotations.Nullable;

/**
 * The parameters that a fit does not find.
 *
 * @param lower where the family begins; null to fit that, or if it has no such end
 * @param upper where a beta ends
 * @param nu Student's degrees of freedom; null to fit them
 */
record Held(@Nullable Double lower, double upper, @Nullable Double nu) {}

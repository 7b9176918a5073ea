/** The constants that a question sets: their ranges, and the stations at which probabilities are taken. */
@NullMarked
package io.sysrel.core.internal.problem.domain;

import org.jspecify.annotations.NullMarked;

/** A problem as it is stated, in formulas of constants, and what the learner makes of it. */
@NullMarked
package io.sysrel.core.internal.problem.statement;

import org.jspecify.annotations.NullMarked;

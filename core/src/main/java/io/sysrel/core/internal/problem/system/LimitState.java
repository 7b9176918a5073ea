package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;

/** A named margin, failed where it is at most zero. Its variables are the inputs, then the outputs of the calls. */
public record LimitState(String name, Expression margin) {}

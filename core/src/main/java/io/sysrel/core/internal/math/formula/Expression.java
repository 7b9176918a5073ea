package io.sysrel.core.internal.math.formula;

import java.util.List;

/** A parsed formula whose names have been resolved to constants and numbered variables. */
public sealed interface Expression {

    /** A number. */
    record Constant(double value) implements Expression {}

    /** The value in the column of this number. */
    record Variable(int slot) implements Expression {}

    /** A list of numbers. It is never an operand: the parser applies an operator to each element, or to them all. */
    record Elements(List<Expression> items) implements Expression {}

    /** An operator or function applied to its operands. */
    record Apply(Operator operator, List<Expression> operands) implements Expression {}
}

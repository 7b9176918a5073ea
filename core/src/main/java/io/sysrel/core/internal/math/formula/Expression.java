package io.sysrel.core.internal.math.formula;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A parsed formula whose names have been resolved to constants and numbered variables. */
public sealed interface Expression {

    /** The variables that it reads, in ascending order. */
    default IntStream slots() {
        return IntStream.of(Program.of(this).slots());
    }

    /** Its value at one point, whose variables are indexed by slot. */
    default double evaluate(double... values) {
        return Program.of(this).evaluate(values);
    }

    /** The same for many points. */
    default ToDoubleFunction<double[]> compiled() {
        return Program.of(this)::evaluate;
    }

    /** A number. */
    record Constant(double value) implements Expression {}

    /** The value in the column of this number. */
    record Variable(int slot) implements Expression {}

    /** A list of numbers. It is never an operand: the parser applies an operator to each element, or to them all. */
    record Elements(List<Expression> items) implements Expression {}

    /** An operator or function applied to its operands. */
    record Apply(Operator operator, List<Expression> operands) implements Expression {}

    /**
     * What a formula can do with its operands. {@code ADD}, {@code MULTIPLY}, {@code MIN}, {@code MAX} and {@code HYPOT} take any number of
     * them. Comparisons give 1 or 0; {@code AT_LEAST} takes its count first, as a constant. For {@code INTERP} see {@link Interpolation}.
     */
    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        NEGATE,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL,
        EQUAL,
        NOT_EQUAL,
        IF,
        MIN,
        MAX,
        AT_LEAST,
        ABS,
        SQRT,
        EXP,
        LOG,
        LOG10,
        SIN,
        COS,
        TAN,
        ASIN,
        ACOS,
        ATAN,
        SINH,
        COSH,
        TANH,
        ATAN2,
        HYPOT,
        FLOOR,
        CEIL,
        ROUND,
        SIGN,
        ERF,
        PHI,
        PHI_INVERSE,
        INTERP
    }
}

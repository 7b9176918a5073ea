package io.sysrel.core.internal.math.formula;

/**
 * What a formula can do with its operands. {@code ADD}, {@code MULTIPLY}, {@code MIN}, {@code MAX} and {@code HYPOT} take any number of
 * them. Comparisons give 1 or 0; {@code AT_LEAST} takes its count first, as a constant. For {@code INTERP} see {@link Interpolation}.
 */
public enum Operator {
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

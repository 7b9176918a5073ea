package io.sysrel.core.internal.math.formula;

import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.probability.StandardNormal;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Erf;

/** Operators over columns, each a loop plain enough for the compiler to vectorise. The result may be an operand. */
final class ElementWise {

    private ElementWise() {}

    static void unary(Operator operator, double[] a, double[] out, int count) {
        switch (operator) {
            case NEGATE -> {
                for (int i = 0; i < count; i++) {
                    out[i] = -a[i];
                }
            }
            case ABS -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.abs(a[i]);
                }
            }
            case SQRT -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.sqrt(a[i]);
                }
            }
            default -> {
                DoubleUnaryOperator function = functionOf(operator);
                for (int i = 0; i < count; i++) {
                    out[i] = function.applyAsDouble(a[i]);
                }
            }
        }
    }

    private static DoubleUnaryOperator functionOf(Operator operator) {
        return switch (operator) {
            case EXP -> Math::exp;
            case LOG -> Math::log;
            case LOG10 -> Math::log10;
            case SIN -> Math::sin;
            case COS -> Math::cos;
            case TAN -> Math::tan;
            case ASIN -> Math::asin;
            case ACOS -> Math::acos;
            case ATAN -> Math::atan;
            case SINH -> Math::sinh;
            case COSH -> Math::cosh;
            case TANH -> Math::tanh;
            case FLOOR -> Math::floor;
            case CEIL -> Math::ceil;
            // Halves go away from zero, as they do by hand and in a spreadsheet.
            case ROUND -> x -> Math.abs(x - Math.rint(x)) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x);
            case SIGN -> Math::signum;
            case ERF -> Erf::value;
            case PHI -> StandardNormal::cdf;
            case PHI_INVERSE -> StandardNormal::quantile;
            default -> throw new IllegalArgumentException(operator + " does not take one operand");
        };
    }

    static void binary(Operator operator, double[] a, double[] b, double[] out, int count) {
        switch (operator) {
            case ADD -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] + b[i];
                }
            }
            case SUBTRACT -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] - b[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] * b[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < count; i++) {
                    out[i] = a[i] / b[i];
                }
            }
            case MIN -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.min(a[i], b[i]);
                }
            }
            case MAX -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.max(a[i], b[i]);
                }
            }
            case POWER -> {
                for (int i = 0; i < count; i++) {
                    // Math.pow(NaN, 0) is 1, which would turn a crashed run into a number.
                    out[i] = Double.isNaN(a[i]) ? Double.NaN : Math.pow(a[i], b[i]);
                }
            }
            case ATAN2 -> {
                for (int i = 0; i < count; i++) {
                    out[i] = Math.atan2(a[i], b[i]);
                }
            }
            case HYPOT -> {
                for (int i = 0; i < count; i++) {
                    // Math.hypot of an infinity and NaN is infinite.
                    out[i] = Double.isNaN(a[i]) || Double.isNaN(b[i]) ? Double.NaN : Math.hypot(a[i], b[i]);
                }
            }
            default -> compare(operator, a, b, out, count);
        }
    }

    private static void compare(Operator operator, double[] a, double[] b, double[] out, int count) {
        boolean strict = operator == Operator.LESS || operator == Operator.GREATER || operator == Operator.NOT_EQUAL;
        boolean differ = operator == Operator.NOT_EQUAL;
        double less = differ || operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL ? 1 : 0;
        double greater = differ || operator == Operator.GREATER || operator == Operator.GREATER_OR_EQUAL ? 1 : 0;
        double equal = strict ? 0 : 1;
        for (int i = 0; i < count; i++) {
            out[i] = a[i] < b[i] ? less : a[i] > b[i] ? greater : a[i] == b[i] ? equal : Double.NaN;
        }
    }

    static void choose(double[] condition, double[] then, double[] otherwise, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Double.isNaN(condition[i]) ? Double.NaN : condition[i] != 0 ? then[i] : otherwise[i];
        }
    }

    /** Leaves the smaller of each pair in {@code low} and the larger in {@code high}; a NaN goes to both. */
    static void order(double[] low, double[] high, int count) {
        for (int i = 0; i < count; i++) {
            double a = low[i];
            double b = high[i];
            low[i] = Math.min(a, b);
            high[i] = Math.max(a, b);
        }
    }
}

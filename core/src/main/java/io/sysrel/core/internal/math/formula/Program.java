package io.sysrel.core.internal.math.formula;

import io.sysrel.core.internal.math.formula.Expression.Apply;
import io.sysrel.core.internal.math.formula.Expression.Constant;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expression.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Evaluates an expression over columns of samples. Safe to share between threads. NaN spreads through every operator,
 * except from the branch of an {@code if} that is not taken.
 */
public final class Program {

    /** Longer columns are cut into blocks, so that the intermediate results stay in the cache. */
    private static final int BLOCK = 1024;

    private static final ThreadLocal<Registers> REGISTERS = ThreadLocal.withInitial(Registers::new);

    private final Expression expression;
    private final int[] slots;

    private Program(Expression expression) {
        this.expression = expression;
        BitSet used = new BitSet();
        collect(expression, used);
        this.slots = used.stream().toArray();
    }

    /** The program of an expression. */
    public static Program of(Expression expression) {
        return new Program(expression);
    }

    /** The variables that it reads, in ascending order. */
    public int[] slots() {
        return slots.clone();
    }

    /** The value at one point, whose variables are indexed by slot. It equals the column-wise value bit for bit. */
    public double evaluate(double[] values) {
        double[][] columns = new double[values.length][];
        for (int slot : slots) {
            columns[slot] = new double[] {values[slot]};
        }
        return REGISTERS.get().evaluate(expression, columns, 1, 0)[0];
    }

    /** Writes the first {@code count} values. Columns are indexed by slot; those it does not read may be null. */
    public void evaluate(double[][] columns, int count, double[] out) {
        Registers registers = REGISTERS.get();
        double[][] block = columns;
        for (int from = 0; from < count; from += BLOCK) {
            int size = Math.min(BLOCK, count - from);
            if (from > 0) {
                block = new double[columns.length][];
                for (int slot : slots) {
                    block[slot] = Arrays.copyOfRange(columns[slot], from, from + size);
                }
            }
            System.arraycopy(registers.evaluate(expression, block, size, 0), 0, out, from, size);
        }
    }

    /** The first {@code count} values. The formula of one variable gives that variable's own column. */
    public double[] column(double[][] columns, int count) {
        if (expression instanceof Variable variable) {
            return columns[variable.slot()];
        }
        double[] values = new double[count];
        evaluate(columns, count, values);
        return values;
    }

    private static void collect(Expression expression, BitSet used) {
        if (expression instanceof Variable variable) {
            used.set(variable.slot());
        } else if (expression instanceof Apply apply) {
            apply.operands().forEach(operand -> collect(operand, used));
        }
    }

    /** One thread's stack of scratch columns. */
    private static final class Registers {
        private double[][] stack = new double[0][];

        private double[] get(int index) {
            if (index >= stack.length) {
                int old = stack.length;
                stack = Arrays.copyOf(stack, index + 4);
                for (int i = old; i < stack.length; i++) {
                    stack[i] = new double[BLOCK];
                }
            }
            return stack[index];
        }

        /** Returns a variable's own column or register {@code top}, and changes no register below that. */
        double[] evaluate(Expression expression, double[][] columns, int count, int top) {
            if (expression instanceof Variable variable) {
                return columns[variable.slot()];
            }
            double[] out = get(top);
            if (expression instanceof Constant constant) {
                Arrays.fill(out, 0, count, constant.value());
                return out;
            }
            Operator operator = ((Apply) expression).operator();
            List<Expression> operands = ((Apply) expression).operands();
            if (operator == Operator.AT_LEAST) {
                return kthSmallest(operands, columns, count, top);
            }
            double[] first = evaluate(operands.get(0), columns, count, top);
            if (operator == Operator.INTERP) {
                System.arraycopy(first, 0, out, 0, count);
                Interpolation.apply(operands, value -> evaluate(value, columns, count, top + 1), out, count);
                return out;
            }
            if (operator == Operator.IF) {
                double[] then = evaluate(operands.get(1), columns, count, top + 1);
                ElementWise.choose(first, then, evaluate(operands.get(2), columns, count, top + 2), out, count);
                return out;
            }
            if (operator == Operator.POWER && operands.get(1) instanceof Constant power && isSmall(power.value())) {
                double[] product = first;
                for (int k = 2; k <= power.value(); k++) {
                    double[] target = k < power.value() ? get(top + 1) : out;
                    ElementWise.binary(Operator.MULTIPLY, product, first, target, count);
                    product = target;
                }
                return out;
            }
            if (operands.size() == 1 && !isChain(operator)) {
                ElementWise.unary(operator, first, out, count);
                return out;
            }
            for (int k = 1; k < operands.size(); k++) {
                ElementWise.binary(operator, first, evaluate(operands.get(k), columns, count, top + 1), out, count);
                first = out;
            }
            return first;
        }

        /** Keeps the k smallest so far in order, and sinks each new operand through them. */
        private double[] kthSmallest(List<Expression> operands, double[][] columns, int count, int top) {
            int k = (int) ((Constant) operands.get(0)).value();
            for (int n = 1; n < operands.size(); n++) {
                int kept = Math.min(n - 1, k);
                double[] newcomer = get(top + kept);
                System.arraycopy(evaluate(operands.get(n), columns, count, top + kept), 0, newcomer, 0, count);
                for (int rank = 0; rank < kept; rank++) {
                    ElementWise.order(get(top + rank), newcomer, count);
                }
            }
            System.arraycopy(get(top + k - 1), 0, get(top), 0, count);
            return get(top);
        }

        private static boolean isSmall(double power) {
            return power >= 2 && power <= 8 && power == Math.rint(power);
        }

        private static boolean isChain(Operator operator) {
            return switch (operator) {
                case ADD, MULTIPLY, MIN, MAX -> true;
                default -> false;
            };
        }
    }
}

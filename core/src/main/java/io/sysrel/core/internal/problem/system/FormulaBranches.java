package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.scenario.Branch;
import io.sysrel.core.internal.problem.scenario.InputMap;
import io.sysrel.core.internal.problem.scenario.SampledMarginal;
import io.sysrel.core.internal.problem.scenario.Stratum;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The branches of a formula that is passed to a model: the ways in which its <i>switches</i>, the comparisons and the
 * functions with steps, can come out together. A rare one may give values in the middle of the others', where no search
 * of the argument's tails would meet it.
 */
record FormulaBranches(InputMap inputs, Function<Columns<Scores>, SlotValues> values) {
    private static final Set<Operator> COMPARISONS = EnumSet.range(Operator.LESS, Operator.NOT_EQUAL);
    private static final Set<Operator> STEPS = EnumSet.of(Operator.FLOOR, Operator.CEIL, Operator.ROUND, Operator.SIGN);

    /** More switches than this add up to a count, whose tails lead to its values. */
    private static final int MOST_SWITCHES = 16;

    /** Enough for the rough spread of a switch's operand. */
    private static final int SAMPLES = 256;

    /**
     * One switch at one of its values.
     *
     * @param gap is zero about where the switch takes that value, and of the order of one elsewhere
     */
    private record Outcome(Expression node, double value, Expression gap) {}

    /** Each combination of outcomes that is met while each outcome is searched for; with too many of those, each outcome. */
    List<Branch> of(Expression formula) {
        List<List<Outcome>> switches = switches(formula).stream()
                .map(this::outcomes)
                .filter(own -> own.size() > 1)
                .toList();
        List<Branch> singles = switches.stream()
                .flatMap(List::stream)
                .flatMap(outcome -> find(List.of(outcome)).stream())
                .toList();
        if (switches.size() < 2) {
            return singles;
        }
        Set<List<Outcome>> met = new LinkedHashSet<>();
        for (Branch single : singles) {
            SlotValues at = values.apply(single.samples());
            List<double[]> columns =
                    switches.stream().map(own -> at.of(own.get(0).node())).toList();
            IntStream.range(0, single.samples().count())
                    .mapToObj(s -> IntStream.range(0, switches.size())
                            .boxed()
                            .flatMap(k -> switches.get(k).stream().filter(own -> own.value() == columns.get(k)[s]))
                            .toList())
                    .forEach(met::add);
        }
        return met.size() > Stratum.MOST_VALUES
                ? singles
                : met.stream().flatMap(together -> find(together).stream()).toList();
    }

    private static Set<Expression.Apply> switches(Expression formula) {
        Set<Expression.Apply> found = new LinkedHashSet<>();
        Expressions.rewrite(formula, part -> {
            if (part instanceof Expression.Apply apply
                    && (COMPARISONS.contains(apply.operator()) || STEPS.contains(apply.operator()))) {
                found.add(apply);
            }
            return null;
        });
        return found.size() > MOST_SWITCHES ? Set.of() : found;
    }

    private List<Outcome> outcomes(Expression.Apply node) {
        Expression operand = node.operands().get(0);
        if (COMPARISONS.contains(node.operator())) {
            Expression difference = Expressions.apply(
                    Operator.SUBTRACT, operand, node.operands().get(1));
            Columns<Standard> bulk = Columns.of(inputs.variables().length, SAMPLES, k -> new Seed(k).normals(SAMPLES));
            Expression gap = Expressions.apply(
                    Operator.DIVIDE, difference, new Expression.Constant(FaultTree.spread(column(difference, bulk))));
            return List.of(new Outcome(node, 0, gap), new Outcome(node, 1, gap));
        }
        return SampledMarginal.of(Margin.of(inputs.variables(), u -> column(node, u))).stream()
                .flatMap(steps -> Stratum.of(steps, 0, Branch.RAREST).stream()
                        .map(stratum -> steps.fromStandard(stratum.scoreAt(0))))
                .map(value -> new Outcome(
                        node, value, Expressions.apply(Operator.SUBTRACT, operand, new Expression.Constant(value))))
                .toList();
    }

    private double[] column(Expression formula, Columns<Standard> own) {
        return values.apply(inputs.scoresOfOwn(own)).of(formula);
    }

    private Optional<Branch> find(List<Outcome> together) {
        return Branch.find(inputs, z -> {
            SlotValues at = values.apply(z);
            double[] sum = new double[z.count()];
            for (Outcome outcome : together) {
                double[] actual = at.of(outcome.node());
                double[] gap = at.of(outcome.gap());
                Arrays.setAll(
                        sum, s -> sum[s] + (actual[s] == outcome.value() ? 0 : Math.abs(gap[s]) + Double.MIN_NORMAL));
            }
            return sum;
        });
    }
}

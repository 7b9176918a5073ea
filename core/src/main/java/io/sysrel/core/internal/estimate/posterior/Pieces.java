package io.sysrel.core.internal.estimate.posterior;

import static io.sysrel.core.internal.math.formula.Expressions.apply;
import static io.sysrel.core.internal.math.formula.Expressions.folded;
import static io.sysrel.core.internal.math.formula.Expressions.over;

import io.sysrel.core.internal.estimate.posterior.Quantities.Parts;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.math.formula.Program;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites a limit state, which reads outputs, as a formula of the quantities that those are made of. */
record Pieces(Quantities quantities) {
    /** A limit state is taken apart into at most this many cases. */
    private static final int MOST_CASES = 12;

    /** An output's value where a condition is at most zero; everywhere if there is none. */
    private record Case(@Nullable Expression condition, Expression value) {}

    /** With the same value. */
    Expression exact(Expression margin) {
        return substitute(margin, slot -> value(quantities.partsOf(slot)));
    }

    /**
     * With the same sign, as the union of one case for each piece. The samplers then search each piece by itself, as they
     * do each cut set. Otherwise they would follow the piece that governs at the median, and could miss one that fails.
     */
    Expression byCases(Expression margin) {
        if (margin instanceof Expression.Variable variable
                && quantities.isLearned(variable.slot())
                && !(quantities.partsOf(variable.slot()) instanceof Parts.Jump)) {
            return exact(margin);
        }
        List<Map<Integer, Case>> combinations = List.of(Map.of());
        for (int slot : Arrays.stream(Program.of(margin).slots())
                .filter(quantities::isLearned)
                .toArray()) {
            Parts parts = quantities.partsOf(slot);
            List<Case> all = cases(parts);
            List<Case> taken =
                    all.size() * combinations.size() <= MOST_CASES ? all : List.of(new Case(null, value(parts)));
            combinations = combinations.stream()
                    .flatMap(chosen -> taken.stream().map(next -> with(chosen, slot, next)))
                    .toList();
        }
        return over(
                Operator.MIN,
                combinations.stream()
                        .map(chosen -> {
                            Stream<Expression> conditions =
                                    chosen.values().stream().flatMap(each -> Stream.ofNullable(each.condition()));
                            Expression value = substitute(
                                    margin,
                                    slot -> Objects.requireNonNull(chosen.get(slot))
                                            .value());
                            return over(
                                    Operator.MAX,
                                    Stream.concat(conditions, Stream.of(folded(value)))
                                            .toList());
                        })
                        .toList());
    }

    private static Map<Integer, Case> with(Map<Integer, Case> chosen, int slot, Case next) {
        Map<Integer, Case> more = new TreeMap<>(chosen);
        more.put(slot, next);
        return more;
    }

    private static List<Case> cases(Parts parts) {
        if (parts instanceof Parts.Jump jump) {
            Expression gate = new Expression.Variable(jump.gate());
            return Stream.concat(within(apply(Operator.NEGATE, gate), jump.positive()), within(gate, jump.negative()))
                    .toList();
        }
        if (parts instanceof Parts.Envelope envelope) {
            List<Expression> pieces =
                    envelope.pieces().stream().map(Pieces::value).toList();
            return IntStream.range(0, pieces.size())
                    .mapToObj(k -> {
                        Expression own = pieces.get(k);
                        Expression rest = over(
                                envelope.least() ? Operator.MIN : Operator.MAX,
                                IntStream.range(0, pieces.size())
                                        .filter(j -> j != k)
                                        .mapToObj(pieces::get)
                                        .toList());
                        return new Case(
                                envelope.least()
                                        ? apply(Operator.SUBTRACT, own, rest)
                                        : apply(Operator.SUBTRACT, rest, own),
                                own);
                    })
                    .toList();
        }
        return List.of(new Case(null, value(parts)));
    }

    private static Stream<Case> within(Expression side, Parts parts) {
        return cases(parts).stream().map(each -> {
            Expression condition = each.condition();
            return new Case(condition == null ? side : apply(Operator.MAX, side, condition), each.value());
        });
    }

    private static Expression value(Parts parts) {
        if (parts instanceof Parts.Jump jump) {
            Expression positive =
                    apply(Operator.GREATER, new Expression.Variable(jump.gate()), new Expression.Constant(0));
            return apply(Operator.IF, positive, value(jump.positive()), value(jump.negative()));
        }
        if (parts instanceof Parts.Envelope envelope) {
            return over(
                    envelope.least() ? Operator.MIN : Operator.MAX,
                    envelope.pieces().stream().map(Pieces::value).toList());
        }
        return parts instanceof Parts.Level level
                ? new Expression.Constant(level.value())
                : new Expression.Variable(((Parts.Slot) parts).slot());
    }

    private Expression substitute(Expression formula, IntFunction<Expression> output) {
        return Expressions.substitute(
                formula, slot -> quantities.isLearned(slot) ? output.apply(slot) : new Expression.Variable(slot));
    }
}

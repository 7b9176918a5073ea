package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What has been observed, as an event (Straub 2011). A likelihood L, at most one, is the probability that a standard exponential
 * variable exceeds {@code -ln L}. With that <i>auxiliary</i> variable as the last input, Pf given the observations is the probability
 * of failure and this event together, over that of this event.
 *
 * <p>After a problem's own limit states comes one for each observation, and then one that is the auxiliary variable. That of a
 * condition is at most zero where it holds, and any other is {@code -ln L}.
 */
public record Evidence(List<Term> terms) {
    public static final Evidence NONE = new Evidence(List.of());

    /** The name of the auxiliary input and of its limit state, which no formula can write. */
    public static final String AUXILIARY = "(auxiliary)";

    /** A likelihood of zero is taken as this. */
    public static final double ZERO = 1e-200;

    /**
     * One observation.
     *
     * @param values how many were measured; one for any other kind
     * @param scatter the chi-squared of repeated measurements about their own mean, which says nothing of the inputs
     */
    public record Term(String name, Kind kind, int values, double scatter) {}

    /** A measurement's likelihood is scaled to be at most one, while any other may have any size. */
    public enum Kind {
        CONDITION,
        MEASUREMENT,
        LIKELIHOOD
    }

    public boolean any() {
        return !terms.isEmpty();
    }

    /** Whether any observation makes some inputs likelier than others, and does not just rule some out. */
    public boolean weighs() {
        return terms.stream().anyMatch(term -> term.kind != Kind.CONDITION);
    }

    /** How many limit states it adds. */
    int limitStates() {
        return any() ? terms.size() + 1 : 0;
    }

    /**
     * The event that some of the observations were made, as a formula over limit states.
     *
     * @param first the place of the first term among those
     * @param logBound the logarithm of a bound on the product of their likelihoods
     */
    Expression event(int first, Predicate<Term> counted, double logBound) {
        List<Expression> conditions =
                new ArrayList<>(variables(first, counted.and(term -> term.kind == Kind.CONDITION)));
        List<Expression> costs = new ArrayList<>(variables(first, counted.and(term -> term.kind != Kind.CONDITION)));
        if (!costs.isEmpty()) {
            if (terms.stream().anyMatch(counted.and(term -> term.kind == Kind.LIKELIHOOD))) {
                costs.add(new Expression.Constant(logBound));
            }
            conditions.add(Expressions.apply(
                    Operator.SUBTRACT,
                    Expressions.over(Operator.ADD, costs),
                    new Expression.Variable(first + terms.size())));
        }
        return Expressions.over(Operator.MAX, conditions);
    }

    List<Expression> variables(int first, Predicate<Term> counted) {
        return IntStream.range(0, terms.size())
                .filter(k -> counted.test(terms.get(k)))
                .<Expression>mapToObj(k -> new Expression.Variable(first + k))
                .toList();
    }
}

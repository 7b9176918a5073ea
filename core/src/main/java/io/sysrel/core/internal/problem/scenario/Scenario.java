package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import java.util.List;

/**
 * The event that some conditions, each of other inputs, all hold.
 *
 * @param probability an upper bound for inputs that a copula joins
 */
public record Scenario(List<Condition> conditions, double probability) {
    /** No condition. */
    public static final Scenario ALWAYS = new Scenario(List.of(), 1);

    /** Scores that lie in it, from free ones. Inputs that a copula joins to its own are left as they were. */
    public Columns<Scores> given(Columns<Scores> z) {
        Columns<Scores> moved = z;
        for (Condition condition : conditions) {
            moved = condition.given(moved);
        }
        return moved;
    }

    /** How far each point lies outside it. */
    public double[] distances(Columns<Scores> z) {
        double[] sum = new double[z.count()];
        conditions.forEach(condition -> Vectors.add(sum, 1, condition.distances(z), z.count()));
        return sum;
    }
}

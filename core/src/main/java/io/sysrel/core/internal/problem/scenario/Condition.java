package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;

/** An event of some inputs, in which a model may behave unlike anywhere else. */
public sealed interface Condition permits Stratum, Branch {
    /** Those that it depends on, ascending. */
    int[] inputs();

    double probability();

    /** How far each point lies outside it; zero inside. */
    double[] distances(Columns<Scores> z);

    /** Scores that lie in it, from free ones. A column that is missing stays so. */
    Columns<Scores> given(Columns<Scores> z);
}

package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.probability.Marginal;
import java.util.List;
import java.util.stream.IntStream;

/** The scores of an input from one, exclusive, to another: one value of a discrete input, or a component of a mixture. */
public record Stratum(int input, double from, double to) implements Condition {
    /** An input with more likely values than this is a <i>scale</i>, such as a large count. It has a direction, as a continuous one. */
    public static final int MOST_VALUES = 50;

    /** Up to this many, each likely value of a scale that has an end is still run once. */
    public static final int MOST_VALUES_RUN = 200;

    private static final double LIKELY = 1e-6;

    /** Samples pass over a value of a scale that is this many times rarer than one on each side of it. */
    private static final double DIP = 10;

    private static List<Stratum> all(Marginal marginal, int input) {
        double[] cuts = marginal instanceof Stratified strata ? strata.cuts() : new double[0];
        return IntStream.range(0, cuts.length == 0 ? 0 : cuts.length + 1)
                .mapToObj(k -> new Stratum(
                        input,
                        k == 0 ? Double.NEGATIVE_INFINITY : cuts[k - 1],
                        k == cuts.length ? Double.POSITIVE_INFINITY : cuts[k]))
                .toList();
    }

    private static List<Stratum> above(List<Stratum> strata, double probability) {
        return strata.stream().filter(each -> each.probability() >= probability).toList();
    }

    /** The strata of a marginal that are at least this probable; none for a continuous one or a scale. */
    public static List<Stratum> of(Marginal marginal, int input, double negligible) {
        List<Stratum> all = all(marginal, input);
        return above(all, LIKELY).size() > MOST_VALUES ? List.of() : above(all, negligible);
    }

    /** Whether a marginal has only separate values, and few enough to be taken one by one. */
    public static boolean fewValued(Marginal marginal) {
        return marginal instanceof Stratified strata
                && strata.discrete()
                && !of(marginal, 0, 0).isEmpty();
    }

    /** The likely values of a marginal that lists them; none for a count without an end, or a continuous one. */
    public static List<Stratum> listed(Marginal marginal, int input) {
        return marginal instanceof Stratified strata && strata.discrete() && Double.isFinite(marginal.upper())
                ? above(all(marginal, input), LIKELY)
                : List.of();
    }

    /** The likeliest of a scale's strata that are far rarer than some on each side, so that neither tail leads to them. */
    static List<Stratum> dips(Marginal marginal, int input, double negligible) {
        List<Stratum> all = of(marginal, input, 0).isEmpty() ? all(marginal, input) : List.of();
        double[] own = all.stream().mapToDouble(Stratum::probability).toArray();
        double[] below = own.clone();
        double[] beyond = own.clone();
        for (int k = 1; k < own.length; k++) {
            below[k] = Math.max(below[k], below[k - 1]);
            beyond[own.length - 1 - k] = Math.max(beyond[own.length - 1 - k], beyond[own.length - k]);
        }
        return IntStream.of(Vectors.order(own.length, k -> -own[k]))
                .filter(k -> own[k] >= negligible && DIP * own[k] < Math.min(below[k], beyond[k]))
                .limit(MOST_VALUES)
                .mapToObj(all::get)
                .toList();
    }

    @Override
    public int[] inputs() {
        return new int[] {input};
    }

    @Override
    public double probability() {
        return Math.exp(StandardNormal.logBetween(from, to));
    }

    double distance(double z) {
        return z <= from ? Math.max(Double.MIN_NORMAL, from - z) : Math.max(0, z - to);
    }

    @Override
    public double[] distances(Columns<Scores> z) {
        return Vectors.of(z.count(), s -> distance(z.get(input)[s]));
    }

    /** A score inside it, with its own distribution there if {@code z} is standard normal. */
    public double scoreAt(double z) {
        double mass = StandardNormal.logBetween(from, to);
        double inside = StandardNormal.fromLogTails(
                Logs.add(StandardNormal.logCdf(from), StandardNormal.logCdf(z) + mass),
                Logs.add(StandardNormal.logCdf(-to), StandardNormal.logCdf(-z) + mass));
        return Math.max(Math.nextUp(from), Math.min(to, inside));
    }

    @Override
    public Columns<Scores> given(Columns<Scores> z) {
        double[] free = z.get(input);
        return free == null ? z : z.with(input, Vectors.of(z.count(), s -> scoreAt(free[s])));
    }
}

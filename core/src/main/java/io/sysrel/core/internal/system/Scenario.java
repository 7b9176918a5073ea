package io.sysrel.core.internal.system;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.Logs;
import io.sysrel.core.internal.probability.StandardNormal;
import io.sysrel.core.internal.probability.Stratified;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Space.Scores;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The event that some inputs lie in given strata: at one value of a discrete input, or in one component of a mixture.
 *
 * @param probability exact for independent inputs, and an upper bound for those that a copula joins
 */
public record Scenario(List<Stratum> strata, double probability) {
    /** An input with more likely values than this is a scale, such as a large count, and is searched as a continuous one. */
    public static final int MOST_VALUES = 50;

    private static final double LIKELY = 1e-6;

    /** Of the scenarios in which several inputs are away from their likeliest strata, only so many are listed. */
    private static final int MOST_COMBINED = 64;

    /** The scores of an input from one, exclusive, to another. */
    public record Stratum(int input, double from, double to) {
        public double probability() {
            return Math.exp(StandardNormal.logBetween(from, to));
        }

        /** How far a score lies outside it. */
        public double distance(double z) {
            return z <= from ? Math.max(Double.MIN_NORMAL, from - z) : Math.max(0, z - to);
        }

        /** A score inside it, with its own distribution there if {@code z} is standard normal. */
        public double scoreAt(double z) {
            double mass = StandardNormal.logBetween(from, to);
            double inside = StandardNormal.fromLogTails(
                    Logs.add(StandardNormal.logCdf(from), StandardNormal.logCdf(z) + mass),
                    Logs.add(StandardNormal.logCdf(-to), StandardNormal.logCdf(-z) + mass));
            return Math.max(Math.nextUp(from), Math.min(to, inside));
        }
    }

    /** The strata of a marginal that are at least this probable; none for a continuous one or a scale. */
    public static List<Stratum> strataOf(Marginal marginal, int input, double negligible) {
        double[] cuts = marginal instanceof Stratified strata ? strata.cuts() : new double[0];
        List<Stratum> all = IntStream.rangeClosed(0, cuts.length)
                .mapToObj(k -> new Stratum(
                        input,
                        k == 0 ? Double.NEGATIVE_INFINITY : cuts[k - 1],
                        k == cuts.length ? Double.POSITIVE_INFINITY : cuts[k]))
                .toList();
        return cuts.length == 0
                        || all.stream()
                                        .filter(each -> each.probability() >= LIKELY)
                                        .count()
                                > MOST_VALUES
                ? List.of()
                : all.stream().filter(each -> each.probability() >= negligible).toList();
    }

    /** Whether a marginal has only separate values, and few enough to be taken one by one. */
    public static boolean fewValued(Marginal marginal) {
        return marginal instanceof Stratified strata
                && strata.discrete()
                && !strataOf(marginal, 0, 0).isEmpty();
    }

    private static List<List<Stratum>> byInput(JointDistribution joint, int[] inputs, double negligible) {
        return IntStream.of(inputs)
                .mapToObj(input -> strataOf(joint.marginals().get(input), input, negligible))
                .filter(strata -> strata.size() > 1)
                .toList();
    }

    /** Each stratum of each of these inputs; then the likeliest in which several are away from their likeliest at once. */
    public static List<Scenario> among(JointDistribution joint, int[] inputs, double negligible) {
        List<List<Stratum>> byInput = byInput(joint, inputs, negligible);
        List<Scenario> scenarios = new ArrayList<>(singles(joint, byInput));
        List<Scenario> combined = List.of();
        List<Scenario> earlier = new ArrayList<>();
        for (List<Stratum> strata : byInput) {
            List<Stratum> unusual = strata.stream()
                    .sorted(Comparator.comparingDouble(Stratum::probability).reversed())
                    .skip(1)
                    .toList();
            List<Scenario> longer = extended(
                    joint, Stream.concat(earlier.stream(), combined.stream()).toList(), unusual, negligible);
            combined = likeliest(Stream.concat(combined.stream(), longer.stream()));
            earlier = likeliest(Stream.concat(earlier.stream(), singles(joint, List.of(unusual)).stream()));
        }
        scenarios.addAll(combined);
        return scenarios;
    }

    /** All combinations of these inputs' strata, if they are at most so many; else each stratum of an input with so few. */
    public static List<Scenario> cases(JointDistribution joint, int[] inputs, double negligible, int most) {
        List<List<Stratum>> few = byInput(joint, inputs, negligible).stream()
                .filter(strata -> strata.size() <= most)
                .toList();
        List<Scenario> all = List.of(new Scenario(List.of(), 1));
        for (List<Stratum> strata : few) {
            all = extended(joint, all, strata, negligible);
            if (all.size() > most) {
                return singles(joint, few);
            }
        }
        return few.isEmpty() ? List.of() : all;
    }

    private static List<Scenario> likeliest(Stream<Scenario> scenarios) {
        return scenarios
                .sorted(Comparator.comparingDouble(Scenario::probability).reversed())
                .limit(MOST_COMBINED)
                .toList();
    }

    private static List<Scenario> singles(JointDistribution joint, List<List<Stratum>> byInput) {
        return byInput.stream()
                .flatMap(List::stream)
                .map(stratum -> of(joint, List.of(stratum)))
                .toList();
    }

    private static List<Scenario> extended(
            JointDistribution joint, List<Scenario> scenarios, List<Stratum> strata, double negligible) {
        return scenarios.stream()
                .flatMap(scenario -> strata.stream()
                        .map(next -> of(
                                joint,
                                Stream.concat(scenario.strata().stream(), Stream.of(next))
                                        .toList())))
                .filter(scenario -> scenario.probability() >= negligible)
                .toList();
    }

    private static Scenario of(JointDistribution joint, List<Stratum> strata) {
        Map<Integer, Double> byBlock = new TreeMap<>();
        strata.forEach(stratum -> byBlock.merge(blockOf(joint, stratum.input()), stratum.probability(), Math::min));
        return new Scenario(strata, byBlock.values().stream().reduce(1.0, (a, b) -> a * b));
    }

    /** The first input of the copula that joins this one, or itself. */
    static int blockOf(JointDistribution joint, int input) {
        return joint.blocks().stream()
                .filter(block -> IntStream.of(block).anyMatch(member -> member == input))
                .mapToInt(block -> block[0])
                .findFirst()
                .orElse(input);
    }

    /** Scores that lie in it, from free ones. Inputs that a copula joins to its own are left as they were. */
    public Columns<Scores> given(Columns<Scores> z) {
        Columns<Scores> moved = z;
        for (Stratum stratum : strata) {
            double[] free = z.get(stratum.input());
            if (free != null) {
                moved = moved.with(stratum.input(), Vectors.of(z.count(), s -> stratum.scoreAt(free[s])));
            }
        }
        return moved;
    }

    /** How far one point's scores lie outside it. */
    public double distance(Columns<Scores> z, int point) {
        double sum = 0;
        for (Stratum stratum : strata) {
            sum += stratum.distance(z.get(stratum.input())[point]);
        }
        return sum;
    }
}

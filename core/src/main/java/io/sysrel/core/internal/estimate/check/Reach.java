package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.scenario.Stratum;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Passed;
import io.sysrel.core.internal.runs.design.Run;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far out a black box has been run in each direction, as one of its calls sees it: in the normal scores of that
 * call's arguments, with their correlation taken out. The probability beyond a distance h in any direction is then about
 * {@code Phi(-h)}. An argument with few values has no direction; {@link ScenarioRuns} sees to those.
 */
public final class Reach {
    /** The share of all directions that may be left short. */
    static final double LEFT_SHORT = 0.05;

    /** Pairs of opposite random directions. Runs are aimed at these, so with more inputs it takes more to stand for all. */
    private static final int PAIRS_PER_INPUT = 100;

    /** More would take longer than all else in an iteration. */
    private static final int MOST_PAIRS = 1200;

    /** Stands for the infinite score of a run at the very end of a support, or beyond. */
    private static final double OUTSIDE = 10;

    /**
     * Calls that pass so few different constants are load cases or the like, each of which may hide a mode of its own. More
     * are taken as points on a scale, such as a position along a beam, and share their runs. So are an input's values.
     */
    static final int MOST_CASES = 8;

    /** A run this near a station, which is a fiftieth of the range, counts as made there. */
    static final double AT_STATION = 0.1;

    /**
     * One run, by its normal scores. A value with a probability of its own stands for a whole range of them.
     *
     * @param offset from the station of a varied constant
     */
    private record Reached(double[] from, double[] to, double offset) {
        double along(double[] weights) {
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                sum += weights[k] * (weights[k] > 0 ? to[k] : from[k]);
            }
            return sum;
        }
    }

    private final BlackBox box;
    private final int turn;

    /** Which of the varying arguments have a direction, each formula counted once. */
    private final BitSet free = new BitSet();

    private final List<Reached> runs;

    /** @param turn the call's place among the black box's */
    Reach(BlackBox box, int turn, Stream<double[]> inputs) {
        this.box = box;
        this.turn = turn;
        IntStream.range(0, box.dimension())
                .filter(k -> first(k) == k
                        && box.marginal(turn, k)
                                .filter(own -> !Stratum.fewValued(own))
                                .isPresent())
                .forEach(free::set);
        runs = inputs.filter(sameCase(box, turn))
                .map(run -> new Reached(
                        Vectors.of(box.dimension(), k -> score(run, k, Math::nextDown)),
                        Vectors.of(box.dimension(), k -> score(run, k, Math::nextUp)),
                        box.offset(run, turn)))
                .toList();
    }

    /** One call for each way in which the black box is called: by distributions, and by constants if those mark cases. */
    static int[] distinctCalls(BlackBox box) {
        Set<List<?>> seen = new HashSet<>();
        boolean cases = hasCases(box);
        return IntStream.range(0, box.passed().size())
                .filter(turn -> seen.add(List.of(
                        IntStream.range(0, box.dimension())
                                .mapToObj(k -> box.marginal(turn, k))
                                .toList(),
                        cases ? box.passed().get(turn).constants() : List.of())))
                .toArray();
    }

    private static boolean hasCases(BlackBox box) {
        return box.passed().stream().map(Passed::constants).distinct().count() <= MOST_CASES;
    }

    /** Whether a run has a call's constants, if those mark cases. */
    static Predicate<double[]> sameCase(BlackBox box, int turn) {
        Passed passed = box.passed().get(turn);
        int[] constant = IntStream.of(hasCases(box) ? box.varying() : new int[0])
                .filter(i -> passed.random(i).isEmpty() && Arrays.binarySearch(box.held(), i) < 0)
                .toArray();
        return inputs ->
                IntStream.of(constant).allMatch(i -> passed.marginals().get(i).lower() == inputs[i]);
    }

    /**
     * How far a black box's completed runs reach.
     *
     * @param directions the distance that they pass in 95% of all directions
     * @param tails the normal score that they pass in both tails of every input
     */
    public record Summary(double directions, double tails) {}

    /** The least over its calls. */
    public static Summary of(Emulator emulator) {
        double directions = Double.POSITIVE_INFINITY;
        double tails = Double.POSITIVE_INFINITY;
        for (int turn : distinctCalls(emulator.box())) {
            Reach reach = new Reach(
                    emulator.box(),
                    turn,
                    emulator.evidence().completed().stream().map(Run::inputs));
            if (!reach.axes().isEmpty()) {
                directions = Math.min(
                        directions,
                        Vectors.quantile(
                                reach.directions().stream()
                                        .mapToDouble(reach::along)
                                        .toArray(),
                                LEFT_SHORT));
                tails = Math.min(
                        tails,
                        reach.axes().stream().mapToDouble(reach::along).min().orElseThrow());
            }
        }
        return new Summary(directions, tails);
    }

    /** The score just beside the k-th varying input, if its value may have a probability of its own. */
    private double score(double[] inputs, int k, DoubleUnaryOperator beside) {
        double x = inputs[box.varying()[k]];
        return box.marginal(turn, k)
                .map(marginal -> marginal.toStandard(marginal instanceof Stratified ? beside.applyAsDouble(x) : x))
                .map(score -> Math.max(-OUTSIDE, Math.min(OUTSIDE, score)))
                .orElse(0.0);
    }

    double[] inputsAt(double[] point) {
        double[] scores = box.correlated(point);
        return box.inputs(turn, (marginal, k) -> marginal.fromStandard(scores[first(k)]));
    }

    /** The first of the varying arguments that is the same as the k-th. */
    private int first(int k) {
        int first = Arrays.binarySearch(box.varying(), box.passed().get(turn).first(box.varying()[k]));
        return first < 0 ? k : first;
    }

    /**
     * The distance of the furthest run along a unit vector; zero if none goes that way. Runs on both sides of a station reach
     * as far there as the line between them, since a half-space that holds neither cannot hold any of that line.
     */
    double along(double[] direction) {
        Triangular correlation = box.correlation();
        double[] weights = correlation == null ? direction : correlation.solveTransposed(direction);
        double[] along = Vectors.of(runs.size(), k -> runs.get(k).along(weights));
        double furthest = 0;
        for (int k = 0; k < along.length; k++) {
            double from = runs.get(k).offset();
            furthest = Math.abs(from) <= AT_STATION ? Math.max(furthest, along[k]) : furthest;
            // A line can only be higher than the best so far if one of its ends is.
            for (int other = 0; other < along.length && along[k] > furthest; other++) {
                double to = runs.get(other).offset();
                furthest = from * to < 0
                        ? Math.max(furthest, along[k] + (along[other] - along[k]) * from / (from - to))
                        : furthest;
            }
        }
        return furthest;
    }

    /** How many of the call's arguments have a direction. */
    int dimension() {
        return free.cardinality();
    }

    /** Random unit vectors, the same every time, so that directions once reached stay reached. */
    Rows<Standard> directions() {
        return Rows.of(IntStream.range(0, Math.min(MOST_PAIRS, PAIRS_PER_INPUT * dimension()))
                .boxed()
                .flatMap(pair -> {
                    double[] normal = new Seed(pair).normals(box.dimension());
                    double[] own = Vectors.of(normal.length, i -> free.get(i) ? normal[i] : 0);
                    return Stream.of(
                            Vectors.times(1 / Vectors.norm(own), own), Vectors.times(-1 / Vectors.norm(own), own));
                }));
    }

    /** The unit vectors along which each such argument's own score rises, and falls. */
    Rows<Standard> axes() {
        int d = box.dimension();
        double[][] columns = IntStream.range(0, d)
                .mapToObj(j -> box.correlated(Vectors.of(d, i -> i == j ? 1 : 0)))
                .toArray(double[][]::new);
        return Rows.of(IntStream.range(0, 2 * d)
                .filter(k -> free.get(k / 2))
                .mapToObj(k -> Vectors.of(d, j -> (k % 2 == 0 ? 1 : -1) * columns[j][k / 2])));
    }
}

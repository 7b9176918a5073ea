package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Triangular;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.Stratified;
import io.sysrel.core.internal.scenario.Stratum;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Standard;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Passed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far out a black box has been run in each direction, as one of its calls sees it: in the normal scores of that
 * call's arguments, with their correlation taken out. The probability beyond a distance h in any direction is then about
 * {@code Phi(-h)}. An argument with few values has no direction; {@link ScenarioCheck} sees to those.
 */
public final class Reach {
    /** The share of all directions that may be left short. */
    static final double LEFT_SHORT = 0.05;

    /** Pairs of opposite random directions. Runs are aimed at these, so with more inputs it takes more to stand for all. */
    private static final int PAIRS_PER_INPUT = 100;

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
     * One run. A value with a probability of its own stands for a whole range of scores.
     *
     * @param centre the middles of those ranges, with their correlation taken out
     * @param halfWidths of the ranges; null if all are zero
     * @param offset from the station of a varied constant
     */
    private record Reached(double[] centre, double @Nullable [] halfWidths, double offset) {}

    private final BlackBox box;
    private final int turn;
    private final Predicate<double[]> sameCase;

    /** Which of the varying arguments have a direction, each formula counted once. */
    private final BitSet free = new BitSet();

    private final List<Reached> runs = new ArrayList<>();

    /** @param turn the call's place among the black box's */
    Reach(BlackBox box, int turn, Stream<double[]> inputs) {
        this.box = box;
        this.turn = turn;
        sameCase = sameCase(box, turn);
        IntStream.range(0, box.dimension())
                .filter(k -> first(k) == k
                        && box.marginal(turn, k)
                                .filter(own -> !Stratum.fewValued(own))
                                .isPresent())
                .forEach(free::set);
        inputs.forEach(this::add);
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
                .filter(i -> passed.random(i).isEmpty() && Arrays.binarySearch(box.swept(), i) < 0)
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

    void add(double[] inputs) {
        if (sameCase.test(inputs)) {
            double[] from = Vectors.of(box.dimension(), k -> score(inputs, k, Math::nextDown));
            double[] to = Vectors.of(box.dimension(), k -> score(inputs, k, Math::nextUp));
            runs.add(new Reached(
                    box.decorrelated(Vectors.of(from.length, k -> (from[k] + to[k]) / 2)),
                    Arrays.equals(from, to) ? null : Vectors.of(from.length, k -> (to[k] - from[k]) / 2),
                    box.offset(inputs)));
        }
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

    /** Sets the call's arguments among the normal scores of all the problem's inputs, if each is an input or a constant. */
    void place(double[] point, double[] allScores) {
        double[] scores = box.correlated(point);
        for (int k = 0; k < scores.length; k++) {
            if (box.calls().get(turn).arguments().get(box.varying()[k]) instanceof Expression.Variable variable) {
                allScores[variable.slot()] = scores[k];
            }
        }
    }

    /**
     * The distance of the furthest run along a unit vector; zero if none goes that way. Runs on both sides of a station reach
     * as far there as the line between them, since a half-space that holds neither cannot hold any of that line.
     */
    double along(double[] direction) {
        double[] weights =
                runs.stream().anyMatch(run -> run.halfWidths() != null) ? weightsOfScores(direction) : direction;
        double[] along = new double[runs.size()];
        double furthest = 0;
        for (int k = 0; k < along.length; k++) {
            Reached run = runs.get(k);
            double[] halfWidths = run.halfWidths();
            along[k] =
                    Vectors.dot(run.centre(), direction) + (halfWidths == null ? 0 : Vectors.dot(halfWidths, weights));
            furthest = Math.abs(run.offset()) <= AT_STATION ? Math.max(furthest, along[k]) : furthest;
        }
        return box.swept().length == 0 ? furthest : Math.max(furthest, between(along));
    }

    /** The highest line across the station, found by improving each of its ends in turn. */
    private double between(double[] along) {
        int pivot = IntStream.range(0, along.length)
                .filter(k -> runs.get(k).offset() != 0)
                .findFirst()
                .orElse(-1);
        double highest = Double.NEGATIVE_INFINITY;
        for (int idle = 0; pivot >= 0 && idle < 2; ) {
            double from = runs.get(pivot).offset();
            int partner = -1;
            double best = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < along.length; k++) {
                double to = runs.get(k).offset();
                double height = along[pivot] + (along[k] - along[pivot]) * from / (from - to);
                if (from * to < 0 && height > best) {
                    best = height;
                    partner = k;
                }
            }
            idle = best > highest ? 0 : idle + 1;
            highest = Math.max(highest, best);
            pivot = partner;
        }
        return highest;
    }

    /** How much a step in each argument's own score can add along a direction. */
    private double[] weightsOfScores(double[] direction) {
        Triangular correlation = box.correlation();
        return DoubleStream.of(correlation == null ? direction : correlation.solveTransposed(direction))
                .map(Math::abs)
                .toArray();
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

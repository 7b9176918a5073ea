package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Standard;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far out a black box has been run in each direction, as one of its calls sees it: in the normal scores of that
 * call's arguments, with their correlation taken out. The probability beyond a distance h in any direction is then about
 * {@code Phi(-h)}.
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
     * are taken as points on a scale, such as a position along a beam, and share their runs.
     */
    private static final int MOST_CASES = 8;

    private final BlackBox box;
    private final boolean cases;
    private final int turn;

    /** Which of the varying arguments are random, each input counted once. */
    private final BitSet free = new BitSet();

    private final List<double[]> runs = new ArrayList<>();

    /** @param turn the call's place among the black box's */
    Reach(BlackBox box, int turn, Stream<double[]> inputs) {
        this.box = box;
        this.turn = turn;
        cases = hasCases(box);
        IntStream.range(0, box.dimension())
                .filter(k -> box.marginal(turn, k).isPresent() && first(k) == k)
                .forEach(free::set);
        inputs.forEach(this::add);
    }

    /** One call for each way in which the black box is called: by distributions, and by constants if those mark cases. */
    static int[] distinctCalls(BlackBox box) {
        Set<List<?>> seen = new HashSet<>();
        boolean cases = hasCases(box);
        return IntStream.range(0, box.calls().size())
                .filter(turn -> seen.add(List.of(
                        IntStream.range(0, box.dimension())
                                .mapToObj(k -> box.marginal(turn, k))
                                .toList(),
                        cases ? constants(box.calls().get(turn)) : List.of())))
                .toArray();
    }

    private static boolean hasCases(BlackBox box) {
        return box.calls().stream().map(Reach::constants).distinct().count() <= MOST_CASES;
    }

    private static List<Expression> constants(Call call) {
        return call.arguments().stream()
                .filter(Expression.Constant.class::isInstance)
                .toList();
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
                    emulator.design().runs().stream()
                            .filter(run -> run.outcome().completed())
                            .map(Run::inputs));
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
        boolean otherCase = cases
                && Arrays.stream(box.varying())
                        .anyMatch(i -> arguments().get(i) instanceof Expression.Constant constant
                                && constant.value() != inputs[i]);
        if (otherCase) {
            return;
        }
        runs.add(box.decorrelated(Vectors.of(
                box.dimension(),
                k -> box.marginal(turn, k)
                        .map(marginal ->
                                Math.max(-OUTSIDE, Math.min(OUTSIDE, marginal.toStandard(inputs[box.varying()[k]]))))
                        .orElse(0.0))));
    }

    double[] inputsAt(double[] point) {
        double[] scores = box.correlated(point);
        return box.inputs(turn, (marginal, k) -> marginal.fromStandard(scores[first(k)]));
    }

    private List<Expression> arguments() {
        return box.calls().get(turn).arguments();
    }

    /** The first of the varying arguments that is the same as the k-th, since a call may pass one input twice. */
    private int first(int k) {
        return Arrays.stream(box.varying())
                .mapToObj(arguments()::get)
                .toList()
                .indexOf(arguments().get(box.varying()[k]));
    }

    /** Sets the call's arguments among the normal scores of all the problem's inputs. */
    void place(double[] point, double[] allScores) {
        double[] scores = box.correlated(point);
        for (int k = 0; k < scores.length; k++) {
            if (arguments().get(box.varying()[k]) instanceof Expression.Variable variable) {
                allScores[variable.slot()] = scores[k];
            }
        }
    }

    /** The distance of the furthest run along a unit vector; zero if none goes that way. */
    double along(double[] direction) {
        double furthest = 0;
        for (double[] run : runs) {
            furthest = Math.max(furthest, Vectors.dot(run, direction));
        }
        return furthest;
    }

    /** How many of the call's arguments are random. */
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

    /** The unit vectors along which each random argument's own score rises, and falls. */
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

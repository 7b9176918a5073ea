package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.scenario.Scenario;
import io.sysrel.core.internal.problem.system.ArgumentSampler;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The start of a black box that another model feeds. What it will receive is known only once that model has been run, so its
 * initial design waits for those runs. It is then placed by a plane through them, which needs no fitting step, and is given
 * only values that the other model has really returned.
 */
public final class ChainStart {
    /** Keeps the plane's equations solvable with fewer runs than inputs, or inputs that moved together. */
    private static final double RIDGE = 1e-6;

    private ChainStart() {}

    /** The black box as its initial design must see it; empty while no call of it is fed by models that have been run. */
    public static Optional<BlackBox> ready(Layout layout, List<Design> designs, int box, IntPredicate beenRun) {
        List<Call> fed = layout.boxes().get(box).calls().stream()
                .filter(call -> layout.definition().callsBehind(call.arguments()).stream()
                        .mapToInt(layout::boxOf)
                        .allMatch(beenRun))
                .toList();
        Map<Integer, Planes> planes = new ConcurrentHashMap<>();
        ArgumentSampler sampler = layout.sampler((call, arguments) -> planes.computeIfAbsent(
                        layout.boxOf(call),
                        b -> new Planes(layout, b, designs.get(b).completed()))
                .at(arguments));
        return fed.isEmpty()
                ? Optional.empty()
                : Optional.of(layout.boxes().get(box).seenBy(fed, Scenario.ALWAYS, sampler));
    }

    /** The black box with each coordinate that a model feeds scaled by its first runs, which later ones do not change. */
    public static BlackBox scaled(Layout layout, int box, Design design, InitialDesign initial) {
        BlackBox plain = layout.boxes().get(box);
        if (!layout.chained(box)) {
            return plain;
        }
        List<Run> first = design.runs().stream()
                .filter(run -> run.purpose() == Purpose.EARLIER || run.purpose() == Purpose.INITIAL)
                .limit((long) design.count(Purpose.EARLIER) + initial.size(plain))
                .toList();
        return plain.withCoordinates(IntStream.range(0, plain.coordinates().size())
                .mapToObj(i -> layout.fed(box, i) && !first.isEmpty()
                        ? Coordinate.ofValues(first.stream()
                                .mapToDouble(run -> run.inputs()[i])
                                .toArray())
                        : plain.coordinates().get(i))
                .toList());
    }

    /** Each output's least-squares plane through a black box's runs. */
    private static final class Planes {
        private record Plane(double level, double[] slopes, double[] seen) {}

        private final Layout layout;
        private final int box;
        private final List<Run> runs;
        private final double[] means;
        private final double[] scales;
        private final double[][] centred;
        private final Triangular normal;
        private final Map<Integer, Plane> byOutput = new ConcurrentHashMap<>();

        Planes(Layout layout, int box, List<Run> runs) {
            this.layout = layout;
            this.box = box;
            this.runs = runs;
            int d = runs.get(0).inputs().length;
            double[][] x = Rows.of(runs.stream().map(Run::inputs)).columns(d).values();
            means = Vectors.of(d, i -> Vectors.sum(x[i]) / runs.size());
            scales = Vectors.of(d, i -> Vectors.range(x[i]) > 0 ? 1 / Vectors.range(x[i]) : 0);
            centred = IntStream.range(0, d)
                    .mapToObj(i -> Vectors.of(runs.size(), s -> (x[i][s] - means[i]) * scales[i]))
                    .toArray(double[][]::new);
            normal = Triangular.cholesky(IntStream.range(0, d)
                            .mapToObj(i ->
                                    Vectors.of(d, j -> Vectors.dot(centred[i], centred[j]) + (i == j ? RIDGE : 0)))
                            .toArray(double[][]::new))
                    .orElseThrow();
        }

        private Plane plane(int output) {
            double[] y = runs.stream()
                    .mapToDouble(run -> layout.value(box, output, run.outputs()))
                    .toArray();
            double[] slopes =
                    normal.solveTransposed(normal.solve(Vectors.of(means.length, i -> Vectors.dot(centred[i], y))));
            Arrays.setAll(slopes, i -> slopes[i] * scales[i]);
            return new Plane(
                    Vectors.sum(y) / y.length - Vectors.dot(slopes, means),
                    slopes,
                    DoubleStream.of(y).sorted().toArray());
        }

        IntFunction<double[]> at(Columns<Physical> arguments) {
            return output -> {
                Plane plane = byOutput.computeIfAbsent(output, this::plane);
                double[] y = Vectors.filled(arguments.count(), plane.level());
                Vectors.combine(y, plane.slopes(), arguments.values(), 0, means.length, y.length);
                Arrays.setAll(y, s -> Double.isNaN(y[s]) ? y[s] : Vectors.nearest(plane.seen(), y[s]));
                return y;
            };
        }
    }
}

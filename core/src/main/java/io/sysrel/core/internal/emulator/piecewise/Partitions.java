package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.PermutationSampler;

/**
 * Guesses which runs belong together, by fitting planes. Planes are crude, but take microseconds, so that thousands of
 * partitions can be tried before Gaussian processes weigh the best.
 */
final class Partitions {
    /** More pieces than this are rarely told apart by a few hundred runs. */
    private static final int MOST_PIECES = 5;

    /** Random starts for each number of pieces, and rounds of refitting from each. */
    private static final int STARTS = 10;

    private static final int ROUNDS = 10;

    /** Thresholds tried in all, from the tails inwards. */
    private static final int MOST_THRESHOLDS = 800;

    /** Relative to the outputs' range: the precision of a plane that is exact. */
    private static final double PRECISION = 1e-6;

    /** Keeps least squares solvable with fewer runs than coefficients. */
    private static final double RIDGE = 1e-9;

    /** What a piece's unknown error size costs in log-evidence. */
    private static final double PIECE_COST = 3;

    /** @param cost a rough negative log-evidence of its planes, in the outputs' units */
    record Partition(int[] labels, double cost) {
        static final Partition NONE = new Partition(new int[0], Double.POSITIVE_INFINITY);

        Partition or(Partition other) {
            return other.cost < cost ? other : this;
        }
    }

    /** Each run's inputs, after a leading one. */
    private final double[][] x;

    /** The outputs, scaled to a range of one. */
    private final double[] y;

    private final double logUnits;

    Partitions(TrainingSet training, boolean scores, OutputWarp warp) {
        Columns<Reduced> columns = training.reduced(scores);
        x = IntStream.range(0, training.size())
                .mapToObj(s -> Vectors.of(training.dimension() + 1, i -> i == 0 ? 1 : columns.get(i - 1)[s]))
                .toArray(double[][]::new);
        double[] values = training.warped(warp);
        double range = Vectors.range(values);
        y = Vectors.times(1 / range, values);
        logUnits = Arrays.stream(training.outputs())
                .map(output -> Math.log(range) - warp.logSlope(output))
                .sum();
    }

    /** The best way to take the runs as the least of several planes, or the greatest (Magnani and Boyd 2009). */
    Partition envelope(boolean least, Seed seed) {
        double sign = least ? 1 : -1;
        Partition best = peeled(sign).or(sorted(sign));
        best = best.or(alternate(best.labels(), (prediction, run) -> sign * prediction));
        for (int pieces = 2; pieces <= MOST_PIECES && y.length >= pieces * (x[0].length + 1); pieces++) {
            for (int start = 0; start < STARTS; start++) {
                best = best.or(alternate(
                        nearest(pieces, seed.and(pieces).and(start)), (prediction, run) -> sign * prediction));
            }
        }
        return best;
    }

    /** The best way to take them as two planes, whichever is the higher. */
    Partition two() {
        Partition best = peeled(1).or(peeled(-1)).or(sorted(1));
        return best.or(alternate(best.labels(), (prediction, run) -> Math.abs(prediction - y[run])));
    }

    /** The best way to part them at a threshold of one input, as a switch in a script does. */
    Partition switched() {
        int inputs = x[0].length - 1;
        Partition best = Partition.NONE;
        for (int tail = 0; tail < 2 * inputs; tail++) {
            int input = 1 + tail / 2;
            double sign = tail % 2 == 0 ? 1 : -1;
            int[] labels = new int[y.length];
            int[] order = Vectors.order(y.length, s -> sign * x[s][input]);
            for (int k = 0; k < Math.min(y.length / 2, MOST_THRESHOLDS / (2 * inputs)); k++) {
                labels[order[k]] = 1;
                best = best.or(weigh(labels));
            }
        }
        return best;
    }

    /** Takes off one run at a time: the one furthest below the plane of the rest, or above for a sign of -1. */
    private Partition peeled(double sign) {
        int[] labels = new int[y.length];
        Partition best = Partition.NONE;
        for (int left = y.length; left > Math.max(x[0].length + 1, y.length / 3); left--) {
            Plane plane = plane(labels, 0);
            int worst = Vectors.leastAt(
                    y.length, s -> labels[s] == 0 ? sign * plane.studentised(x[s], y[s]) : Double.POSITIVE_INFINITY);
            labels[worst] = 1;
            best = best.or(weigh(labels));
        }
        return best;
    }

    /** Parts the lowest outputs from the rest, or the highest, at each rank in turn. */
    private Partition sorted(double sign) {
        int[] labels = new int[y.length];
        Partition best = Partition.NONE;
        for (int run : Vectors.order(y.length, s -> sign * y[s])) {
            labels[run] = 1;
            best = best.or(weigh(labels));
        }
        return best;
    }

    /** Each run by the nearest of some random ones. */
    private int[] nearest(int pieces, Seed seed) {
        int[] centres = new PermutationSampler(seed.uniform(), y.length, pieces).sample();
        return IntStream.range(0, y.length)
                .map(s -> Vectors.leastAt(pieces, k -> Vectors.distanceSquared(x[s], x[centres[k]])))
                .toArray();
    }

    /** Fits a plane to each piece, gives each run to the plane of the lowest score, and so on. */
    private Partition alternate(int[] start, ToDoubleBiFunction<Double, Integer> score) {
        int[] labels = start;
        for (int round = 0; round < ROUNDS && labels.length > 0; round++) {
            int[] current = labels;
            List<Plane> planes = IntStream.of(current)
                    .distinct()
                    .sorted()
                    .mapToObj(label -> plane(current, label))
                    .toList();
            labels = IntStream.range(0, y.length)
                    .map(s -> Vectors.leastAt(
                            planes.size(),
                            k -> score.applyAsDouble(planes.get(k).at(x[s]), s)))
                    .toArray();
            if (Arrays.equals(labels, current)) {
                break;
            }
        }
        return weigh(labels);
    }

    /** Each coefficient costs one run at the outputs' range, and each further run costs the plane's error. */
    private Partition weigh(int[] given) {
        int[] labels = Labels.numbered(given);
        int pieces = IntStream.of(labels).max().orElse(0) + 1;
        double cost = logUnits;
        for (int label = 0; label < pieces; label++) {
            int piece = label;
            int[] runs = IntStream.range(0, labels.length)
                    .filter(s -> labels[s] == piece)
                    .toArray();
            if (pieces < 2) {
                return Partition.NONE;
            }
            boolean flat = IntStream.of(runs).allMatch(s -> y[s] == y[runs[0]]);
            int spare = runs.length - (flat ? 1 : x[0].length);
            if (spare > 0) {
                Plane plane = plane(labels, piece);
                double squares = IntStream.of(runs)
                        .mapToDouble(s -> Math.pow(plane.at(x[s]) - y[s], 2))
                        .sum();
                cost += spare
                        * (Math.log(Math.max(PRECISION, Math.sqrt(squares / spare)))
                                + Math.log(2 * Math.PI * Math.E) / 2);
            }
            cost += PIECE_COST;
        }
        return new Partition(labels, cost);
    }

    /** A least-squares plane, with the Cholesky factor of its normal equations. */
    private record Plane(double[] coefficients, Triangular factor) {
        double at(double[] point) {
            return Vectors.dot(coefficients, point);
        }

        /** The residual of one of its own runs, allowing for how far that run has pulled it. */
        double studentised(double[] point, double value) {
            double[] whitened = factor.solve(point);
            return (value - at(point)) / Math.sqrt(Math.max(RIDGE, 1 - Vectors.dot(whitened, whitened)));
        }
    }

    private Plane plane(int[] labels, int label) {
        int p = x[0].length;
        double[][] normal = new double[p][p];
        double[] right = new double[p];
        for (int s = 0; s < y.length; s++) {
            if (labels[s] == label) {
                Vectors.add(right, y[s], x[s], p);
                for (int i = 0; i < p; i++) {
                    Vectors.add(normal[i], x[s][i], x[s], p);
                }
            }
        }
        for (int i = 0; i < p; i++) {
            normal[i][i] += RIDGE * (1 + normal[i][i]);
        }
        Triangular factor =
                Triangular.cholesky(normal).orElseThrow(() -> new ArithmeticException("its inputs are not finite"));
        return new Plane(factor.solveTransposed(factor.solve(right)), factor);
    }
}

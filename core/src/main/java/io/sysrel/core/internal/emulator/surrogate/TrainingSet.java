package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The successful runs of a black box, for one output. */
public record TrainingSet(List<Coordinate> coordinates, Rows<Physical> inputs, double[] outputs, Rounding rounding) {
    /** Inputs whose normal scores and standardised values agree this well are normal, and give nothing to choose. */
    private static final double SAME_COORDINATE = 1e-6;

    /** Outputs closer than this, relative to their size, differ by round-off alone. */
    private static final double ROUND_OFF = 1e-13;

    /** Runs that are taken to be exact. */
    public TrainingSet(List<Coordinate> coordinates, Rows<Physical> inputs, double[] outputs) {
        this(coordinates, inputs, outputs, new Rounding.None());
    }

    public int size() {
        return outputs.length;
    }

    public int dimension() {
        return coordinates.size();
    }

    /** Whether every run gave the same value. */
    public boolean flat() {
        return Arrays.stream(outputs).allMatch(y -> Math.abs(y - outputs[0]) <= ROUND_OFF * Math.abs(outputs[0]));
    }

    /** The place of the run with these inputs; negative if there is none. */
    public int indexOf(double[] run) {
        return IntStream.range(0, size())
                .filter(s -> Arrays.equals(inputs.get(s), run))
                .findFirst()
                .orElse(-1);
    }

    /** At most {@code count} runs, taken evenly and ending with the latest. */
    public TrainingSet thinned(int count) {
        if (size() <= count) {
            return this;
        }
        int[] kept = IntStream.range(0, count)
                .map(k -> (int) ((long) k * (size() - 1) / (count - 1)))
                .toArray();
        return pick(kept);
    }

    /** The runs whose index passes the test. */
    public TrainingSet where(IntPredicate keep) {
        return pick(IntStream.range(0, size()).filter(keep).toArray());
    }

    /** The runs that have one label. */
    public TrainingSet labelled(int[] labels, int label) {
        return where(run -> labels[run] == label);
    }

    private TrainingSet pick(int[] kept) {
        return new TrainingSet(
                coordinates, inputs.pick(kept), Vectors.of(kept.length, k -> outputs[kept[k]]), rounding);
    }

    /** The variance that rounding adds to a warped output, averaged over the runs: a twelfth of a step squared. */
    double roundingVariance(OutputWarp warp) {
        return Arrays.stream(outputs)
                .map(y -> Math.pow(rounding.stepAt(y) * Math.exp(warp.logSlope(y)), 2) / 12)
                .average()
                .orElse(0);
    }

    /** Whether normal scores exist for every run and are not just the standardised values again. */
    public boolean scoresDiffer() {
        boolean differ = false;
        for (int i = 0; i < dimension(); i++) {
            Coordinate coordinate = coordinates().get(i);
            for (int s = 0; s < size() && coordinate.hasScores(); s++) {
                double x = inputs().get(s)[i];
                if (!coordinate.supports(x)) {
                    return false;
                }
                differ |= Math.abs(coordinate.reduced(x, true) - coordinate.reduced(x, false)) > SAME_COORDINATE;
            }
        }
        return differ;
    }

    /** The runs' inputs as normal scores, or as standardised physical values. */
    public Columns<Reduced> reduced(boolean scores) {
        return reduce(inputs, scores);
    }

    /** Any points, as normal scores or as standardised physical values. */
    public Columns<Reduced> reduce(Columns<Physical> points, boolean scores) {
        return Columns.of(
                dimension(), points.count(), i -> coordinates.get(i).reduced(points.get(i), scores, points.count()));
    }

    Columns<Reduced> reduce(Rows<Physical> points, boolean scores) {
        return Columns.of(
                dimension(),
                points.size(),
                i -> Vectors.of(points.size(), s -> coordinates.get(i).reduced(points.get(s)[i], scores)));
    }

    public double[] warped(OutputWarp warp) {
        return Vectors.of(size(), s -> warp.apply(outputs[s]));
    }

    /** The trend with these terms, in the polynomials of this set's inputs. */
    public Trend trend(int[][] terms) {
        return new Trend(
                terms, coordinates.stream().map(Coordinate::polynomials).toList());
    }

    /** The run nearest the medians. */
    public int central() {
        return Vectors.leastAt(
                size(),
                s -> Vectors.norm(
                        Vectors.of(dimension(), i -> coordinates.get(i).reduced(inputs.get(s)[i], true))));
    }
}

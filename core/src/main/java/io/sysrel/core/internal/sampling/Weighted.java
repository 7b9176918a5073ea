package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Samples of a region, each with the probability that it stands for and its margin. */
public record Weighted(double[][] points, double[] weights, double[] values) {

    public static final Weighted NONE = new Weighted(new double[0][], new double[0], new double[0]);

    /** The parts together, with their weights multiplied by a factor. */
    public static Weighted join(List<Weighted> parts, double factor) {
        return new Weighted(
                parts.stream().flatMap(part -> Arrays.stream(part.points)).toArray(double[][]::new),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.weights))
                        .map(w -> w * factor)
                        .toArray(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.values))
                        .toArray());
    }

    public int size() {
        return weights.length;
    }

    public double total() {
        return Vectors.sum(weights);
    }

    /** The number of equally weighted samples that would tell as much (Kish 1965). */
    public double effectiveSize() {
        double total = total();
        return total > 0
                ? 1 / Arrays.stream(weights).map(w -> (w / total) * (w / total)).sum()
                : 0;
    }

    public Weighted where(IntPredicate keep) {
        return pick(IntStream.range(0, size()).filter(keep).toArray());
    }

    public Weighted pick(int[] kept) {
        return new Weighted(
                Arrays.stream(kept).mapToObj(s -> points[s]).toArray(double[][]::new),
                Vectors.of(kept.length, k -> weights[kept[k]]),
                Vectors.of(kept.length, k -> values[kept[k]]));
    }

    /** At most {@code count} of the samples for the same total, by systematic resampling. */
    public Weighted thinned(int count) {
        if (size() <= count) {
            return this;
        }
        double step = total() / count;
        double[] shares = new double[size()];
        double reached = step / 2;
        for (int s = 0; s < size(); s++) {
            reached += weights[s];
            double copies = Math.floor(reached / step);
            shares[s] = copies * step;
            reached -= shares[s];
        }
        return new Weighted(points, shares, values).where(s -> shares[s] > 0);
    }

    /** The same samples in some of their variables. */
    public Weighted project(int[] positions) {
        double[][] projected = new double[size()][];
        Arrays.setAll(projected, s -> Vectors.of(positions.length, i -> points[s][positions[i]]));
        return new Weighted(projected, weights, values);
    }

    public double[] mean() {
        double[] mean = new double[points[0].length];
        Vectors.combine(mean, Vectors.times(1 / total(), weights), points, 0, size(), mean.length);
        return mean;
    }

    public double[][] covariance() {
        double[] mean = mean();
        int d = mean.length;
        double total = total();
        double[][] covariance = new double[d][d];
        for (int s = 0; s < size(); s++) {
            double[] centred = points[s].clone();
            Vectors.add(centred, -1, mean, d);
            for (int i = 0; i < d; i++) {
                Vectors.add(covariance[i], weights[s] / total * centred[i], centred, i + 1);
            }
        }
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < i; j++) {
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }
}

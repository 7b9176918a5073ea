package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Points of a region, each with the probability that it stands for and its judgement. */
public record WeightedSample(Rows<Standard> points, double[] weights, Judgement[] judgements) {
    public static final WeightedSample NONE = new WeightedSample(Rows.none(), new double[0], new Judgement[0]);

    /** Failed points, each of weight one. */
    public static WeightedSample of(Rows<Standard> points) {
        Judgement[] judgements = new Judgement[points.size()];
        Arrays.fill(judgements, Judgement.FAILED);
        return new WeightedSample(points, Vectors.filled(points.size(), 1), judgements);
    }

    /** The parts together, with their weights multiplied by a factor. */
    public static WeightedSample join(List<WeightedSample> parts, double factor) {
        return new WeightedSample(
                Rows.of(parts.stream().flatMap(part -> part.points.stream())),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.weights))
                        .map(w -> w * factor)
                        .toArray(),
                parts.stream().flatMap(part -> Arrays.stream(part.judgements)).toArray(Judgement[]::new));
    }

    public int size() {
        return weights.length;
    }

    /** The probability of the region. */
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

    /** The points whose index passes the test. */
    public WeightedSample where(IntPredicate keep) {
        int[] kept = IntStream.range(0, size()).filter(keep).toArray();
        return new WeightedSample(
                points.pick(kept),
                Vectors.of(kept.length, k -> weights[kept[k]]),
                Arrays.stream(kept).mapToObj(s -> judgements[s]).toArray(Judgement[]::new));
    }

    /** The points whose judgement passes the test. */
    public WeightedSample judged(Predicate<Judgement> keep) {
        return where(s -> keep.test(judgements[s]));
    }

    /** At most {@code count} of the samples for the same total, by systematic resampling. */
    public WeightedSample thinned(int count) {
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
        return new WeightedSample(points, shares, judgements).where(s -> shares[s] > 0);
    }

    /** The same total with the largest few weights made equal. */
    WeightedSample clipped(int few) {
        double most = Vectors.ranked(weights.clone(), size() - few);
        double[] lower = Vectors.of(size(), s -> Math.min(most, weights[s]));
        return new WeightedSample(points, Vectors.times(total() / Vectors.sum(lower), lower), judgements);
    }

    /** So many points that stand for equal shares, some of them repeated. */
    public Rows<Standard> resampled(int count) {
        double[] reached = weights.clone();
        Arrays.parallelPrefix(reached, Double::sum);
        return Rows.of(count, k -> {
            int place = Arrays.binarySearch(reached, (k + 0.5) / count * reached[size() - 1]);
            return points.get(place < 0 ? -place - 1 : place);
        });
    }

    /** The same samples in some of their variables. */
    public WeightedSample project(int[] positions) {
        return new WeightedSample(
                points.map(point -> Vectors.of(positions.length, i -> point[positions[i]])), weights, judgements);
    }

    /** These points of a margin as complete ones, with the variables that it does not read drawn afresh. */
    public WeightedSample completed(Margin margin, int width, Seed seed) {
        return new WeightedSample(
                Rows.of(size(), s -> margin.complete(points.get(s), seed.and(s).normals(width))), weights, judgements);
    }

    public double[] mean() {
        double[] mean = new double[points.get(0).length];
        Vectors.combine(mean, Vectors.times(1 / total(), weights), points.values(), 0, size(), mean.length);
        return mean;
    }

    public double[][] covariance() {
        double[] mean = mean();
        int d = mean.length;
        double total = total();
        double[][] covariance = new double[d][d];
        for (int s = 0; s < size(); s++) {
            double[] centred = points.get(s).clone();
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

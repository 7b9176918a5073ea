package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.probability.JointDistribution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far failure moves each input's normal score from its usual mean 0 and variance 1: {@code mean^2 + |variance - 1|}.
 * For a plane this is FORM's squared direction cosine, and unlike that it holds for modes on opposite sides.
 *
 * <p>Inputs that a copula joins move together, and each would count the same cause again. So their group is measured once,
 * with their correlation taken out, and its share is divided among them by their own.
 *
 * @param ofInputs adding up to one; none if no input stands out from sampling noise
 */
record ImportanceFactors(List<Findings.Importance> ofInputs, List<Findings.Group> ofGroups) {
    /** Gives a correlation of 0.99 to 0.0002. */
    private static final int SAMPLES = 16_384;

    /** A larger group is measured in its independent variables, which is the same under a Gaussian copula, and along its mean alone. */
    private static final int LARGEST_WHITENED = 32;

    /** A direction with less variance than this is one that perfectly dependent inputs cannot move in. */
    private static final double FLAT = 1e-9;

    static ImportanceFactors of(Failure failure) {
        WeightedSample failures = failure.sample();
        if (!(failures.total() > 0)) {
            return new ImportanceFactors(List.of(), List.of());
        }
        Posterior posterior = failure.posterior();
        JointDistribution inputs = posterior.analysis().inputs();
        int first = posterior.analysis().firstInput();
        Columns<Standard> u = failures.points().columns(inputs.dimension());
        int end = posterior.analysis().endOfInputs();
        UpdatedScores updated = posterior.layout().updated() ? new UpdatedScores(posterior) : null;
        double[][] z = updated == null ? scores(inputs, u) : updated.of(failures.points());
        BitSet read = posterior.quantities().inputsOf(posterior.system().whole().slots());
        double[] shifts = Vectors.of(z.length, i -> i >= first && i < end && read.get(i) ? shift(z[i], failures) : 0);
        List<int[]> blocks = inputs.blocks();
        double[][] usual = blocks.isEmpty() ? z : updated == null ? usualScores(inputs) : updated.usual();
        for (int[] block : blocks) {
            int[] members = IntStream.of(block).filter(read::get).sorted().toArray();
            double separately =
                    IntStream.of(members).mapToDouble(i -> shifts[i]).sum();
            if (members.length > 1 && separately > 0) {
                double together = members.length <= LARGEST_WHITENED
                        ? shift(whitened(pick(z, members), pick(usual, members)), failures)
                        : shift(along(pick(u.values(), block), failures), failures);
                IntStream.of(members).forEach(i -> shifts[i] *= together / separately);
            }
        }
        double total = Vectors.sum(shifts);
        return total > 0
                ? new ImportanceFactors(
                        IntStream.range(first, end)
                                .mapToObj(i ->
                                        new Findings.Importance(inputs.names().get(i), shifts[i] / total))
                                .toList(),
                        blocks.stream()
                                .map(block -> new Findings.Group(
                                        IntStream.of(block)
                                                .sorted()
                                                .mapToObj(inputs.names()::get)
                                                .toList(),
                                        IntStream.of(block)
                                                .mapToDouble(i -> shifts[i] / total)
                                                .sum()))
                                .toList())
                : new ImportanceFactors(List.of(), List.of());
    }

    static double[][] scores(JointDistribution inputs, Columns<Standard> u) {
        double[][] z = new double[inputs.dimension()][u.count()];
        inputs.toScores(u.values(), z, u.count());
        return z;
    }

    private static double[][] usualScores(JointDistribution inputs) {
        int count = SAMPLES / (1 + inputs.dimension() / 200);
        return scores(inputs, Columns.of(inputs.dimension(), count, i -> new Seed(i).normals(count)));
    }

    private static double[][] pick(double[][] columns, int[] wanted) {
        return IntStream.of(wanted).mapToObj(i -> columns[i]).toArray(double[][]::new);
    }

    private static double mean(double[] column, WeightedSample failures) {
        return Vectors.dot(failures.weights(), column) / failures.total();
    }

    /** Zero unless it passes two standard errors of the variance of a standard normal sample. */
    private static double shift(double[] column, WeightedSample failures) {
        double mean = mean(column, failures);
        double variance = mean(Vectors.of(column.length, s -> column[s] * column[s]), failures) - mean * mean;
        double shift = mean * mean + Math.abs(variance - 1);
        return shift > 2 * Math.sqrt(2 / failures.effectiveSize()) ? shift : 0;
    }

    /** That along the mean of uncorrelated columns, plus any variance across it that modes on other sides add. */
    private static double shift(double[][] white, WeightedSample failures) {
        double[] mean = Vectors.of(white.length, k -> mean(white[k], failures));
        double[] direction = Vectors.times(1 / Vectors.norm(mean), mean);
        Rows<Standard> across = Rows.of(failures.size(), s -> {
            double[] point = Vectors.of(white.length, k -> white[k][s]);
            Vectors.add(point, -Vectors.dot(point, direction), direction, point.length);
            return point;
        });
        // The largest variance that chance gives, in this sample or in the one that whitened it.
        double chance = Math.pow(1 + Math.sqrt(white.length * (1 / failures.effectiveSize() + 1.0 / SAMPLES)), 2);
        return shift(along(white, failures), failures)
                + Algebra.principalAxes(
                                new WeightedSample(across, failures.weights(), failures.judgements()).covariance())
                        .stream()
                        .mapToDouble(axis -> axis.variance() > chance ? axis.variance() - 1 : 0)
                        .sum();
    }

    /** Each point's coordinate in the direction of the points' mean. */
    private static double[] along(double[][] columns, WeightedSample failures) {
        double[] mean = Vectors.of(columns.length, k -> mean(columns[k], failures));
        double[] along = new double[failures.size()];
        Vectors.combine(along, Vectors.times(1 / Vectors.norm(mean), mean), columns, 0, columns.length, along.length);
        return along;
    }

    /** The columns along the principal axes of their usual covariance, each in its standard deviations. */
    private static double[][] whitened(double[][] columns, double[][] usual) {
        double[][] covariance = Arrays.stream(usual)
                .map(one -> Vectors.of(
                        usual.length, k -> Vectors.dot(one, usual[k]) / Vectors.norm(one) / Vectors.norm(usual[k])))
                .toArray(double[][]::new);
        return Algebra.principalAxes(covariance).stream()
                .filter(axis -> axis.variance() > FLAT)
                .map(axis -> {
                    double[] column = new double[columns[0].length];
                    Vectors.combine(
                            column,
                            Vectors.times(1 / Math.sqrt(axis.variance()), axis.direction()),
                            columns,
                            0,
                            columns.length,
                            column.length);
                    return column;
                })
                .toArray(double[][]::new);
    }
}

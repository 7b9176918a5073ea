package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.estimate.posterior.UpdatedSpace;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.rareevent.Approximation;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.probability.JointDistribution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One mode as FORM and SORM see it: its design point, its alpha, and their probabilities. */
final class ModeApproximation {
    private final Posterior posterior;
    private final Subsystem cutSet;

    /** Those of the cut set's leaves that have failed. */
    private final List<Subsystem> parts;

    private final @Nullable Approximation smooth;
    private final double[] u;

    /** @param start a complete point near the design point, that has failed */
    ModeApproximation(Posterior posterior, Subsystem cutSet, double[] start) {
        this.posterior = posterior;
        this.cutSet = cutSet;
        parts = cutSet.parts().stream()
                .filter(part -> Margin.fails(part.margin().atComplete(Rows.single(start))[0]))
                .toList();
        int[] variables = cutSet.margin().variables();
        smooth = Vectors.norm(start) == 0 || posterior.layout().updated()
                ? null
                : Approximation.near(
                                parts.stream().map(cutSet::marginOf).toList(),
                                Vectors.of(variables.length, k -> start[variables[k]]))
                        .orElse(null);
        u = smooth == null ? start : cutSet.margin().complete(smooth.point(), start.clone());
    }

    Findings.Mode mode(List<String> failed, double share) {
        double distance = Vectors.norm(u);
        double[] point = posterior.quantities().toPhysical(u);
        int first = posterior.analysis().firstInput();
        if (posterior.layout().updated()) {
            return updated(failed, share, point);
        }
        Double form = smooth != null
                ? Double.valueOf(smooth.form())
                : distance > 0 && parts.size() == 1
                        ? Double.valueOf(ReliabilityIndex.probabilityBeyond(distance))
                        : null;
        return new Findings.Mode(
                failed,
                share,
                Arrays.copyOfRange(point, first, point.length),
                distance,
                distance > 0 ? Arrays.copyOfRange(alpha(distance), first, point.length) : new double[0],
                form,
                smooth == null ? null : smooth.sorm());
    }

    /** Alpha then leads to the inputs' updated means, each in its updated spread. FORM and SORM do not apply. */
    private Findings.Mode updated(List<String> failed, double share, double[] point) {
        int first = posterior.analysis().firstInput();
        int end = posterior.analysis().endOfInputs();
        double[][] scores = new UpdatedScores(posterior).of(Rows.single(u));
        BitSet read = posterior.quantities().inputsOf(cutSet.slots());
        double[] way = Vectors.of(end - first, k -> read.get(first + k) ? 0 - scores[first + k][0] : 0);
        return new Findings.Mode(
                failed,
                share,
                Arrays.copyOfRange(point, first, end),
                Vectors.norm(UpdatedSpace.near(posterior, cutSet.margin(), u).of(u)),
                Vectors.norm(way) > 0 ? Vectors.unit(way) : new double[0],
                null,
                null);
    }

    /**
     * The unit vector from the design point to the origin. Within a copula the variables belong to no one input, and depend
     * on their order. So only their joint length is kept, and it is shared by the margin's slope in each input's normal score.
     */
    private double[] alpha(double distance) {
        JointDistribution inputs = posterior.analysis().inputs();
        double[] alpha = Vectors.of(inputs.dimension(), i -> 0 - u[i] / distance);
        double[][] scores = new double[inputs.dimension()][1];
        inputs.toScores(Rows.single(u).columns(inputs.dimension()).values(), scores, 1);
        BitSet read = posterior.quantities().inputsOf(cutSet.slots());
        for (int[] block : inputs.blocks()) {
            double length = Vectors.norm(Vectors.of(block.length, k -> alpha[block[k]]));
            double[] slopes = Vectors.of(
                    block.length,
                    k -> !read.get(block[k]) ? 0 : smooth == null ? -scores[block[k]][0] : slope(smooth, block[k]));
            double steepness = Vectors.norm(slopes);
            IntStream.range(0, block.length)
                    .forEach(k -> alpha[block[k]] = steepness > 0 ? length * slopes[k] / steepness : 0);
        }
        return alpha;
    }

    private double slope(Approximation at, int input) {
        Rows<Standard> point = Rows.single(u);
        return Vectors.dot(
                at.multipliers(),
                Vectors.of(
                        parts.size(),
                        j -> parts.get(j)
                                        .margin(input, Approximation.SLOPE_STEP)
                                        .atComplete(point)[0]
                                - parts.get(j)
                                        .margin(input, -Approximation.SLOPE_STEP)
                                        .atComplete(point)[0]));
    }
}

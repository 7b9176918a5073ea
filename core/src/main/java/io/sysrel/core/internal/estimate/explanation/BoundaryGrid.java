package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;

/** The system's predicted margin on a grid over two inputs, from which the report draws the failure boundary. */
final class BoundaryGrid {
    /** Nodes a side: smooth on a page, and small in a journal. */
    private static final int NODES = 65;

    /** The grid reaches this normal score, or this far past the median distance of failure if that is more. */
    private static final double LEAST_REACH = 5;

    private static final double BEYOND_FAILURE = 1.5;

    /** Only the neighbourhood of zero is drawn, and JSON has no infinity. */
    private static final double LARGEST_MARGIN = 1e3;

    private BoundaryGrid() {}

    /** Whether there are two inputs, and each has a range of its own without gaps. */
    static boolean suits(Analysis analysis) {
        JointDistribution inputs = analysis.inputs();
        int first = analysis.firstInput();
        return !analysis.layout().definition().evidence().any()
                && inputs.dimension() == first + 2
                && inputs.given(first + 1).length == 0
                && inputs.marginals().stream()
                        .skip(first)
                        .noneMatch(own -> own instanceof Stratified strata && strata.discrete());
    }

    static Findings.Boundary of(Posterior posterior, WeightedSample failures) {
        double[] distances =
                failures.points().stream().mapToDouble(Vectors::norm).toArray();
        double reach =
                Math.max(LEAST_REACH, distances.length == 0 ? 0 : BEYOND_FAILURE + Vectors.quantile(distances, 0.5));
        int first = posterior.analysis().firstInput();
        double[][] axes = new double[2][];
        double[][] scores = new double[2][];
        for (int i = 0; i < 2; i++) {
            Marginal marginal = posterior.analysis().inputs().marginals().get(first + i);
            double low = marginal.fromStandard(-reach);
            double high = marginal.fromStandard(reach);
            double[] axis = Vectors.of(NODES, k -> low + (high - low) * k / (NODES - 1));
            axes[i] = axis;
            scores[i] = Vectors.of(NODES, k -> Math.max(-reach, Math.min(reach, marginal.toStandard(axis[k]))));
        }
        double[][] margin = new double[NODES][];
        for (int k = 0; k < NODES; k++) {
            Columns<Scores> line = Columns.<Scores>of(first + 2, NODES, i -> new double[NODES])
                    .with(first, Vectors.filled(NODES, scores[0][k]))
                    .with(first + 1, scores[1]);
            double[] values = posterior.system().whole().predictedAt(line);
            margin[k] = Vectors.rounded(Vectors.of(
                    NODES,
                    j -> Double.isNaN(values[j]) ? 0 : Math.max(-LARGEST_MARGIN, Math.min(LARGEST_MARGIN, values[j]))));
        }
        return new Findings.Boundary(axes[0], axes[1], margin);
    }
}

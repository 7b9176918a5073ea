package io.sysrel.core.internal.system;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Triangular;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.probability.JointDistribution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The correlation of the normal scores of a black box's varying inputs, averaged over its calls. */
final class ScoreCorrelation {
    /** Gives a correlation of 0.99 to 0.0003, and one of zero to 0.016. */
    private static final int SAMPLES = 4096;

    /** Keeps the matrix factorable where a call passes one input twice. */
    private static final double SHRINKAGE = 1e-6;

    private final JointDistribution inputs;
    private final int[] blockOf;
    private double @Nullable [][] scores;

    ScoreCorrelation(JointDistribution inputs) {
        this.inputs = inputs;
        blockOf = IntStream.range(0, inputs.dimension()).toArray();
        for (int[] block : inputs.blocks()) {
            Arrays.stream(block).forEach(input -> blockOf[input] = block[0]);
        }
    }

    /** Its Cholesky factor; null if those inputs are independent. */
    @Nullable
    Triangular factor(List<Call> calls, int[] varying) {
        int d = varying.length;
        double[][] matrix = new double[d][d];
        boolean dependent = false;
        for (int a = 0; a < d; a++) {
            matrix[a][a] = 1;
            for (int b = 0; b < a; b++) {
                for (Call call : calls) {
                    matrix[a][b] += (1 - SHRINKAGE)
                            * between(
                                    call.arguments().get(varying[a]),
                                    call.arguments().get(varying[b]))
                            / calls.size();
                }
                matrix[b][a] = matrix[a][b];
                dependent |= matrix[a][b] != 0;
            }
        }
        return dependent ? Triangular.cholesky(matrix).orElse(null) : null;
    }

    private double between(Expression first, Expression second) {
        if (!(first instanceof Expression.Variable a && second instanceof Expression.Variable b)
                || blockOf[a.slot()] != blockOf[b.slot()]) {
            return 0;
        }
        double[] x = sample()[a.slot()];
        double[] y = sample()[b.slot()];
        return Vectors.dot(x, y) / Vectors.norm(x) / Vectors.norm(y);
    }

    private double[][] sample() {
        if (scores == null) {
            double[][] u = new double[inputs.dimension()][];
            Arrays.setAll(u, i -> new Seed(i).normals(SAMPLES));
            scores = new double[u.length][SAMPLES];
            inputs.toScores(u, scores, SAMPLES);
        }
        return scores;
    }
}

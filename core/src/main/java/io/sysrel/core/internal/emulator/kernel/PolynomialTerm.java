package io.sysrel.core.internal.emulator.kernel;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;

/**
 * A quadratic with random coefficients: {@code w.w' + quadratic (v.v')^2 + squares sum(v_i^2 v'_i^2)}, with
 * {@code w = slopes * x}. Unlike a trend it can be fitted to fewer runs than it has coefficients.
 *
 * <p>The first and last parts are inner products of 2d {@linkplain #features features}, so a mean needs them once for
 * each point, not once for each pair. The methods of {@link KernelTerm} cover the middle part.
 *
 * @param slopes the prior standard deviation of the slope along each input
 * @param quadratic the variance of all second-order terms, interactions included
 * @param squares the further variance of the pure squares
 */
public record PolynomialTerm(double[] slopes, double quadratic, double squares) implements KernelTerm {

    /** The columns of w, then those of {@code sqrt(squares) v^2}. */
    double[][] features(Columns<Reduced> x, double[][] scaled) {
        int d = slopes.length;
        double[][] features = new double[2 * d][x.count()];
        for (int i = 0; i < d; i++) {
            Vectors.add(features[i], slopes[i], x.get(i), x.count());
            Vectors.addProduct(features[d + i], Math.sqrt(squares), scaled[i], scaled[i], x.count());
        }
        return features;
    }

    @Override
    public void addCovariance(double[] target, double factor, Pairs pairs) {
        Vectors.addProduct(target, factor * quadratic, pairs.dot, pairs.dot, pairs.count);
    }

    @Override
    public void differentiate(double[] weights, Pairs pairs, KernelGradient gradient) {
        for (int j = 0; j < pairs.count; j++) {
            double product = weights[j] * quadratic * pairs.dot[j];
            gradient.add(Hyperparameter.QUADRATIC_VARIANCE, product * pairs.dot[j]);
            gradient.addByDot(j, 2 * product);
        }
    }
}

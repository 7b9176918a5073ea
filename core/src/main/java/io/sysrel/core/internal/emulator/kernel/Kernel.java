package io.sysrel.core.internal.emulator.kernel;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A covariance function, up to the process variance: the sum of its terms, plus {@code noise} where two points are the
 * same run. The terms see a point x as {@code v = scales * x}, element by element.
 *
 * @param scales each input's relevance, which is one over its correlation length
 * @param polynomial null where the polynomials are in the trend instead
 * @param noise the nugget
 */
public record Kernel(
        double[] scales,
        MaternTerm matern,
        @Nullable PolynomialTerm polynomial,
        @Nullable RidgeTerm ridge,
        double noise) {

    /** The plain anisotropic Matern 5/2 correlation. */
    public static Kernel matern(double[] scales, double nugget) {
        return new Kernel(scales, new MaternTerm(1, 0, 1), null, null, nugget);
    }

    public Kernel withNoise(double other) {
        return new Kernel(scales, matern, polynomial, ridge, other);
    }

    /** Whether it is that of the automatic surrogate, which alone has a polynomial term and learns its noise. */
    public boolean automatic() {
        return polynomial != null;
    }

    /** The terms that it has, in the order in which they are summed. */
    KernelTerm[] terms() {
        return Stream.<@Nullable KernelTerm>of(matern, polynomial, ridge)
                .filter(Objects::nonNull)
                .toArray(KernelTerm[]::new);
    }

    /**
     * The stationary part: {@code smooth (1 + a + a^2/3) exp(-a) + rough (1 + a) exp(-a)}, with
     * {@code a = sqrt(5) |v - v'| / length}. These are the Matern 5/2 and 3/2 correlations (Rasmussen and Williams 2006,
     * section 4.2.1). They share a, so that one exponential serves both.
     *
     * @param smooth the variance of the 5/2 part
     * @param rough the variance of the 3/2 part, which suits kinks
     */
    public record MaternTerm(double smooth, double rough, double length) implements KernelTerm {

        /** {@code a^2} over the squared distance. */
        private double rate() {
            return 5 / (length * length);
        }

        @Override
        public void addCovariance(double[] target, double factor, Pairs pairs) {
            Matern.decay(rate(), pairs.distanceSquared, pairs.a, pairs.decay, pairs.count);
            Matern.add(target, factor * smooth, factor * rough, pairs.a, pairs.decay, pairs.count);
        }

        @Override
        public void differentiate(double[] weights, Pairs pairs, KernelGradient gradient) {
            double rate = rate();
            Matern.decay(rate, pairs.distanceSquared, pairs.a, pairs.decay, pairs.count);
            for (int j = 0; j < pairs.count; j++) {
                double a = pairs.a[j];
                double decay = weights[j] * pairs.decay[j];
                gradient.add(Hyperparameter.SMOOTH_VARIANCE, decay * smooth * (1 + a + a * a / 3));
                gradient.add(Hyperparameter.ROUGH_VARIANCE, decay * rough * (1 + a));
                // The last pair is a point with itself, whose distance is zero whatever rounding has made of it.
                double fall = j == pairs.count - 1 ? 0 : decay * (smooth * (1 + a) / 3 + rough);
                gradient.add(Hyperparameter.LENGTH, fall * a * a);
                gradient.addByDistanceSquared(j, -fall * rate / 2);
            }
        }
    }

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

    /**
     * A Matern 3/2 process along one direction: {@code variance (1 + a) exp(-a)}, with
     * {@code a = sqrt(3) |direction.(x - x')| / length}. It suits a kink, or any function of a weighted sum of the inputs.
     */
    public record RidgeTerm(double[] direction, double variance, double length) implements KernelTerm {

        /** {@code a^2} over the squared gap. */
        private double rate() {
            return 3 / (length * length);
        }

        private void decay(Pairs pairs) {
            double rate = rate();
            double[] a = pairs.a;
            double[] gap = pairs.ridgeGap;
            int count = pairs.count;
            for (int s = 0; s < count; s++) {
                a[s] = rate * gap[s] * gap[s];
            }
            Matern.decay(1, a, a, pairs.decay, count);
        }

        @Override
        public void addCovariance(double[] target, double factor, Pairs pairs) {
            decay(pairs);
            Matern.add(target, 0, factor * variance, pairs.a, pairs.decay, pairs.count);
        }

        @Override
        public void differentiate(double[] weights, Pairs pairs, KernelGradient gradient) {
            decay(pairs);
            for (int j = 0; j < pairs.count; j++) {
                double a = pairs.a[j];
                double decay = weights[j] * variance * pairs.decay[j];
                gradient.add(Hyperparameter.RIDGE_VARIANCE, decay * (1 + a));
                gradient.add(Hyperparameter.RIDGE_LENGTH, decay * a * a);
                gradient.addByRidgeGap(j, -decay * rate() * pairs.ridgeGap[j]);
            }
        }
    }
}

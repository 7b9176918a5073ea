package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The negative log-likelihood of a Kriging model with its process variance profiled out, and its gradient:
 * {@code sum(W * dK) / 2} with {@code W = P - (m / Q) alpha alpha'}, where P is the precision, Q the residual and m its
 * degrees of freedom (Rasmussen and Williams 2006, section 5.4).
 *
 * @param gradient laid out as a kernel. Each field holds the derivative in that field's logarithm, but for a ridge's
 *     direction, which holds the plain derivative.
 */
record Likelihood(double value, Kernel gradient) {

    /** If restricted, the trend's coefficients are integrated out rather than fitted. */
    static Likelihood of(Kriging model, boolean restricted) {
        int freedom = restricted ? model.size() - model.trendSize() : model.size();
        double[][] weights = model.precision(restricted);
        for (int i = 0; i < weights.length; i++) {
            Vectors.add(weights[i], -freedom / model.residual() * model.alpha[i], model.alpha, i + 1);
            // The lower triangle stands for both halves, which cancels the formula's 1/2 except on the diagonal.
            weights[i][i] /= 2;
        }
        return new Likelihood(
                model.halfLogDeterminant(restricted) + freedom / 2.0 * Math.log(model.residual()),
                gradient(model, weights));
    }

    private static Kernel gradient(Kriging model, double[][] weights) {
        Kernel kernel = model.kernel;
        int n = model.size();
        int d = kernel.scales().length;
        double[][] scaled = Arrays.stream(model.sites).map(Sites.Site::scaled).toArray(double[][]::new);
        double[] scales = new double[d];
        double quadratic = 0;
        double matern = 0;
        double rough = 0;
        double length = 0;
        double noise = 0;
        Sites.Work work = new Sites.Work(n);
        // A pair adds p v_k v'_k + q (v_k - v'_k)^2 to scale k. Multiplied out, the sums over k can be vectorised.
        double[] byProduct = new double[n];
        double[] bySquare = new double[n];
        for (int i = 0; i < n; i++) {
            double[] weight = weights[i];
            noise += weight[i] * kernel.noise();
            model.design.addImplicit(byProduct, 0, model.sites[i], work, i + 1);
            for (int j = 0; j <= i; j++) {
                double a = work.a()[j];
                double decay = weight[j] * work.decay()[j];
                double fall = j == i ? 0 : decay * (kernel.matern() * (1 + a) / 3 + kernel.rough());
                double product = weight[j] * kernel.quadratic() * work.dot()[j];
                quadratic += product * work.dot()[j];
                matern += decay * kernel.matern() * (1 + a + a * a / 3);
                rough += decay * kernel.rough() * (1 + a);
                length += fall * a * a;
                byProduct[j] = 4 * product + 2 * fall * kernel.rate();
                bySquare[i] -= fall * kernel.rate();
                bySquare[j] -= fall * kernel.rate();
            }
            addRowProducts(scales, byProduct, scaled, i);
        }
        for (int i = 0; i < n; i++) {
            Vectors.addProduct(scales, bySquare[i], scaled[i], scaled[i], d);
        }
        double[] features = new double[model.design.features.length];
        double[][] rows = Arrays.stream(model.sites).map(Sites.Site::features).toArray(double[][]::new);
        for (int i = 0; i < n; i++) {
            addRowProducts(features, weights[i], rows, i);
        }
        double[] slopes = new double[kernel.slopes().length];
        double squares = 0;
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = 2 * features[k];
            scales[k] += 4 * features[d + k];
            squares += features[d + k];
        }
        return new Kernel(scales, slopes, quadratic, squares, matern, rough, length, noise, ridge(model, weights));
    }

    /** {@code target += rows[i] * sum(factors[j] * rows[j])} over {@code j <= i}, element by element. */
    private static void addRowProducts(double[] target, double[] factors, double[][] rows, int i) {
        double[] sum = new double[target.length];
        Vectors.combine(sum, factors, rows, 0, i + 1, sum.length);
        Vectors.addProduct(target, 1, rows[i], sum, sum.length);
    }

    private static Kernel.@Nullable Ridge ridge(Kriging model, double[][] weights) {
        Kernel.Ridge ridge = model.kernel.ridge();
        if (ridge == null) {
            return null;
        }
        int n = model.size();
        double variance = 0;
        double length = 0;
        double[] pull = new double[n];
        double[] unused = new double[n];
        Sites.Work work = new Sites.Work(n);
        for (int i = 0; i < n; i++) {
            model.design.addRidge(unused, 0, model.sites[i], work, i + 1);
            for (int j = 0; j <= i; j++) {
                double a = work.a()[j];
                double decay = weights[i][j] * ridge.variance() * work.decay()[j];
                double force = decay * ridge.rate() * (model.sites[i].along() - model.sites[j].along());
                variance += decay * (1 + a);
                length += decay * a * a;
                pull[i] -= force;
                pull[j] += force;
            }
        }
        double[] scales = model.kernel.scales();
        return new Kernel.Ridge(
                Vectors.of(scales.length, k -> Vectors.dot(pull, model.design.scaled[k]) / scales[k]),
                variance,
                length);
    }
}

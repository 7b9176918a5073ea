package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;

/**
 * The negative log-likelihood of a Kriging model with its process variance profiled out, and its gradient in the
 * logarithm of each of the kernel's fields: {@code sum(W * dK) / 2} with {@code W = P - (m / Q) alpha alpha'}, where
 * P is the precision, Q the residual and m its degrees of freedom (Rasmussen and Williams 2006, section 5.4).
 *
 * @param gradient laid out as a kernel, each field holding the derivative in that field's logarithm
 */
record Likelihood(double value, Kernel gradient) {

    /** @param restricted whether the trend's coefficients are integrated out rather than fitted */
    static Likelihood of(Kriging model, boolean restricted) {
        Kernel kernel = model.kernel;
        int n = model.size();
        int d = kernel.scales().length;
        int freedom = restricted ? n - model.trendSize() : n;
        double[][] precision = model.precision(restricted);
        double gain = freedom / model.residual();
        double[] scales = new double[d];
        double[] features = new double[model.design.features.length];
        double quadratic = 0;
        double matern = 0;
        double rough = 0;
        double length = 0;
        double noise = 0;
        Kernel.Ridge ridge = kernel.ridge();
        double ridgeVariance = 0;
        double ridgeLength = 0;
        Sites.Work work = new Sites.Work(n);
        double[] unused = new double[n];
        double[] byProduct = new double[n];
        double[] byDistance = new double[n];
        for (int i = 0; i < n; i++) {
            Sites.Site site = model.sites[i];
            double[] weight = precision[i];
            Vectors.add(weight, -gain * model.alpha[i], model.alpha, i + 1);
            // The lower triangle stands for both halves, which cancels the formula's 1/2 except on the diagonal.
            weight[i] /= 2;
            noise += weight[i] * kernel.noise();
            model.design.addImplicit(unused, 0, site, work, i + 1);
            for (int j = 0; j <= i; j++) {
                double a = work.a()[j];
                double decay = weight[j] * work.decay()[j];
                double fall = decay * (kernel.matern() * (1 + a) / 3 + kernel.rough());
                double product = weight[j] * kernel.quadratic() * work.dot()[j];
                quadratic += product * work.dot()[j];
                matern += decay * kernel.matern() * (1 + a + a * a / 3);
                rough += decay * kernel.rough() * (1 + a);
                length += fall * a * a;
                byProduct[j] = 4 * product;
                byDistance[j] = -fall * kernel.rate();
            }
            model.design.addRidge(unused, 0, site, work, i + 1);
            for (int j = 0; ridge != null && j <= i; j++) {
                double a = work.a()[j];
                ridgeVariance += weight[j] * ridge.variance() * work.decay()[j] * (1 + a);
                ridgeLength += weight[j] * ridge.variance() * work.decay()[j] * a * a;
            }
            for (int k = 0; k < d; k++) {
                scales[k] += scaleTerms(site.scaled()[k], model.design.scaled[k], byProduct, byDistance, i + 1);
            }
            for (int k = 0; k < features.length; k++) {
                features[k] += site.features()[k] * Vectors.dot(weight, model.design.features[k]);
            }
        }
        double[] slopes = new double[kernel.slopes().length];
        double squares = 0;
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = 2 * features[k];
            scales[k] += 4 * features[d + k];
            squares += features[d + k];
        }
        double value = model.halfLogDeterminant(restricted) + freedom / 2.0 * Math.log(model.residual());
        return new Likelihood(
                value,
                new Kernel(
                        scales,
                        slopes,
                        quadratic,
                        squares,
                        matern,
                        rough,
                        length,
                        noise,
                        ridge == null ? null : new Kernel.Ridge(ridge.input(), ridgeVariance, ridgeLength)));
    }

    private static double scaleTerms(double own, double[] others, double[] byProduct, double[] byDistance, int count) {
        double sum = 0;
        for (int j = 0; j < count; j++) {
            double gap = own - others[j];
            sum += byProduct[j] * own * others[j] + byDistance[j] * gap * gap;
        }
        return sum;
    }
}

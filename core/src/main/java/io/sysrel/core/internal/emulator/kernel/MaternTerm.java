package io.sysrel.core.internal.emulator.kernel;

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

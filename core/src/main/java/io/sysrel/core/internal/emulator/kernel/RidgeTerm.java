package io.sysrel.core.internal.emulator.kernel;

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

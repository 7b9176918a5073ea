package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kriging.Kriging;

/**
 * How large a surrogate's errors are, in warped units.
 *
 * @param variance the process variance, before any inflation
 * @param degreesOfFreedom of its estimate
 * @param noiseDeviation of the simulator's noise; zero where there is none to speak of
 */
record ErrorSizes(double variance, int degreesOfFreedom, double noiseDeviation) {
    /**
     * With this many degrees of freedom the variance is doubled, and with fewer it grows fast, since hyperparameters
     * fitted to so few runs understate it. Without this, one random problem in fifty stops early and several percent off.
     * Nor can fewer tell noise from curvature.
     */
    private static final double FEW_DEGREES_OF_FREEDOM = 5;

    /** A variance that is taken from the prior is only a guess, so the tails are kept heavy. */
    private static final int PRIOR_DEGREES_OF_FREEDOM = 8;

    /** A nugget is put down to rounding alone up to this multiple of rounding's variance, which is its own error's size. */
    private static final double ROUNDING_EXCESS = 2;

    /** Residuals of a noisy output are mostly noise, and a few of them give an inflation up to this by chance alone. */
    private static final double INFLATION_BY_CHANCE = 1.4;

    /**
     * Estimates them from a model's residual.
     *
     * @param range of the warped outputs
     * @param rounding the variance that rounding adds to them
     */
    static ErrorSizes of(Kriging model, Kernel kernel, double range, double rounding) {
        int n = model.size();
        if (!kernel.automatic()) {
            return new ErrorSizes(model.residual() / n, Math.max(1, n - model.trendSize()), 0);
        }
        if (n < Surrogate.FEWEST_RUNS_FOR_VARIANCE) {
            return new ErrorSizes(Math.max(1, model.residual()), PRIOR_DEGREES_OF_FREEDOM, 0);
        }
        // Only the runs beyond those that a plane needs say anything of the size of the errors.
        int freedom = Math.max(1, n - kernel.scales().length - 1);
        double nugget = kernel.noise() * model.residual() / (n - 1);
        boolean noisy = freedom >= FEW_DEGREES_OF_FREEDOM
                && nugget > Math.max(Math.pow(Surrogate.FAINT_NOISE * range, 2), ROUNDING_EXCESS * rounding);
        return new ErrorSizes(
                model.residual() / (n - 1) * (1 + Math.pow(FEW_DEGREES_OF_FREEDOM / freedom, 2)),
                freedom,
                noisy ? Math.sqrt(nugget - rounding) : 0);
    }

    /** The process variance once the standard deviation is inflated by a factor that residuals have shown. */
    double inflated(double inflation) {
        double factor = noiseDeviation > 0 ? Math.max(1, inflation / INFLATION_BY_CHANCE) : inflation;
        return factor * factor * variance;
    }
}

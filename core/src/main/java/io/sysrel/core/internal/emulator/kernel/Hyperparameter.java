package io.sysrel.core.internal.emulator.kernel;

/**
 * The kernel's scalar hyperparameters, each with a normal prior on its logarithm. Variances are relative to that of the
 * linear part, and lengths to the size of a design. Together the priors say that a simulator is probably close to linear
 * over a design, with some smooth curvature and no noise, and their wide spreads let a few runs overrule that.
 */
public enum Hyperparameter {
    /** Curvature is usually a fraction of the slope. */
    QUADRATIC_VARIANCE(-2, 4),
    /** Pure squares beyond that are rarer. */
    SQUARES_VARIANCE(-5, 4),
    /** What a quadratic leaves is smaller than the quadratic. */
    SMOOTH_VARIANCE(-4, 4),
    /** Kinks are the exception. */
    ROUGH_VARIANCE(-9, 4),
    /** Twice the radius of a design: a few runs cannot show a shorter length, so the prior must hold it. */
    LENGTH(0.7, 0.7),
    /** Round-off and solver tolerances: 5e-5 of the output's range. */
    NOISE_VARIANCE(-20, 5),
    /** A ridge is only kept where it explains a good part of the output. */
    RIDGE_VARIANCE(-3, 3),
    /** About three standard deviations of an input. */
    RIDGE_LENGTH(1, 1);

    private final double centre;
    private final double spread;

    Hyperparameter(double centre, double spread) {
        this.centre = centre;
        this.spread = spread;
    }

    NormalPrior prior() {
        return new NormalPrior(centre, spread);
    }
}

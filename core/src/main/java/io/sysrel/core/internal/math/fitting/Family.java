package io.sysrel.core.internal.math.fitting;

/** The families that can be fitted. */
public enum Family {
    NORMAL,
    GUMBEL,
    GUMBEL_MIN,
    LOGISTIC,
    STUDENT,
    GEV,
    UNIFORM,
    BETA,
    BERNOULLI,
    POISSON,
    LOGNORMAL,
    WEIBULL,
    FRECHET,
    EXPONENTIAL,
    RAYLEIGH,
    GAMMA,
    GENERALIZED_PARETO;

    /** Whether it begins at a location that is held, or fitted on request. */
    public boolean hasLowerEnd() {
        return compareTo(LOGNORMAL) >= 0;
    }

    /** Whether its location and scale are those of the logarithm of the distance from its lower end. */
    boolean logarithmic() {
        return this == LOGNORMAL || this == WEIBULL || this == FRECHET;
    }

    public boolean discrete() {
        return this == BERNOULLI || this == POISSON;
    }
}

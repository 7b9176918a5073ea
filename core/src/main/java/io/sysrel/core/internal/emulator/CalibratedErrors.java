package io.sysrel.core.internal.emulator;

/**
 * Errors that follow Student's t, since the process variance is itself estimated, with the variance inflated to match
 * how well the latest runs were predicted (prequential validation; Dawid 1984).
 */
public final class CalibratedErrors implements ErrorModel {
    /** As many as it takes to confirm a surrogate. */
    private static final int HELD_OUT = 2;

    /** How much less each residual counts than the one after it. The fit improves, so old misses say little. */
    private static final double FADING = 0.8;

    /** One wild miss is absorbed by the next fit; it should not also inflate the variance for long. */
    private static final double LARGEST_RESIDUAL = 4;

    /** With fewer degrees of freedom the t distribution has no variance. */
    private static final int FEWEST_DEGREES_OF_FREEDOM = 3;

    /**
     * Errors follow Student's t out to this normal score and grow in proportion beyond it. Further out, the t
     * distribution would spend runs on one-in-a-million doubts about the bulk, which no 95% interval covers anyway.
     */
    private static final double HEAVY_UNTIL = 2.5;

    /** Keeps the transform's 0/0 at a score of zero out of reach. */
    private static final double LEAST_SQUARE = 1e-3;

    @Override
    public int heldOut() {
        return HELD_OUT;
    }

    /** The weighted root mean square of the residuals, starting from a calibrated surrogate's 1, and never below it. */
    @Override
    public double inflation(double[] residuals) {
        double sum = 1;
        double weight = 1;
        for (double residual : residuals) {
            sum = FADING * sum + Math.pow(Math.min(LARGEST_RESIDUAL, residual), 2);
            weight = FADING * weight + 1;
        }
        return Math.sqrt(Math.max(1, sum / weight));
    }

    /** By the inverse of Wallace's (1959) approximation. */
    @Override
    public double[] errors(double[] normal, int count, int degreesOfFreedom) {
        double nu = Math.max(FEWEST_DEGREES_OF_FREEDOM, degreesOfFreedom);
        double rate = (nu - 1.5) / ((nu - 1) * (nu - 1));
        double[] t = new double[count];
        for (int s = 0; s < count; s++) {
            double square = Math.max(LEAST_SQUARE, Math.min(HEAVY_UNTIL * HEAVY_UNTIL, normal[s] * normal[s]));
            t[s] = normal[s] * Math.sqrt(nu * (Math.exp(rate * square) - 1) / square);
        }
        return t;
    }
}

package io.sysrel.core;

import org.jspecify.annotations.Nullable;

/**
 * How an analysis is run: the {@code analysis} section of a problem file, with its defaults filled in.
 *
 * @param tolerance under {@code ADAPTIVE} the limit on the surrogate error, under {@code PAPER} on beta's change
 * @param cov coefficient of variation of the final sampling
 * @param maxEvaluations the budget, or null for 500 or three times the initial design, whichever is larger
 * @param batch evaluations per iteration under {@code ADAPTIVE}
 */
public record Settings(
        Learn learn,
        Method method,
        Surrogate surrogate,
        double tolerance,
        double cov,
        @Nullable Integer maxEvaluations,
        int batch,
        OnFailedRun onFailedRun,
        long seed) {

    /** What the surrogates stand in for. */
    public enum Learn {
        MODELS,
        LIMIT_STATES
    }

    /** The learning method. */
    public enum Method {
        ADAPTIVE,
        PAPER
    }

    /** The kind of surrogate. */
    public enum Surrogate {
        AUTO,
        KRIGING,
        PC_KRIGING
    }

    /** What a crashed simulator run means. */
    public enum OnFailedRun {
        BOUND,
        FAILURE,
        STOP
    }

    public Settings {
        require(tolerance > 0 && tolerance < 1, "tolerance must lie between 0 and 1; got " + tolerance);
        require(cov > 0 && cov < 1, "cov must lie between 0 and 1; got " + cov);
        require(maxEvaluations == null || maxEvaluations > 0, "maxEvaluations must be positive; got " + maxEvaluations);
        require(batch > 0, "batch must be positive; got " + batch);
    }

    /** The defaults that go with a method. */
    public static Settings of(Method method) {
        boolean paper = method == Method.PAPER;
        return new Settings(
                paper ? Learn.LIMIT_STATES : Learn.MODELS,
                method,
                Surrogate.AUTO,
                paper ? 0.005 : 0.01,
                0.01,
                null,
                1,
                OnFailedRun.BOUND,
                1);
    }

    /** These settings with another {@link #learn}. */
    public Settings withLearn(Learn value) {
        return new Settings(value, method, surrogate, tolerance, cov, maxEvaluations, batch, onFailedRun, seed);
    }

    /** These settings with another {@link #surrogate}. */
    public Settings withSurrogate(Surrogate value) {
        return new Settings(learn, method, value, tolerance, cov, maxEvaluations, batch, onFailedRun, seed);
    }

    /** These settings with another {@link #tolerance}. */
    public Settings withTolerance(double value) {
        return new Settings(learn, method, surrogate, value, cov, maxEvaluations, batch, onFailedRun, seed);
    }

    /** These settings with another {@link #cov}. */
    public Settings withCov(double value) {
        return new Settings(learn, method, surrogate, tolerance, value, maxEvaluations, batch, onFailedRun, seed);
    }

    /** These settings with another {@link #maxEvaluations}. */
    public Settings withMaxEvaluations(int value) {
        return new Settings(learn, method, surrogate, tolerance, cov, value, batch, onFailedRun, seed);
    }

    /** These settings with another {@link #batch}. */
    public Settings withBatch(int value) {
        return new Settings(learn, method, surrogate, tolerance, cov, maxEvaluations, value, onFailedRun, seed);
    }

    /** These settings with another {@link #onFailedRun}. */
    public Settings withOnFailedRun(OnFailedRun value) {
        return new Settings(learn, method, surrogate, tolerance, cov, maxEvaluations, batch, value, seed);
    }

    /** These settings with another {@link #seed}. */
    public Settings withSeed(long value) {
        return new Settings(learn, method, surrogate, tolerance, cov, maxEvaluations, batch, onFailedRun, value);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}

package io.sysrel.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How an analysis is run: the {@code analysis} section of a problem file, with its defaults filled in. Immutable. Start
 * from {@link #of} and change options with the {@code with} methods; a later release may add options, each with a default.
 */
public final class Settings {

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

    /** What ends a study. */
    public enum Stop {
        /** The default {@link #tolerance} while that is cheap; otherwise an interval within 10% of Pf. */
        AUTOMATIC,
        /** The {@link #tolerance}. */
        TOLERANCE,
        /** The {@link #accuracy}. */
        ACCURACY,
        /** An interval that lies on one side of the {@link #target}. */
        VERDICT
    }

    /** The options with their defaults. Never changed once a {@code Settings} holds it. */
    private static final class Options {
        Learn learn = Learn.MODELS;
        Method method = Method.ADAPTIVE;
        Surrogate surrogate = Surrogate.AUTO;
        Stop stop = Stop.AUTOMATIC;
        double tolerance = DEFAULT_TOLERANCE;

        @Nullable
        Double accuracy;

        @Nullable
        Double target;

        double cov = 0.01;

        @Nullable
        Integer maxEvaluations;

        int batch = 1;
        boolean asynchronous;
        OnFailedRun onFailedRun = OnFailedRun.BOUND;
        long seed = 1;

        Options copy() {
            Options copy = new Options();
            copy.learn = learn;
            copy.method = method;
            copy.surrogate = surrogate;
            copy.stop = stop;
            copy.tolerance = tolerance;
            copy.accuracy = accuracy;
            copy.target = target;
            copy.cov = cov;
            copy.maxEvaluations = maxEvaluations;
            copy.batch = batch;
            copy.asynchronous = asynchronous;
            copy.onFailedRun = onFailedRun;
            copy.seed = seed;
            return copy;
        }
    }

    private static final double DEFAULT_TOLERANCE = 0.01;

    /** The paper's threshold on the relative change of beta. */
    private static final double PAPER_TOLERANCE = 0.005;

    static final Settings DEFAULTS = new Settings(new Options(), options -> {});

    private final Options options;

    private Settings(Options base, Consumer<Options> change) {
        options = base.copy();
        change.accept(options);
        require(tolerance() > 0 && tolerance() < 1, "tolerance must lie between 0 and 1; got " + tolerance());
        require(cov() > 0 && cov() < 1, "cov must lie between 0 and 1; got " + cov());
        Double accuracy = accuracy();
        require(
                accuracy == null || (accuracy > 0 && accuracy < 1),
                "accuracy must lie between 0 and 1; got " + accuracy);
        require(
                (accuracy == null && stop() != Stop.VERDICT) || method() == Method.ADAPTIVE,
                "accuracy needs method adaptive, since the paper's method does not estimate its error");
        Double target = target();
        require(target == null || (target > 0 && target < 1), "target must lie between 0 and 1; got " + target);
        Integer budget = maxEvaluations();
        require(budget == null || budget > 0, "maxEvaluations must be positive; got " + budget);
        require(batch() > 0, "batch must be positive; got " + batch());
        require(
                !asynchronous() || method() == Method.ADAPTIVE,
                "asynchronous needs method adaptive, since the paper's method cannot allow for runs in flight");
    }

    /** These options, with any others at their defaults. This constructor never gains a parameter. */
    public Settings(
            Learn learn,
            Method method,
            Surrogate surrogate,
            double tolerance,
            double cov,
            @Nullable Integer maxEvaluations,
            int batch,
            OnFailedRun onFailedRun,
            long seed) {
        this(new Options(), given -> {
            given.learn = learn;
            given.method = method;
            given.surrogate = surrogate;
            given.stop = Stop.TOLERANCE;
            given.tolerance = tolerance;
            given.cov = cov;
            given.maxEvaluations = maxEvaluations;
            given.batch = batch;
            given.onFailedRun = onFailedRun;
            given.seed = seed;
        });
    }

    /** The defaults that go with a method. */
    public static Settings of(Method method) {
        return method == Method.ADAPTIVE
                ? DEFAULTS
                : DEFAULTS.with(paper -> {
                    paper.method = method;
                    paper.learn = Learn.LIMIT_STATES;
                    paper.stop = Stop.TOLERANCE;
                    paper.tolerance = PAPER_TOLERANCE;
                });
    }

    /** What the surrogates stand in for. */
    public Learn learn() {
        return options.learn;
    }

    /** The learning method. */
    public Method method() {
        return options.method;
    }

    /** The kind of surrogate. */
    public Surrogate surrogate() {
        return options.surrogate;
    }

    /** Under {@code ADAPTIVE} the limit on the surrogate error, under {@code PAPER} on beta's change. */
    public double tolerance() {
        return options.tolerance;
    }

    /** How far from Pf the interval may reach, relative to it; null unless that is what ends the study. */
    public @Nullable Double accuracy() {
        return options.accuracy;
    }

    /** The greatest failure probability that is acceptable; null if none was set. */
    public @Nullable Double target() {
        return options.target;
    }

    /** What ends a study. */
    public Stop stop() {
        return options.stop;
    }

    /** The coefficient of variation of the final sampling. */
    public double cov() {
        return options.cov;
    }

    /** The budget, or null for 500 or three times the initial design, whichever is larger. */
    public @Nullable Integer maxEvaluations() {
        return options.maxEvaluations;
    }

    /** Evaluations per iteration under {@code ADAPTIVE}; those in flight at once if {@link #asynchronous}. */
    public int batch() {
        return options.batch;
    }

    /** Whether a run starts as soon as another ends. The result then depends on the order of the answers. */
    public boolean asynchronous() {
        return options.asynchronous;
    }

    /** What a crashed simulator run means. */
    public OnFailedRun onFailedRun() {
        return options.onFailedRun;
    }

    /** What all random numbers derive from. */
    public long seed() {
        return options.seed;
    }

    /** These settings with another {@link #learn}. */
    public Settings withLearn(Learn value) {
        return with(changed -> changed.learn = value);
    }

    /** These settings with another {@link #surrogate}. */
    public Settings withSurrogate(Surrogate value) {
        return with(changed -> changed.surrogate = value);
    }

    /** These settings ending at a {@link #tolerance}, in place of any accuracy. */
    public Settings withTolerance(double value) {
        return with(changed -> {
            changed.stop = Stop.TOLERANCE;
            changed.tolerance = value;
            changed.accuracy = null;
        });
    }

    /** These settings ending at an {@link #accuracy}, in place of any tolerance. */
    public Settings withAccuracy(double value) {
        return with(changed -> {
            changed.stop = Stop.ACCURACY;
            changed.tolerance = DEFAULT_TOLERANCE;
            changed.accuracy = value;
        });
    }

    /** These settings with a {@link #target}. */
    public Settings withTarget(double pf) {
        return with(changed -> changed.target = pf);
    }

    /** These settings with no {@link #target}. */
    public Settings withoutTarget() {
        return with(changed -> changed.target = null);
    }

    /** These settings ending as soon as the interval lies on one side of the {@link #target}, which they then need. */
    public Settings untilVerdict() {
        return with(changed -> {
            changed.stop = Stop.VERDICT;
            changed.tolerance = DEFAULT_TOLERANCE;
            changed.accuracy = null;
        });
    }

    /** These settings with another {@link #cov}. */
    public Settings withCov(double value) {
        return with(changed -> changed.cov = value);
    }

    /** These settings with another {@link #maxEvaluations}. */
    public Settings withMaxEvaluations(int value) {
        return with(changed -> changed.maxEvaluations = value);
    }

    /** These settings with another {@link #batch}. */
    public Settings withBatch(int value) {
        return with(changed -> changed.batch = value);
    }

    /** These settings with another {@link #asynchronous}. */
    public Settings withAsynchronous(boolean value) {
        return with(changed -> changed.asynchronous = value);
    }

    /** These settings with another {@link #onFailedRun}. */
    public Settings withOnFailedRun(OnFailedRun value) {
        return with(changed -> changed.onFailedRun = value);
    }

    /** These settings with another {@link #seed}. */
    public Settings withSeed(long value) {
        return with(changed -> changed.seed = value);
    }

    private Settings with(Consumer<Options> change) {
        return new Settings(options, change);
    }

    /** Every option as {@code name=value}. Two values differ exactly when their texts do. */
    private List<String> entries() {
        List<String> entries = new ArrayList<>(List.of(
                "learn=" + learn(),
                "method=" + method(),
                "surrogate=" + surrogate(),
                stop() == Stop.TOLERANCE
                        ? "tolerance=" + tolerance()
                        : "accuracy=" + (stop() == Stop.VERDICT ? "verdict" : accuracy()),
                "cov=" + cov(),
                "maxEvaluations=" + maxEvaluations(),
                "batch=" + batch(),
                "onFailedRun=" + onFailedRun(),
                "seed=" + seed()));
        if (target() != null) {
            entries.add("target=" + target());
        }
        if (asynchronous()) {
            entries.add("asynchronous=true");
        }
        return entries;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && entries().equals(settings.entries());
    }

    @Override
    public int hashCode() {
        return entries().hashCode();
    }

    @Override
    public String toString() {
        return "Settings" + entries();
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}

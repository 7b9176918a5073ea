package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;

/** One output of a black box, as learned so far. Immutable. */
public final class Surrogate {

    /**
     * With this many spare runs the variance is doubled, and with fewer it grows fast: hyperparameters fitted to so
     * little flatter the fit. Without it, one random problem in fifty stopped early and several percent off.
     */
    private static final double FEW_SPARE_RUNS = 5;

    private final Training training;
    private final Parameters parameters;
    private final Kriging kriging;
    private final double variance;
    private final int freedom;

    /** Rebuilds it from its parameters, with the predicted standard deviation multiplied by {@code widening}. */
    public Surrogate(Training training, Parameters parameters, double widening) {
        this.training = training;
        this.parameters = parameters;
        kriging = new Kriging(
                training.columns(parameters.scores()),
                training.values(parameters.warp()),
                training.trend(parameters.terms()),
                parameters.kernel());
        int n = training.size();
        boolean auto = parameters.kernel().hasPolynomials();
        // Only the runs beyond those that a plane needs say anything of the size of the errors.
        freedom = Math.max(1, n - (auto ? training.dimension() + 1 : kriging.trendSize()));
        double process = auto
                ? kriging.residual() / (n - 1) * (1 + Math.pow(FEW_SPARE_RUNS / freedom, 2))
                : kriging.residual() / n;
        variance = parameters.exact() ? 0 : widening * widening * process;
    }

    public Training training() {
        return training;
    }

    public Parameters parameters() {
        return parameters;
    }

    /** The degrees of freedom of the Student-t distribution of its errors. */
    public int freedom() {
        return freedom;
    }

    /** The median output at columns of placed coordinates. */
    public double[] median(double[][] placed, int count) {
        return parameters.warp().invert(kriging.mean(placed, count));
    }

    /** The distribution of the warped output at columns of placed coordinates. */
    public Prediction predict(double[][] placed, int count) {
        return kriging.predict(placed, count, variance);
    }

    /** The distribution of the warped output at rows of inputs in the user's units. */
    public Prediction predictAt(double[][] rows) {
        return predict(training.place(rows, parameters.scores()), rows.length);
    }

    /** Each run's output as predicted from the others. */
    public double[] leaveOneOut() {
        double[] errors = kriging.leaveOneOutErrors();
        double[] values = training.values(parameters.warp());
        return Vectors.of(errors.length, s -> parameters.warp().invert(values[s] - errors[s]));
    }

    /**
     * How many standard deviations off the prediction of a fresh run was.
     *
     * @param negligible an error of this share of the outputs' range counts as one standard deviation at most
     */
    public double surprise(double[] inputs, double output, double negligible) {
        Prediction prediction = predictAt(new double[][] {inputs});
        double[] values = training.values(parameters.warp());
        double range = Vectors.quantile(values, 1) - Vectors.quantile(values, 0);
        double error = Math.abs(parameters.warp().apply(output) - prediction.mean()[0]);
        return error / Math.max(Math.sqrt(prediction.variance()[0]), Math.max(negligible * range, 1e-9));
    }
}

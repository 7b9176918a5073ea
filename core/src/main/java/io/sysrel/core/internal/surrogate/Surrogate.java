package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.space.Space.Reduced;
import io.sysrel.core.internal.surrogate.kriging.Kriging;
import io.sysrel.core.internal.surrogate.kriging.Prediction;

/** One output of a black box, as learned so far. Immutable. */
public final class Surrogate {

    /**
     * With this many degrees of freedom the variance is doubled, and with fewer it grows fast, since hyperparameters
     * fitted to so few runs understate it. Without this, one random problem in fifty stops early and several percent off.
     */
    private static final double FEW_DEGREES_OF_FREEDOM = 5;

    /** A miss by this share of the outputs' range counts as one standard deviation at most, however sure the surrogate. */
    private static final double NEGLIGIBLE_MISS = 1e-4;

    /** Keeps a residual finite where all runs so far gave one value. */
    private static final double LEAST_DEVIATION = 1e-9;

    private final TrainingSet training;
    private final SurrogateParameters parameters;
    private final Kriging kriging;
    private final double variance;
    private final int degreesOfFreedom;

    /** Rebuilds it from its parameters, with the predicted standard deviation multiplied by {@code inflation}. */
    public Surrogate(TrainingSet training, SurrogateParameters parameters, double inflation) {
        this.training = training;
        this.parameters = parameters;
        kriging = new Kriging(
                training.reduced(parameters.scores()),
                training.warped(parameters.warp()),
                training.trend(parameters.trendTerms()),
                parameters.kernel());
        int n = training.size();
        boolean polynomialKernel = parameters.kernel().hasPolynomials();
        // Only the runs beyond those that a plane needs say anything of the size of the errors.
        degreesOfFreedom = Math.max(1, n - (polynomialKernel ? training.dimension() + 1 : kriging.trendSize()));
        double process = polynomialKernel
                ? kriging.residual() / (n - 1) * (1 + Math.pow(FEW_DEGREES_OF_FREEDOM / degreesOfFreedom, 2))
                : kriging.residual() / n;
        variance = parameters.exact() ? 0 : inflation * inflation * process;
    }

    public TrainingSet training() {
        return training;
    }

    public SurrogateParameters parameters() {
        return parameters;
    }

    /** Those of the estimate of its process variance. */
    public int degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** The median output. */
    public double[] median(Columns<Reduced> x) {
        return parameters.warp().invert(kriging.mean(x));
    }

    /** The distribution of the warped output. */
    public Prediction predict(Columns<Reduced> x) {
        return kriging.predict(x, variance);
    }

    /** The distribution of the warped output. */
    public Prediction predict(Rows<Physical> points) {
        return predict(training.reduce(points, parameters.scores()));
    }

    /** Each run's output as predicted from the others. */
    public double[] leaveOneOut() {
        double[] errors = kriging.leaveOneOutErrors();
        double[] values = training.warped(parameters.warp());
        return Vectors.of(errors.length, s -> parameters.warp().invert(values[s] - errors[s]));
    }

    /** By how many standard deviations it misses a run that it has not seen, without the sign. */
    public double standardisedResidual(double[] inputs, double output) {
        Prediction prediction = predict(Rows.<Physical>single(inputs));
        double[] values = training.warped(parameters.warp());
        double range = Vectors.quantile(values, 1) - Vectors.quantile(values, 0);
        double error = Math.abs(parameters.warp().apply(output) - prediction.mean()[0]);
        return error
                / Math.max(Math.sqrt(prediction.variance()[0]), Math.max(NEGLIGIBLE_MISS * range, LEAST_DEVIATION));
    }
}

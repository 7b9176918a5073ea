package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kriging.ExpectationPropagation;
import io.sysrel.core.internal.emulator.kriging.Kriging;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A Gaussian process, rebuilt from its runs and its parameters. */
public final class KrigingSurrogate implements Surrogate {

    /** A miss by this share of the outputs' range counts as one standard deviation at most, however sure the surrogate. */
    private static final double NEGLIGIBLE_MISS = 1e-4;

    /** Keeps a residual finite where all runs so far gave one value. */
    private static final double LEAST_DEVIATION = 1e-9;

    /** A miss is weighed by Student's t with degrees of freedom in this range, so that a wild one proves nothing. */
    private static final int LEAST_MISS_FREEDOM = 3;

    private static final int MOST_MISS_FREEDOM = 12;

    private final TrainingSet training;
    private final SurrogateParameters parameters;
    private final Kriging kriging;
    private final double processVariance;
    private final ErrorSizes sizes;
    private final double inequalityCost;
    private final double range;

    /** Rebuilds it from its parameters, with every predicted standard deviation multiplied by {@code inflation}. */
    public KrigingSurrogate(TrainingSet training, SurrogateParameters parameters, double inflation) {
        this(training, Inequalities.NONE, parameters, inflation);
    }

    /** The same, also held to some inequalities. */
    public KrigingSurrogate(
            TrainingSet training, Inequalities inequalities, SurrogateParameters parameters, double inflation) {
        this.training = training;
        this.parameters = parameters;
        int n = training.size();
        double[] values = training.warped(parameters.warp());
        range = Vectors.range(values);
        Trend trend = training.trend(parameters.trendTerms());
        Kernel kernel = training.rounding() instanceof Rounding.Exact && !parameters.exact()
                ? parameters.kernel().withNoise(0)
                : parameters.kernel();
        Kriging plain = new Kriging(training.reduced(parameters.scores()), values, trend, kernel);
        double rounding = training.roundingVariance(parameters.warp());
        if (kernel.automatic()
                && n >= FEWEST_RUNS_FOR_VARIANCE
                && plain.residual() > 0
                && kernel.noise() * plain.residual() / (n - 1) < rounding) {
            // A nugget smaller than the rounding would make the surrogate follow its steps.
            kernel = kernel.withNoise(rounding * (n - 1) / plain.residual());
            plain = new Kriging(training.reduced(parameters.scores()), values, trend, kernel);
        }
        sizes = ErrorSizes.of(plain, kernel, range, rounding);
        processVariance = parameters.exact() ? 0 : sizes.inflated(inflation);
        if (inequalities.inputs().isEmpty() || parameters.exact()) {
            kriging = plain;
            inequalityCost = 0;
        } else {
            Columns<Reduced> x = training.reduce(inequalities.inputs(), parameters.scores());
            Prediction prior = plain.predict(x, processVariance);
            ExpectationPropagation bounded = new ExpectationPropagation(
                    prior.mean(),
                    IntStream.range(0, x.count())
                            .mapToObj(prior::covarianceWith)
                            .toArray(double[][]::new),
                    Arrays.stream(inequalities.bounds())
                            .map(parameters.warp()::apply)
                            .toArray(),
                    inequalities.above());
            kriging = withSites(inequalities.inputs(), bounded.sites(), values, trend, kernel, processVariance);
            inequalityCost = bounded.cost();
        }
    }

    private Kriging withSites(
            Rows<Physical> places,
            List<ExpectationPropagation.Site> sites,
            double[] values,
            Trend trend,
            Kernel kernel,
            double variance) {
        int n = values.length;
        int all = n + sites.size();
        Rows<Physical> inputs = Rows.of(
                all,
                k -> k < n
                        ? training.inputs().get(k)
                        : places.get(sites.get(k - n).index()));
        return new Kriging(
                training.reduce(inputs, parameters.scores()),
                Vectors.of(all, k -> k < n ? values[k] : sites.get(k - n).value()),
                Vectors.of(all, k -> k < n ? 0 : sites.get(k - n).variance() / variance),
                trend,
                kernel);
    }

    @Override
    public TrainingSet training() {
        return training;
    }

    public SurrogateParameters parameters() {
        return parameters;
    }

    @Override
    public boolean scores() {
        return parameters.scores();
    }

    @Override
    public OutputWarp warp() {
        return parameters.warp();
    }

    @Override
    public boolean constant() {
        return training.flat() && !parameters.kernel().automatic();
    }

    @Override
    public int degreesOfFreedom() {
        return sizes.degreesOfFreedom();
    }

    @Override
    public double noiseDeviation() {
        return sizes.noiseDeviation();
    }

    @Override
    public double inequalityCost() {
        return inequalityCost;
    }

    @Override
    public double[] mean(Columns<Reduced> x) {
        return kriging.mean(x);
    }

    @Override
    public Prediction predict(Columns<Reduced> x) {
        return kriging.predict(x, processVariance);
    }

    @Override
    public double[] leaveOneOut() {
        double[] errors = kriging.leaveOneOutErrors();
        double[] values = training.warped(parameters.warp());
        return Vectors.of(values.length, s -> parameters.warp().invert(values[s] - errors[s]));
    }

    @Override
    public List<Miss> misses(Rows<Physical> inputs, double[] outputs) {
        Prediction prediction = predict(inputs);
        double[] variance = prediction.variance();
        return IntStream.range(0, outputs.length)
                .mapToObj(s -> miss(
                        outputs[s],
                        parameters.warp().apply(outputs[s]) - prediction.mean()[s],
                        variance[s]))
                .toList();
    }

    @Override
    public List<Miss> leaveOneOutMisses() {
        double[] errors = kriging.leaveOneOutErrors();
        double[] variances = kriging.leaveOneOutVariances();
        return IntStream.range(0, training.size())
                .mapToObj(s -> miss(training.outputs()[s], errors[s], processVariance * variances[s]))
                .toList();
    }

    private Miss miss(double output, double error, double variance) {
        double deviation = Math.max(Math.sqrt(variance), Math.max(NEGLIGIBLE_MISS * range, LEAST_DEVIATION));
        double standardised = Math.abs(error) / deviation;
        double nu = Math.max(LEAST_MISS_FREEDOM, Math.min(MOST_MISS_FREEDOM, degreesOfFreedom()));
        return new Miss(
                Math.abs(error) * Math.exp(-parameters.warp().logSlope(output)),
                error == 0 ? 0 : Math.abs(error) / range,
                standardised,
                Math.log(deviation)
                        - parameters.warp().logSlope(output)
                        + (nu + 1) / 2 * Math.log1p(standardised * standardised / nu));
    }
}

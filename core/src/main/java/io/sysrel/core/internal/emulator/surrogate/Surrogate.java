package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kriging.ExpectationPropagation;
import io.sysrel.core.internal.emulator.kriging.Kriging;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A smooth function, as learned so far: an output of a black box, a piece of one, or a gate between two regions. Immutable.
 *
 * <p>A run gives this <i>latent</i> function, plus any noise, rounded as the simulator rounds. Noise and rounding belong to
 * the simulator and no run removes them, so they are kept apart from the variance of the latent function.
 */
public final class Surrogate {
    /** With fewer runs the process variance is not estimated but is at least one, in the warp's units, as for a gate. */
    public static final int FEWEST_RUNS_FOR_VARIANCE = 3;

    /** Noise below this share of the outputs' range moves Pf by well under a percent, and is left in the variance of the latent function. */
    public static final double FAINT_NOISE = 5e-4;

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
    public Surrogate(TrainingSet training, SurrogateParameters parameters, double inflation) {
        this(training, Inequalities.NONE, parameters, inflation);
    }

    /** The same, also held to some inequalities. */
    public Surrogate(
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

    public TrainingSet training() {
        return training;
    }

    public SurrogateParameters parameters() {
        return parameters;
    }

    /** Whether it is taken to be one value everywhere. A piece whose only run or two gave one value is not. */
    public boolean constant() {
        return training.flat() && !parameters.kernel().automatic();
    }

    /** Those of the estimate of its process variance. */
    public int degreesOfFreedom() {
        return sizes.degreesOfFreedom();
    }

    /** The standard deviation of the simulator's noise, in warped units; zero where there is none to speak of. */
    public double noiseDeviation() {
        return sizes.noiseDeviation();
    }

    /** The negative logarithm of the probability of its inequalities, given its runs. */
    public double inequalityCost() {
        return inequalityCost;
    }

    /** The latent function's mean, warped. */
    public double[] mean(Columns<Reduced> x) {
        return kriging.mean(x);
    }

    /** What a run would give at each point if the mean held, without noise. */
    public double[] medians(Columns<Physical> x) {
        return outputs(mean(training.reduce(x, parameters.scores())));
    }

    /** What a run would give, from warped values of the latent function plus noise. */
    public double[] outputs(double[] warped) {
        double[] outputs = parameters.warp().invert(warped);
        Rounding rounding = training.rounding();
        if (!(rounding instanceof Rounding.None)) {
            Arrays.setAll(outputs, s -> rounding.apply(outputs[s]));
        }
        return outputs;
    }

    /** The distribution of the warped output. */
    public Prediction predict(Columns<Reduced> x) {
        return kriging.predict(x, processVariance);
    }

    /** The distribution of the warped output. */
    public Prediction predict(Rows<Physical> points) {
        return predict(training.reduce(points, parameters.scores()));
    }

    /** Whether each input has the normal score or logarithm that this surrogate takes it as. */
    public boolean covers(double[] inputs) {
        List<Coordinate> coordinates = training.coordinates();
        return !parameters.scores()
                || IntStream.range(0, inputs.length)
                        .allMatch(i -> !coordinates.get(i).hasScores()
                                || coordinates.get(i).supports(inputs[i]));
    }

    /** Whether noise or rounding is known to scatter the runs about the latent function. */
    public boolean scatters() {
        return noiseDeviation() > 0 || !(training.rounding() instanceof Rounding.None);
    }

    /** The variance that more runs could remove. A nugget that is not known to be the simulator's is part of it. */
    public double[] reducibleVariance(Prediction prediction) {
        return scatters() ? prediction.latentVariance() : prediction.variance();
    }

    /** Each run's output as predicted from the others. */
    public double[] leaveOneOut() {
        double[] errors = kriging.leaveOneOutErrors();
        double[] values = training.warped(parameters.warp());
        return Vectors.of(values.length, s -> parameters.warp().invert(values[s] - errors[s]));
    }

    /**
     * How it misses a run.
     *
     * @param error about how far, in the output's units
     * @param share of the outputs' range, after the warp, so that outputs of very different sizes count alike
     * @param standardised by how many standard deviations, without the sign
     * @param cost the negative logarithm of the output's density, less a constant
     */
    public record Miss(double error, double share, double standardised, double cost) {
        /** Whether it is no larger than {@link #FAINT_NOISE}. */
        public boolean faint() {
            return share <= FAINT_NOISE;
        }
    }

    /** How it misses each of some runs. */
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

    /** How it would miss each of its own runs, had it not seen that one. */
    public List<Miss> leaveOneOutMisses() {
        double[] errors = kriging.leaveOneOutErrors();
        double[] variances = kriging.leaveOneOutVariances();
        return IntStream.range(0, training.size())
                .mapToObj(s -> miss(training.outputs()[s], errors[s], processVariance * variances[s]))
                .toList();
    }

    /**
     * Whether most of its runs are predicted all but exactly from the others, as those of a plane or a quadratic are. That is
     * no luck, and rules out noise. A small standardised residual shows neither, since the variance may just be large.
     */
    public boolean exact() {
        if (constant() || training.size() < FEWEST_RUNS_FOR_VARIANCE) {
            return constant();
        }
        List<Miss> misses = leaveOneOutMisses();
        // The others may lie in groups that predict each other, but the central one has no neighbour.
        return 2 * misses.stream().filter(Miss::faint).count() > misses.size()
                && misses.get(training.central()).faint();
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

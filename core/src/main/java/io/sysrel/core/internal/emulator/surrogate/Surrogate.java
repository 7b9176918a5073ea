package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.emulator.kriging.Prediction;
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
public interface Surrogate {
    /** With fewer runs the process variance is not estimated but is at least one, in the warp's units, as for a gate. */
    int FEWEST_RUNS_FOR_VARIANCE = 3;

    /** Noise below this share of the outputs' range moves Pf by well under a percent, and is left in the variance of the latent function. */
    double FAINT_NOISE = 5e-4;

    TrainingSet training();

    /** Whether it takes inputs as normal scores, rather than as standardised physical values. */
    boolean scores();

    /** The map from the output to the value that it models. */
    OutputWarp warp();

    /** Whether it is taken to be one value everywhere. A piece whose only run or two gave one value is not. */
    boolean constant();

    /** Those of the estimate of its process variance. */
    int degreesOfFreedom();

    /** The standard deviation of the simulator's noise, in warped units; zero where there is none to speak of. */
    double noiseDeviation();

    /** The negative logarithm of the probability of the inequalities that it is held to, given its runs. */
    double inequalityCost();

    /** The latent function's mean, warped. */
    double[] mean(Columns<Reduced> x);

    /** The distribution of the warped output. */
    Prediction predict(Columns<Reduced> x);

    /** Each run's output as predicted from the others. */
    double[] leaveOneOut();

    /** How it misses each of some runs. */
    List<Miss> misses(Rows<Physical> inputs, double[] outputs);

    /** How it would miss each of its own runs, had it not seen that one. */
    List<Miss> leaveOneOutMisses();

    /** What a run would give at each point if the mean held, without noise. */
    default double[] medians(Columns<Physical> x) {
        return outputs(mean(training().reduce(x, scores())));
    }

    /** What a run would give, from warped values of the latent function plus noise. */
    default double[] outputs(double[] warped) {
        double[] outputs = warp().invert(warped);
        Rounding rounding = training().rounding();
        if (!(rounding instanceof Rounding.None)) {
            Arrays.setAll(outputs, s -> rounding.apply(outputs[s]));
        }
        return outputs;
    }

    /** The distribution of the warped output. */
    default Prediction predict(Rows<Physical> points) {
        return predict(training().reduce(points, scores()));
    }

    /** Whether each input has the normal score or logarithm that this surrogate takes it as. */
    default boolean covers(double[] inputs) {
        List<Coordinate> coordinates = training().coordinates();
        return !scores()
                || IntStream.range(0, inputs.length)
                        .allMatch(i -> !coordinates.get(i).hasScores()
                                || coordinates.get(i).supports(inputs[i]));
    }

    /** Whether noise or rounding is known to scatter the runs about the latent function. */
    default boolean scatters() {
        return noiseDeviation() > 0 || !(training().rounding() instanceof Rounding.None);
    }

    /** The variance that more runs could remove. A nugget that is not known to be the simulator's is part of it. */
    default double[] reducibleVariance(Prediction prediction) {
        return scatters() ? prediction.latentVariance() : prediction.variance();
    }

    /**
     * Whether most of its runs are predicted all but exactly from the others, as those of a plane or a quadratic are. That is
     * no luck, and rules out noise. A small standardised residual shows neither, since the variance may just be large.
     */
    default boolean exact() {
        if (constant() || training().size() < FEWEST_RUNS_FOR_VARIANCE) {
            return constant();
        }
        List<Miss> misses = leaveOneOutMisses();
        // The others may lie in groups that predict each other, but the central one has no neighbour.
        return 2 * misses.stream().filter(Miss::faint).count() > misses.size()
                && misses.get(training().central()).faint();
    }

    /**
     * How it misses a run.
     *
     * @param error about how far, in the output's units
     * @param share of the outputs' range, after the warp, so that outputs of very different sizes count alike
     * @param standardised by how many standard deviations, without the sign
     * @param cost the negative logarithm of the output's density, less a constant
     */
    record Miss(double error, double share, double standardised, double cost) {
        /** Whether it is no larger than {@link #FAINT_NOISE}. */
        public boolean faint() {
            return share <= FAINT_NOISE;
        }
    }
}

package io.sysrel.core.internal.emulator.fit;

import io.sysrel.core.internal.emulator.kernel.Hyperparameter;
import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kernel.KernelPrior;
import io.sysrel.core.internal.emulator.kriging.Kriging;
import io.sysrel.core.internal.emulator.kriging.Likelihood;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Lbfgs;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian process with its polynomial terms in the kernel, so that it works with fewer runs than it has terms. The
 * hyperparameters are the mode of their posterior. The same posterior chooses the <i>form</i>: physical inputs or normal
 * scores, a linear or an asinh warp, a ridge or none, and the usual prior or one about a sibling's kernel, since the
 * members of a structure often behave alike.
 */
public final class AutoFit implements SurrogateFitter {
    /**
     * What a warp, a ridge or a borrowed prior must gain in log-posterior, since it was picked with the data in view: a
     * Bayes factor of 20, which Kass and Raftery (1995) call strong evidence.
     */
    private static final double CHOICE_COST = 3;

    /** The start from which noise is looked for: a variance of this logarithm, about 3% of the output's range. */
    private static final double NOISY_START = -7;

    /** Noise cannot be told from curvature with fewer runs beyond those of a plane. */
    private static final int SPARE_RUNS_FOR_NOISE = 5;

    /** The logarithm of the span of error sizes that a function may have, in e-folds, which evidence must pay for. */
    private static final double VARIANCE_COST = 1.5;

    /** Equal outputs count as agreeing to this share of the range, as exact planes do, or to their rounding. */
    private static final double PRECISION = 1e-6;

    /** Slopes for the active subspace are taken at this many runs, by steps of this many standard deviations. */
    private static final int SLOPE_RUNS = 64;

    private static final double SLOPE_STEP = 0.01;

    /** Turns products of changes over that step into products of slopes. */
    private static final double PER_SQUARED_STEP = 1e4;

    /** A ridge's direction takes d runs to fix, beyond the plane's d + 1, and its shape this many. */
    private static final int RIDGE_SHAPE_RUNS = 5;

    /** Each ridge that is tried costs a fit. */
    private static final int MOST_STRATIFIED = 4;

    private record Form(boolean scores, OutputWarp warp, KernelPrior prior, double[] start) {
        Form(boolean scores, OutputWarp warp, KernelPrior prior) {
            this(scores, warp, prior, prior.start());
        }
    }

    /** @param cost the negative log-posterior, comparable between forms */
    private record Trial(Form form, Kernel kernel, double cost) {}

    @Override
    public SurrogateParameters fit(
            TrainingSet training, @Nullable SurrogateParameters previous, @Nullable SurrogateParameters sibling) {
        if (training.flat()) {
            return ClassicFit.constant(training);
        }
        int n = training.size();
        int d = training.dimension();

        List<Form> forms = new ArrayList<>();
        int chosenAt = 0;
        OutputWarp current = OutputWarp.linear(training.outputs());
        if (previous != null && previous.kernel().automatic()) {
            if (!RefitSchedule.tunes(n, previous.tunedAt())) {
                return previous;
            }
            current = previous.warp().asinh() ? previous.warp() : current;
            KernelPrior prior = KernelPrior.like(previous.kernel());
            forms.add(new Form(previous.scores(), current, prior, prior.vector(previous.kernel())));
            chosenAt = previous.chosenAt();
        }
        boolean scoresDiffer = training.scoresDiffer();
        if (sibling != null && sibling.kernel().automatic()) {
            forms.add(new Form(sibling.scores() && scoresDiffer, current, KernelPrior.about(sibling.kernel())));
        }
        boolean choosing = RefitSchedule.chooses(n, chosenAt);
        if (choosing) {
            forms.addAll(freshForms(training, false));
            forms.addAll(scoresDiffer ? freshForms(training, true) : List.of());
        }
        TrainingSet tuning = training.thinned(RefitSchedule.tuningSize(d));
        Trial best = best(tuneAll(tuning, forms));
        if (choosing && d > 1 && n >= 2 * d + 1 + RIDGE_SHAPE_RUNS) {
            best = best(Stream.concat(Stream.of(best), tuneAll(tuning, ridges(tuning, best))));
        }
        if (choosing && n > d + SPARE_RUNS_FOR_NOISE) {
            // The likelihood is level where the noise is tiny, so no descent from there would find any.
            best = best(Stream.concat(Stream.of(best), tuneAll(tuning, noisyForms(training, best.form()))));
        }
        return new SurrogateParameters(
                best.form().scores(),
                best.form().warp(),
                Trend.constant().terms(),
                best.kernel(),
                false,
                choosing ? n : chosenAt,
                n);
    }

    /**
     * The negative log-evidence of a fit, comparable between sets of runs, so that those of an output's pieces add up.
     *
     * @param range of the whole output, over which the function's level is taken to be uniform
     */
    public static double cost(TrainingSet training, SurrogateParameters parameters, double range) {
        int spare = training.size() - 1;
        if (training.flat()) {
            return Math.log(range)
                    + spare
                            * Math.log(Math.max(
                                    PRECISION * range, training.rounding().stepAt(training.outputs()[0])));
        }
        KernelPrior prior = KernelPrior.like(parameters.kernel());
        double[] vector = prior.vector(parameters.kernel());
        Form form = new Form(parameters.scores(), parameters.warp(), prior);
        double atMode = objective(training, form).at(vector, new double[vector.length]) + offset(training, form);
        return atMode + spare / 2.0 * Math.log(Math.PI) - LogGamma.value(spare / 2.0) + Math.log(range) + VARIANCE_COST;
    }

    /** The kernel of the simplest form alone: physical inputs, no warp and no ridge. */
    public static Kernel plainKernel(TrainingSet training) {
        KernelPrior prior = KernelPrior.of(training.dimension(), null);
        return training.flat()
                ? prior.kernel(prior.start())
                : tune(
                                training.thinned(RefitSchedule.tuningSize(training.dimension())),
                                new Form(false, OutputWarp.linear(training.outputs()), prior))
                        .kernel();
    }

    /** The best form so far and its simplest rival, each from a start with much noise. */
    private static List<Form> noisyForms(TrainingSet training, Form best) {
        KernelPrior prior = KernelPrior.of(training.dimension(), null);
        double[] start = prior.startWith(Hyperparameter.NOISE_VARIANCE, NOISY_START);
        List<Form> forms = new ArrayList<>(List.of(new Form(best.scores(), best.warp(), prior, start)));
        if (!best.warp().asinh()) {
            // A solver's noise is often a share of its output, which a logarithm makes even.
            OutputWarp.nonlinear(training.outputs()).stream()
                    .limit(1)
                    .forEach(warp -> forms.add(new Form(training.scoresDiffer(), warp, prior, start)));
        }
        return forms;
    }

    private static List<Form> freshForms(TrainingSet training, boolean scores) {
        KernelPrior prior = KernelPrior.of(training.dimension(), null);
        List<Form> forms = new ArrayList<>(List.of(new Form(scores, OutputWarp.linear(training.outputs()), prior)));
        // Some warp makes any d + 2 runs lie on a plane, so it takes one more to tell for or against it.
        if (training.size() >= training.dimension() + 3) {
            OutputWarp.nonlinear(training.outputs()).forEach(warp -> forms.add(new Form(scores, warp, prior)));
        }
        return forms;
    }

    /** A ridge along the input that varies fastest, each that has strata, and the direction in which the fit changes most. */
    private static List<Form> ridges(TrainingSet training, Trial plain) {
        int d = training.dimension();
        Form form = plain.form();
        int fastest = Vectors.leastAt(d, i -> -plain.kernel().scales()[i]);
        IntStream stratified = IntStream.range(0, d)
                .filter(i -> training.coordinates().get(i).stratified())
                .limit(MOST_STRATIFIED);
        return Stream.concat(
                        IntStream.concat(IntStream.of(fastest), stratified)
                                .distinct()
                                .mapToObj(input -> Vectors.of(d, i -> i == input ? 1 : 0)),
                        Stream.of(activeDirection(training, plain)))
                .map(direction -> new Form(form.scores(), form.warp(), KernelPrior.of(d, direction)))
                .toList();
    }

    /** The first axis of the active subspace (Constantine 2015). */
    private static double[] activeDirection(TrainingSet training, Trial plain) {
        int d = training.dimension();
        Columns<Reduced> all = training.reduced(plain.form().scores());
        Kriging model = new Kriging(all, training.warped(plain.form().warp()), Trend.constant(), plain.kernel());
        Columns<Reduced> x = new Columns<>(all.values(), Math.min(training.size(), SLOPE_RUNS));
        double[] base = model.mean(x);
        double[][] changes = new double[d][];
        for (int i = 0; i < d; i++) {
            changes[i] = model.mean(x.with(
                    i, Arrays.stream(x.get(i)).map(value -> value + SLOPE_STEP).toArray()));
            Vectors.add(changes[i], -1, base, x.count());
        }
        double[][] products = Arrays.stream(changes)
                .map(change -> Vectors.of(d, i -> PER_SQUARED_STEP * Vectors.dot(change, changes[i])))
                .toArray(double[][]::new);
        return Algebra.principalAxes(products).get(0).direction();
    }

    private static Trial best(Stream<Trial> trials) {
        return trials.min(Comparator.comparingDouble(Trial::cost)).orElseThrow();
    }

    private static Stream<Trial> tuneAll(TrainingSet training, List<Form> forms) {
        return Parallel.map(forms.size(), k -> tune(training, forms.get(k))).stream();
    }

    private static Trial tune(TrainingSet training, Form form) {
        KernelPrior prior = form.prior();
        Lbfgs.Minimum mode = Lbfgs.minimise(
                objective(training, form),
                form.start(),
                prior.lowerLimits(),
                prior.upperLimits(),
                RefitSchedule.ITERATIONS);
        double cost = mode.value() + offset(training, form);
        return new Trial(form, prior.kernel(mode.point()), Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY);
    }

    /** The negative log-posterior of the warped outputs, by the prior's vector. */
    private static Lbfgs.Objective objective(TrainingSet training, Form form) {
        Columns<Reduced> x = training.reduced(form.scores());
        double[] y = training.warped(form.warp());
        return (vector, gradient) -> {
            try {
                Likelihood likelihood =
                        new Kriging(x, y, Trend.constant(), form.prior().kernel(vector)).restrictedLikelihood();
                return form.prior().posterior(vector, likelihood.value(), likelihood.gradient(), gradient);
            } catch (ArithmeticException undefined) {
                return Double.POSITIVE_INFINITY;
            }
        };
    }

    /** What makes the objectives of different forms comparable. */
    private static double offset(TrainingSet training, Form form) {
        // The Jacobian puts all warps on the scale of the output; integrating out the mean uses up one run's worth.
        double jacobian = Arrays.stream(training.outputs())
                        .map(form.warp()::logSlope)
                        .average()
                        .orElseThrow()
                * (training.size() - 1);
        return CHOICE_COST * (form.prior().choices() + (form.warp().asinh() ? 1 : 0)) - jacobian;
    }
}

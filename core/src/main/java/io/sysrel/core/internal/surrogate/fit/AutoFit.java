package io.sysrel.core.internal.surrogate.fit;

import io.sysrel.core.internal.numeric.Algebra;
import io.sysrel.core.internal.numeric.Lbfgs;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Coordinate;
import io.sysrel.core.internal.space.Space.Reduced;
import io.sysrel.core.internal.surrogate.OutputWarp;
import io.sysrel.core.internal.surrogate.SurrogateParameters;
import io.sysrel.core.internal.surrogate.TrainingSet;
import io.sysrel.core.internal.surrogate.kernel.Kernel;
import io.sysrel.core.internal.surrogate.kernel.KernelPrior;
import io.sysrel.core.internal.surrogate.kriging.Kriging;
import io.sysrel.core.internal.surrogate.kriging.Likelihood;
import io.sysrel.core.internal.surrogate.kriging.Trend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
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

    /** Inputs whose normal scores and standardised values agree this well are normal, and give nothing to choose. */
    private static final double SAME_COORDINATE = 1e-6;

    /** Slopes for the active subspace are taken at this many runs, by steps of this many standard deviations. */
    private static final int SLOPE_RUNS = 64;

    private static final double SLOPE_STEP = 0.01;

    /** Turns products of changes over that step into products of slopes. */
    private static final double PER_SQUARED_STEP = 1e4;

    /** A ridge's direction takes d runs to fix, beyond the plane's d + 1, and its shape this many. */
    private static final int RIDGE_SHAPE_RUNS = 5;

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
        if (previous != null && previous.kernel().hasPolynomials()) {
            if (!RefitSchedule.tunes(n, previous.tunedAt())) {
                return previous;
            }
            current = previous.warp().asinh() ? previous.warp() : current;
            KernelPrior prior = KernelPrior.like(previous.kernel());
            forms.add(new Form(previous.scores(), current, prior, prior.vector(previous.kernel())));
            chosenAt = previous.chosenAt();
        }
        boolean scoresDiffer = scoresDiffer(training);
        if (sibling != null && sibling.kernel().hasPolynomials()) {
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
        return new SurrogateParameters(
                best.form().scores(),
                best.form().warp(),
                Trend.constant().terms(),
                best.kernel(),
                false,
                choosing ? n : chosenAt,
                n);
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

    /** A ridge along the input that varies fastest, and one along the direction in which the fit changes most. */
    private static List<Form> ridges(TrainingSet training, Trial plain) {
        int d = training.dimension();
        Form form = plain.form();
        int fastest = Vectors.order(d, i -> -plain.kernel().scales()[i])[0];
        return Stream.of(Vectors.of(d, i -> i == fastest ? 1 : 0), activeDirection(training, plain))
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

    /** Whether normal scores exist for every run and are not just the standardised values again. */
    private static boolean scoresDiffer(TrainingSet training) {
        boolean differ = false;
        for (int i = 0; i < training.dimension(); i++) {
            Coordinate coordinate = training.coordinates().get(i);
            for (int s = 0; s < training.size() && coordinate.hasScores(); s++) {
                double x = training.inputs().get(s)[i];
                if (!coordinate.supports(x)) {
                    return false;
                }
                differ |= Math.abs(coordinate.reduced(x, true) - coordinate.reduced(x, false)) > SAME_COORDINATE;
            }
        }
        return differ;
    }

    private static Trial best(Stream<Trial> trials) {
        return trials.min(Comparator.comparingDouble(Trial::cost)).orElseThrow();
    }

    private static Stream<Trial> tuneAll(TrainingSet training, List<Form> forms) {
        return Parallel.map(forms.size(), k -> tune(training, forms.get(k))).stream();
    }

    private static Trial tune(TrainingSet training, Form form) {
        KernelPrior prior = form.prior();
        Columns<Reduced> x = training.reduced(form.scores());
        double[] y = training.warped(form.warp());
        Lbfgs.Objective objective = (vector, gradient) -> {
            try {
                Likelihood likelihood =
                        new Kriging(x, y, Trend.constant(), prior.kernel(vector)).restrictedLikelihood();
                return prior.posterior(vector, likelihood.value(), likelihood.gradient(), gradient);
            } catch (ArithmeticException undefined) {
                return Double.POSITIVE_INFINITY;
            }
        };
        Lbfgs.Minimum mode = Lbfgs.minimise(
                objective, form.start(), prior.lowerLimits(), prior.upperLimits(), RefitSchedule.ITERATIONS);
        // The Jacobian puts all warps on the scale of the output; integrating out the mean uses up one run's worth.
        double jacobian = Arrays.stream(training.outputs())
                        .map(form.warp()::logSlope)
                        .average()
                        .orElseThrow()
                * (y.length - 1);
        double cost = mode.value()
                - jacobian
                + CHOICE_COST * (prior.choices() + (form.warp().asinh() ? 1 : 0));
        return new Trial(form, prior.kernel(mode.point()), Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY);
    }
}

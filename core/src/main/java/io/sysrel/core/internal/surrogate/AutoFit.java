package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Algebra;
import io.sysrel.core.internal.numeric.Lbfgs;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code surrogate: auto}. The polynomial terms sit in the kernel, so it works with fewer runs than it has terms, and
 * the hyperparameters are the mode of their posterior. The same posterior chooses between physical inputs and normal
 * scores, between a straight and a bent output, and whether one direction gets a term of its own.
 */
public final class AutoFit {

    /** What a bent output, a ridge or a borrowed prior must gain in log-posterior, since it was picked with the data in view. */
    private static final double CHOICE_COST = 3;

    private AutoFit() {}

    private record Form(boolean scores, Warp warp, KernelPrior prior, double[] start) {
        Form(boolean scores, Warp warp, KernelPrior prior) {
            this(scores, warp, prior, prior.start());
        }
    }

    private record Trial(Form form, Kernel kernel, double cost) {}

    /**
     * The best of the forms that are due to be tried.
     *
     * @param previous this output's last fit
     * @param sibling the fit of another black box whose inputs have the same distributions. The members of a structure
     *     often behave alike, so its kernel is tried as a prior, and kept only if these runs favour it.
     */
    public static Parameters fit(Training training, @Nullable Parameters previous, @Nullable Parameters sibling) {
        if (training.flat()) {
            return ClassicFit.flat(training);
        }
        int n = training.size();
        int d = training.dimension();
        Warp straight = Warp.straight(training.outputs());
        List<Form> forms = new ArrayList<>();
        int chosenAt = 0;
        Warp current = straight;
        if (previous != null && previous.kernel().hasPolynomials()) {
            if (!Schedule.tunes(n, previous.tunedAt())) {
                return previous;
            }
            current = previous.warp().bent() ? previous.warp() : straight;
            KernelPrior prior = KernelPrior.like(previous.kernel());
            forms.add(new Form(previous.scores(), current, prior, prior.vector(previous.kernel())));
            chosenAt = previous.chosenAt();
        }
        boolean scoresDiffer = scoresDiffer(training);
        if (sibling != null && sibling.kernel().hasPolynomials()) {
            forms.add(new Form(sibling.scores() && scoresDiffer, current, KernelPrior.about(sibling.kernel())));
        }
        boolean choosing = Schedule.chooses(n, chosenAt);
        for (boolean scores : !choosing ? List.<Boolean>of() : scoresDiffer ? List.of(false, true) : List.of(false)) {
            KernelPrior prior = KernelPrior.of(d, null);
            forms.add(new Form(scores, straight, prior));
            if (n >= d + 3) {
                Warp.bends(training.outputs()).forEach(bend -> forms.add(new Form(scores, bend, prior)));
            }
        }
        Training tuning = training.thinned(Schedule.tuningSize(d));
        Trial best = Parallel.map(forms.size(), k -> tune(tuning, forms.get(k))).stream()
                .min(Comparator.comparingDouble(Trial::cost))
                .orElseThrow();
        if (choosing && d > 1 && n >= 2 * d + 6) {
            List<Form> ridged = ridges(tuning, best);
            best = Stream.concat(
                            Stream.of(best), Parallel.map(ridged.size(), k -> tune(tuning, ridged.get(k))).stream())
                    .min(Comparator.comparingDouble(Trial::cost))
                    .orElseThrow();
        }
        return new Parameters(
                best.form().scores(),
                best.form().warp(),
                Trend.constant().terms(),
                best.kernel(),
                false,
                choosing ? n : chosenAt,
                n);
    }

    /** A ridge along the input that varies fastest, and one along the direction in which the fit changes most. */
    private static List<Form> ridges(Training training, Trial plain) {
        int d = training.dimension();
        Form form = plain.form();
        int fastest = Vectors.order(d, i -> -plain.kernel().scales()[i])[0];
        double[][] x = training.columns(form.scores());
        Kriging model = new Kriging(x, training.values(form.warp()), Trend.constant(), plain.kernel());
        int count = Math.min(training.size(), 64);
        double[] base = model.mean(x, count);
        double[][] slopes = new double[d][];
        for (int i = 0; i < d; i++) {
            double[][] moved = x.clone();
            moved[i] = Arrays.stream(x[i]).map(value -> value + 0.01).toArray();
            slopes[i] = model.mean(moved, count);
            Vectors.add(slopes[i], -1, base, count);
        }
        // The first axis of the active subspace (Constantine 2015).
        double[][] products = Arrays.stream(slopes)
                .map(slope -> Vectors.of(d, i -> 1e4 * Vectors.dot(slope, slopes[i])))
                .toArray(double[][]::new);
        return Stream.of(
                        Vectors.of(d, i -> i == fastest ? 1 : 0),
                        Algebra.principalAxes(products).get(0).direction())
                .map(direction -> new Form(form.scores(), form.warp(), KernelPrior.of(d, direction)))
                .toList();
    }

    /** Whether normal scores exist for every run and are not just the physical values again. */
    private static boolean scoresDiffer(Training training) {
        List<Coordinate> coordinates = training.coordinates();
        int[] stretched = IntStream.range(0, coordinates.size())
                .filter(i -> coordinates.get(i).stretches())
                .toArray();
        boolean differ = false;
        for (double[] run : training.inputs()) {
            for (int i : stretched) {
                Coordinate coordinate = coordinates.get(i);
                if (!coordinate.supports(run[i])) {
                    return false;
                }
                differ |= Math.abs(coordinate.score(run[i]) - coordinate.physical(run[i])) > 1e-6;
            }
        }
        return differ;
    }

    private static Trial tune(Training training, Form form) {
        KernelPrior prior = form.prior();
        double[][] x = training.columns(form.scores());
        double[] y = training.values(form.warp());
        Lbfgs.Objective objective = (vector, gradient) -> {
            try {
                Kriging model = new Kriging(x, y, Trend.constant(), prior.kernel(vector));
                return prior.posterior(vector, Likelihood.of(model, true), gradient);
            } catch (ArithmeticException undefined) {
                return Double.POSITIVE_INFINITY;
            }
        };
        Lbfgs.Minimum mode =
                Lbfgs.minimise(objective, form.start(), prior.limit(-1), prior.limit(1), Schedule.ITERATIONS);
        // The Jacobian puts all warps on the scale of the output; integrating out the mean uses up one run's worth.
        double jacobian = Arrays.stream(training.outputs())
                        .map(form.warp()::logSlope)
                        .average()
                        .orElseThrow()
                * (y.length - 1);
        double cost = mode.value()
                - jacobian
                + CHOICE_COST * (prior.choices() + (form.warp().bent() ? 1 : 0));
        return new Trial(form, prior.kernel(mode.point()), Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY);
    }
}

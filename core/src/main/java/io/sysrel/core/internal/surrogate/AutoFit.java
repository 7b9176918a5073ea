package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Lbfgs;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code surrogate: auto}. The polynomial terms sit in the kernel, so it works with fewer runs than it has terms, and
 * the hyperparameters are the mode of their posterior. The same posterior chooses between physical inputs and normal
 * scores, between a straight and a bent output, and whether the input that varies fastest gets a term of its own.
 */
public final class AutoFit {

    /** What a bent output or a ridge must gain in log-posterior, since its shape was picked with the data in view. */
    private static final double CHOICE_COST = 3;

    private AutoFit() {}

    private record Form(boolean scores, Warp warp, int ridge, double[] start) {}

    private record Trial(Form form, Kernel kernel, double cost) {}

    public static Parameters fit(Training training, @Nullable Parameters previous) {
        if (training.flat()) {
            return ClassicFit.flat(training);
        }
        int n = training.size();
        KernelPrior prior = new KernelPrior(training.dimension(), KernelPrior.NO_RIDGE);
        Warp straight = Warp.straight(training.outputs());
        List<Form> forms = new ArrayList<>();
        int chosenAt = 0;
        if (previous != null && previous.kernel().hasPolynomials()) {
            if (!Schedule.tunes(n, previous.tunedAt())) {
                return previous;
            }
            Kernel.Ridge ridge = previous.kernel().ridge();
            forms.add(new Form(
                    previous.scores(),
                    previous.warp().bent() ? previous.warp() : straight,
                    ridge == null ? KernelPrior.NO_RIDGE : ridge.input(),
                    prior.logs(previous.kernel())));
            chosenAt = previous.chosenAt();
        }
        if (Schedule.chooses(n, chosenAt)) {
            chosenAt = n;
            for (boolean scores : scoresDiffer(training) ? List.of(false, true) : List.of(false)) {
                forms.add(new Form(scores, straight, KernelPrior.NO_RIDGE, prior.centre()));
                for (Warp bend : n >= training.dimension() + 3 ? Warp.bends(training.outputs()) : List.<Warp>of()) {
                    forms.add(new Form(scores, bend, KernelPrior.NO_RIDGE, prior.centre()));
                }
            }
        }
        Training tuning = training.thinned(Schedule.tuningSize(training.dimension()));
        Trial best = Parallel.map(forms.size(), k -> tune(tuning, forms.get(k))).stream()
                .min(Comparator.comparingDouble(Trial::cost))
                .orElseThrow();
        if (chosenAt == n && training.dimension() > 1 && n >= 2 * training.dimension() + 6) {
            double[] scales = best.kernel().scales();
            Form ridged = new Form(
                    best.form().scores(),
                    best.form().warp(),
                    Vectors.order(scales.length, i -> -scales[i])[0],
                    prior.centre());
            Trial trial = tune(tuning, ridged);
            best = trial.cost() < best.cost() ? trial : best;
        }
        return new Parameters(
                best.form().scores(), best.form().warp(), Trend.constant().terms(), best.kernel(), false, chosenAt, n);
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
        KernelPrior prior = new KernelPrior(training.dimension(), form.ridge());
        double[][] x = training.columns(form.scores());
        double[] y = training.values(form.warp());
        Lbfgs.Objective objective = (logs, gradient) -> {
            try {
                Kriging model = new Kriging(x, y, Trend.constant(), prior.kernel(logs));
                return prior.posterior(logs, Likelihood.of(model, true), gradient);
            } catch (ArithmeticException undefined) {
                return Double.POSITIVE_INFINITY;
            }
        };
        Lbfgs.Minimum mode = Lbfgs.minimise(objective, form.start(), prior.lower(), prior.upper(), Schedule.ITERATIONS);
        // The Jacobian puts all warps on the scale of the output; integrating out the mean uses up one run's worth.
        double jacobian = Arrays.stream(training.outputs())
                        .map(form.warp()::logSlope)
                        .average()
                        .orElseThrow()
                * (y.length - 1);
        double cost = mode.value()
                - jacobian
                + (form.warp().bent() ? CHOICE_COST : 0)
                + (form.ridge() == KernelPrior.NO_RIDGE ? 0 : CHOICE_COST);
        return new Trial(form, prior.kernel(mode.point()), Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY);
    }
}

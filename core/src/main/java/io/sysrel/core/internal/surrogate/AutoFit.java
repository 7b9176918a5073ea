package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Lbfgs;
import io.sysrel.core.internal.numeric.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code surrogate: auto}. The polynomial terms sit in the kernel, so it works with fewer runs than it has terms, and
 * the hyperparameters are the mode of their posterior. The same posterior chooses between physical inputs and normal
 * scores, and between a straight and a bent output.
 */
public final class AutoFit {

    /** What a bent output must gain in log-posterior, since its shape was picked with the data in view. */
    private static final double BEND_COST = 3;

    private AutoFit() {}

    private record Form(boolean scores, Warp warp, double[] start) {}

    private record Trial(Form form, Kernel kernel, double cost) {}

    public static Parameters fit(Training training, @Nullable Parameters previous) {
        if (training.flat()) {
            return ClassicFit.flat(training);
        }
        int n = training.size();
        KernelPrior prior = new KernelPrior(training.dimension());
        Warp straight = Warp.straight(training.outputs());
        List<Form> forms = new ArrayList<>();
        int chosenAt = 0;
        if (previous != null && previous.kernel().hasPolynomials()) {
            if (!Schedule.tunes(n, previous.tunedAt())) {
                return previous;
            }
            forms.add(new Form(
                    previous.scores(),
                    previous.warp().bent() ? previous.warp() : straight,
                    prior.logs(previous.kernel())));
            chosenAt = previous.chosenAt();
        }
        if (Schedule.chooses(n, chosenAt)) {
            chosenAt = n;
            for (boolean scores : scoresDiffer(training) ? List.of(false, true) : List.of(false)) {
                forms.add(new Form(scores, straight, prior.centre()));
                for (Warp bend : n >= training.dimension() + 3 ? Warp.bends(training.outputs()) : List.<Warp>of()) {
                    forms.add(new Form(scores, bend, prior.centre()));
                }
            }
        }
        Training tuning = training.thinned(Schedule.tuningSize(training.dimension()));
        Trial best = Parallel.map(forms.size(), k -> tune(tuning, forms.get(k), prior)).stream()
                .min(Comparator.comparingDouble(Trial::cost))
                .orElseThrow();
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

    private static Trial tune(Training training, Form form, KernelPrior prior) {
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
        Lbfgs.Minimum mode =
                Lbfgs.minimise(objective, form.start(), prior.limit(-1), prior.limit(1), Schedule.ITERATIONS);
        // The Jacobian puts all warps on the scale of the output; integrating out the mean uses up one run's worth.
        double jacobian = Arrays.stream(training.outputs())
                        .map(form.warp()::logSlope)
                        .average()
                        .orElseThrow()
                * (y.length - 1);
        double cost = mode.value() - jacobian + (form.warp().bent() ? BEND_COST : 0);
        return new Trial(form, prior.kernel(mode.point()), Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY);
    }
}

package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.crash.CrashRegion;
import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.InitialDesign;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.surrogate.SurrogateParameters;
import io.sysrel.core.internal.surrogate.TrainingSet;
import io.sysrel.core.internal.surrogate.fit.SurrogateFitter;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.AnalysisException;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a surrogate to each output of each black box, and later rebuilds the emulators from those fits. */
public record Fitter(SurrogateFitter surrogates, ErrorModel errors) {
    /** How many residuals a fit remembers; older ones have faded to nothing. */
    private static final int RESIDUALS_KEPT = 12;

    /** Keeps a residual finite, for JSON. */
    private static final double LARGEST_RESIDUAL = 1e6;

    /**
     * Fits the designs that have changed.
     *
     * @param previous the fits of the iteration before, or none
     * @param initial says how many runs a first fit needs
     */
    public List<Fit> fit(Analysis analysis, List<Design> designs, List<Fit> previous, InitialDesign initial) {
        return Parallel.map(designs.size(), b -> {
            BlackBox box = analysis.boxes().get(b);
            Design design = designs.get(b);
            Design.Snapshot all = design.snapshot();
            if (all.completed() == 0) {
                throw new AnalysisException(
                        "every run of " + box.name() + " failed, so there is nothing to learn from");
            }
            Fit sibling = sibling(analysis, previous, b);
            Fit before = previous.isEmpty() ? null : previous.get(b);
            if (before == null && all.completed() - errors.heldOut() >= initial.size(box)) {
                before = fit(box, design, all.less(errors.heldOut()), null, sibling);
            }
            return before != null && design.completedSince(before.runs()).isEmpty()
                    ? before
                    : fit(box, design, all, before, sibling);
        });
    }

    private Fit fit(BlackBox box, Design design, Design.Snapshot runs, @Nullable Fit before, @Nullable Fit sibling) {
        try {
            return new Fit(box.name(), runs, Parallel.map(box.outputs().length, k -> {
                SurrogateParameters parameters = surrogates.fit(
                        training(box, design.completedAt(runs), k), parameters(before, k), parameters(sibling, k));
                return new Fit.Output(parameters, before == null ? new double[0] : residuals(box, design, before, k));
            }));
        } catch (ArithmeticException overflow) {
            throw new AnalysisException("no surrogate fits the runs of " + box.name() + ": " + overflow.getMessage());
        }
    }

    private static @Nullable SurrogateParameters parameters(@Nullable Fit fit, int output) {
        return fit == null ? null : fit.outputs().get(output).parameters();
    }

    /** Of the other black boxes whose inputs are distributed alike, the fit with the most runs. */
    private static @Nullable Fit sibling(Analysis analysis, List<Fit> fits, int box) {
        List<BlackBox> boxes = analysis.boxes();
        return IntStream.range(0, fits.size())
                .filter(other -> other != box && boxes.get(other).resembles(boxes.get(box)))
                .mapToObj(fits::get)
                .max(Comparator.comparingInt(fit -> fit.runs().completed()))
                .orElse(null);
    }

    /** A fit's residuals, followed by those of the runs that it has not seen. */
    private static double[] residuals(BlackBox box, Design design, Fit before, int k) {
        Fit.Output output = before.outputs().get(k);
        Surrogate earlier = new Surrogate(training(box, design.completedAt(before.runs()), k), output.parameters(), 1);
        DoubleStream fresh = design.completedSince(before.runs()).stream()
                .mapToDouble(run -> earlier.standardisedResidual(run.inputs(), run.output(box.outputs()[k])))
                .map(residual -> Math.min(LARGEST_RESIDUAL, residual));
        double[] all =
                DoubleStream.concat(Arrays.stream(output.residuals()), fresh).toArray();
        return Arrays.copyOfRange(all, Math.max(0, all.length - RESIDUALS_KEPT), all.length);
    }

    /** The training set of the k-th output that a limit state reads. */
    private static TrainingSet training(BlackBox box, List<Run> runs, int k) {
        return new TrainingSet(
                box.coordinates(),
                Rows.of(runs.stream().map(Run::inputs)),
                runs.stream().mapToDouble(run -> run.output(box.outputs()[k])).toArray());
    }

    /** The emulators of designs that have been fitted. */
    public List<Emulator> emulators(Analysis analysis, List<Design> designs, List<Fit> fits) {
        return Parallel.map(designs.size(), b -> {
            BlackBox box = analysis.boxes().get(b);
            Design design = designs.get(b);
            List<Surrogate> outputs = Parallel.map(box.outputs().length, k -> {
                Fit.Output output = fits.get(b).outputs().get(k);
                return new Surrogate(
                        training(box, design.completed(), k),
                        output.parameters(),
                        errors.inflation(output.residuals()));
            });
            return new Emulator(box, design, fits.get(b), outputs, CrashRegion.of(box, design));
        });
    }
}

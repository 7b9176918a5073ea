package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.InitialDesign;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.surrogate.Rounding;
import io.sysrel.core.internal.surrogate.SurrogateParameters;
import io.sysrel.core.internal.surrogate.TrainingSet;
import io.sysrel.core.internal.surrogate.piecewise.Gate;
import io.sysrel.core.internal.surrogate.piecewise.Response;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.AnalysisException;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits each output of each black box, and later rebuilds the emulators from those fits. */
public record Fitter(OutputModel outputs, ErrorModel errors) {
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
            Fit fit = before != null && design.completedSince(before.runs()).isEmpty()
                    ? before
                    : fit(box, design, all, before, sibling);
            Gate edge = outputs.crashEdge(
                    box, design.completed(), edgeRuns(analysis, design), before == null ? null : before.edge());
            return edge == null ? fit : new Fit(box.name(), fit.runs(), fit.outputs(), edge);
        });
    }

    /** The crashed runs whose edge is learned. A lost run is never among those that mean failure. */
    private static List<Run> edgeRuns(Analysis analysis, Design design) {
        return design.crashed().stream()
                .filter(run -> !(analysis.crashMeansFailure() && run.outcome().lost()))
                .toList();
    }

    private Fit fit(BlackBox box, Design design, Design.Snapshot runs, @Nullable Fit before, @Nullable Fit sibling) {
        try {
            return new Fit(
                    box.name(),
                    runs,
                    Parallel.map(box.outputs().length, k -> output(box, design, runs, k, before, sibling)),
                    null);
        } catch (ArithmeticException overflow) {
            throw new AnalysisException("no surrogate fits the runs of " + box.name() + ": " + overflow.getMessage());
        }
    }

    private Fit.Output output(
            BlackBox box, Design design, Design.Snapshot runs, int k, @Nullable Fit fit, @Nullable Fit sibling) {
        TrainingSet training = training(box, design.completedAt(runs), k);
        SurrogateParameters borrowed =
                sibling == null ? null : sibling.outputs().get(k).parameters();
        if (fit == null) {
            return outputs.fit(training, null, borrowed);
        }
        Fit.Output before = fit.outputs().get(k);
        Response response = Response.of(training(box, design.completedAt(fit.runs()), k), before.shape(), 1);
        TrainingSet unseen = training(box, unseen(design, fit.runs()), k);
        double[] fresh = response.misses(unseen.inputs(), unseen.outputs()).stream()
                .mapToDouble(miss -> Math.min(LARGEST_RESIDUAL, outputs.residual(miss, training.outputs())))
                .toArray();
        double[] all = DoubleStream.concat(Arrays.stream(before.residuals()), Arrays.stream(fresh))
                .toArray();
        return outputs.fit(training, new OutputModel.Previous(before, response, fresh), borrowed)
                .withResiduals(Arrays.copyOfRange(all, Math.max(0, all.length - RESIDUALS_KEPT), all.length));
    }

    /** The runs since a fit. One that repeats a run of that fit tests nothing. */
    private static List<Run> unseen(Design design, Design.Snapshot fitted) {
        List<Run> seen = design.completedAt(fitted);
        return design.completedSince(fitted).stream()
                .filter(run -> seen.stream().noneMatch(other -> Arrays.equals(other.inputs(), run.inputs())))
                .toList();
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

    /** The training set of the k-th output that a limit state reads. */
    private TrainingSet training(BlackBox box, List<Run> runs, int k) {
        double[] values =
                runs.stream().mapToDouble(run -> run.output(box.outputs()[k])).toArray();
        return new TrainingSet(
                box.coordinates(),
                Rows.of(runs.stream().map(Run::inputs)),
                values,
                box.random() ? outputs.rounding(values) : new Rounding.None());
    }

    /** The emulators of designs that have been fitted. */
    public List<Emulator> emulators(Analysis analysis, List<Design> designs, List<Fit> fits) {
        return Parallel.map(designs.size(), b -> {
            BlackBox box = analysis.boxes().get(b);
            Design design = designs.get(b);
            Fit fit = fits.get(b);
            List<Response> responses = Parallel.map(box.outputs().length, k -> {
                Fit.Output output = fit.outputs().get(k);
                return Response.of(
                        training(box, design.completed(), k), output.shape(), errors.inflation(output.residuals()));
            });
            Crashes crashed = Crashes.of(box, design.completed(), edgeRuns(analysis, design), fit.edge());
            List<Run> lost = design.crashed().stream()
                    .filter(run -> run.outcome().lost())
                    .toList();
            return analysis.crashMeansFailure()
                    ? new Emulator(
                            box, design, fit, responses, crashed, Crashes.of(box, design.completed(), lost, null))
                    : new Emulator(
                            box, design, fit, responses, Crashes.of(box, design.completed(), List.of(), null), crashed);
        });
    }
}

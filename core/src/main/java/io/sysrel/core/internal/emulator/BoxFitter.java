package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.Rounding;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the outputs of one black box to its design, and rebuilds them from those fits. */
record BoxFitter(Layout layout, int index, Design design, OutputModel outputs, ErrorModel errors) {
    /** How many residuals a fit remembers; older ones have faded to nothing. */
    private static final int RESIDUALS_KEPT = 12;

    /** Keeps a residual finite, for JSON. */
    private static final double LARGEST_RESIDUAL = 1e6;

    /** A run with a smaller residual moves no prediction by more than its standard deviation. */
    private static final double FORESEEN = 1;

    /** An output's fit, and the runs that it was made on. */
    private record Earlier(Fit.Output fit, Design.Snapshot runs) {}

    BlackBox box() {
        return layout.boxes().get(index);
    }

    /**
     * The fit of an output to all completed runs.
     *
     * @param previous the black box's last fit, which may lack this output
     * @param fewest how many runs a first fit needs
     */
    Fit.Output fit(int output, @Nullable Fit previous, @Nullable SurrogateParameters sibling, int fewest) {
        Design.Snapshot all = design.snapshot();
        Fit.Output last = previous == null ? null : previous.of(box(), output);
        try {
            Earlier before = previous == null || last == null ? null : new Earlier(last, previous.runs());
            if (before == null && all.completed() - errors.heldOut() >= fewest) {
                Design.Snapshot most = all.less(errors.heldOut());
                before = new Earlier(fit(output, most, null, sibling), most);
            }
            return before != null && design.completedSince(before.runs()).isEmpty()
                    ? before.fit()
                    : fit(output, all, before, sibling);
        } catch (ArithmeticException overflow) {
            throw new AnalysisException("no surrogate fits the runs of " + box().name() + ": " + overflow.getMessage());
        }
    }

    private Fit.Output fit(
            int output, Design.Snapshot runs, @Nullable Earlier before, @Nullable SurrogateParameters sibling) {
        TrainingSet training = training(design.completedAt(runs), output);
        if (before == null) {
            return outputs.fit(training, null, sibling);
        }
        Response response = response(output, before);
        double[] fresh = residuals(output, response, before.runs(), training);
        double[] all = DoubleStream.concat(Arrays.stream(before.fit().residuals()), Arrays.stream(fresh))
                .toArray();
        return outputs.fit(training, new OutputModel.Previous(before.fit(), response, fresh), sibling)
                .withResiduals(Arrays.copyOfRange(all, Math.max(0, all.length - RESIDUALS_KEPT), all.length));
    }

    boolean foresaw(Fit fit) {
        int[] learned = fit.learnedOf(box());
        return design.completedSince(fit.runs()).isEmpty()
                || (!layout.reduced(index)
                        && IntStream.range(0, learned.length).allMatch(k -> {
                            Response then = response(
                                    learned[k], new Earlier(fit.outputs().get(k), fit.runs()));
                            return DoubleStream.of(residuals(
                                            learned[k], then, fit.runs(), training(design.completed(), learned[k])))
                                    .allMatch(residual -> residual < FORESEEN);
                        }));
    }

    private Response response(int output, Earlier before) {
        return Response.of(
                training(design.completedAt(before.runs()), output),
                before.fit().shape(),
                1);
    }

    /** The standardised residuals of the runs since a response was fitted. */
    private double[] residuals(int output, Response response, Design.Snapshot fitted, TrainingSet all) {
        TrainingSet unseen = training(unseen(fitted), output);
        return response.misses(unseen.inputs(), unseen.outputs()).stream()
                .mapToDouble(miss -> Math.min(LARGEST_RESIDUAL, outputs.residual(miss, all.outputs())))
                .toArray();
    }

    /** The runs since a fit. One that repeats a run of that fit tests nothing. */
    private List<Run> unseen(Design.Snapshot fitted) {
        List<Run> seen = design.completedAt(fitted);
        return design.completedSince(fitted).stream()
                .filter(run -> seen.stream().noneMatch(other -> Arrays.equals(other.inputs(), run.inputs())))
                .toList();
    }

    Response response(int output, Fit.Output fit) {
        return Response.of(training(design.completed(), output), fit.shape(), errors.inflation(fit.residuals()));
    }

    Sketch sketch() {
        List<Run> runs = design.completed();
        return new Sketch(box(), runs, output -> values(runs, output));
    }

    private double[] values(List<Run> runs, int output) {
        return runs.stream()
                .mapToDouble(run -> layout.value(index, output, run.outputs()))
                .toArray();
    }

    private TrainingSet training(List<Run> runs, int output) {
        double[] values = values(runs, output);
        return new TrainingSet(
                box().coordinates(),
                Rows.of(runs.stream().map(Run::inputs)),
                values,
                box().discrete()
                        ? Rounding.Exact.of(values)
                        : box().random() ? outputs.rounding(values) : new Rounding.None());
    }
}

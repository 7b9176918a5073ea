package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.InitialDesign;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.surrogate.Rounding;
import io.sysrel.core.internal.surrogate.RoundingDetector;
import io.sysrel.core.internal.surrogate.SurrogateParameters;
import io.sysrel.core.internal.surrogate.TrainingSet;
import io.sysrel.core.internal.surrogate.fit.SurrogateFitter;
import io.sysrel.core.internal.surrogate.piecewise.Gate;
import io.sysrel.core.internal.surrogate.piecewise.Response;
import io.sysrel.core.internal.surrogate.piecewise.Shape;
import io.sysrel.core.internal.surrogate.piecewise.ShapeSearch;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.AnalysisException;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a surrogate to each output of each black box, and later rebuilds the emulators from those fits.
 *
 * @param irregular whether it also looks for what real solvers add: rounding, kinks, jumps and the edge of their crashes
 */
public record Fitter(SurrogateFitter surrogates, ErrorModel errors, boolean irregular) {
    /** How many residuals a fit remembers; older ones have faded to nothing. */
    private static final int RESIDUALS_KEPT = 12;

    /** Keeps a residual finite, for JSON. */
    private static final double LARGEST_RESIDUAL = 1e6;

    /** A miss never counts as small merely because the doubt was larger than this share of the outputs' median deviation. */
    private static final double VAST_DOUBT = 0.2;

    /** Pieces are searched for when a design has grown by this ratio, or a run is missed by so many deviations. */
    private static final double SEARCH_GROWTH = 1.1;

    private static final double SURPRISING = 3;

    /** A run that is missed by so many deviations has the form of the smooth fit chosen afresh, with noise as an option. */
    private static final double REFUTING = 6;

    /** Past this many runs a search would take minutes, and the shape that there is stays. */
    private static final int MOST_RUNS_SEARCHED = 400;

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
            Gate edge = irregular
                    ? Crashes.fit(
                            box, design.completed(), edgeRuns(analysis, design), before == null ? null : before.edge())
                    : null;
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
        int n = training.size();
        Fit.Output before = fit == null ? null : fit.outputs().get(k);
        ShapeSearch.Earlier earlier = null;
        double[] residuals = new double[0];
        boolean search = true;
        SurrogateParameters start = before == null ? null : before.parameters();
        if (fit != null && before != null) {
            Response response = Response.of(training(box, design.completedAt(fit.runs()), k), before.shape(), 1);
            double[] fresh = residuals(response, training(box, unseen(design, fit.runs()), k), training.outputs());
            double[] all = DoubleStream.concat(Arrays.stream(before.residuals()), Arrays.stream(fresh))
                    .toArray();
            residuals = Arrays.copyOfRange(all, Math.max(0, all.length - RESIDUALS_KEPT), all.length);
            search = n >= SEARCH_GROWTH * before.searchedAt()
                    || Arrays.stream(fresh).anyMatch(residual -> residual > SURPRISING);
            if (irregular && Arrays.stream(fresh).anyMatch(residual -> residual > REFUTING)) {
                start = before.parameters().stale();
            }
            earlier = before.pieces() == null ? null : new ShapeSearch.Earlier(before.shape(), response);
        }
        search &= irregular && n <= MOST_RUNS_SEARCHED;
        Shape extended = earlier == null || search ? null : new ShapeSearch(training).extend(training, earlier);
        if (extended != null && before != null) {
            return new Fit.Output(before.parameters(), extended, before.searchedAt(), residuals);
        }
        SurrogateParameters smooth = surrogates.fit(
                training,
                start,
                sibling == null ? null : sibling.outputs().get(k).parameters());
        if (!search && earlier == null) {
            return new Fit.Output(smooth, null, before == null ? 0 : before.searchedAt(), residuals);
        }
        Shape shape = new ShapeSearch(training).search(training, smooth, earlier);
        return new Fit.Output(smooth, shape instanceof Shape.Smooth ? null : shape, n, residuals);
    }

    /** The runs since a fit. One that repeats a run of that fit tests nothing. */
    private static List<Run> unseen(Design design, Design.Snapshot fitted) {
        List<Run> seen = design.completedAt(fitted);
        return design.completedSince(fitted).stream()
                .filter(run -> seen.stream().noneMatch(other -> Arrays.equals(other.inputs(), run.inputs())))
                .toList();
    }

    private double[] residuals(Response response, TrainingSet fresh, double[] outputs) {
        double median = Vectors.quantile(outputs, 0.5);
        double vast =
                VAST_DOUBT * Vectors.quantile(Vectors.of(outputs.length, s -> Math.abs(outputs[s] - median)), 0.5);
        return response.misses(fresh.inputs(), fresh.outputs()).stream()
                .mapToDouble(miss -> Math.max(
                        Math.min(LARGEST_RESIDUAL, miss.standardised()),
                        irregular && vast > 0 ? Math.min(1, miss.error() / vast) : 0))
                .toArray();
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
        double[] outputs =
                runs.stream().mapToDouble(run -> run.output(box.outputs()[k])).toArray();
        return new TrainingSet(
                box.coordinates(),
                Rows.of(runs.stream().map(Run::inputs)),
                outputs,
                irregular && box.random() ? RoundingDetector.of(outputs) : new Rounding.None());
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

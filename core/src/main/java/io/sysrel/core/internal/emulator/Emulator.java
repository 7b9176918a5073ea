package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.problem.system.SlotValues;
import io.sysrel.core.internal.runs.crash.CrashRegion;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** What stands in for a black box. Estimates, checks and acquisitions know no more of it than this. Immutable. */
public interface Emulator {
    BlackBox box();

    Design design();

    /** One for each of {@link BlackBox#outputs()}. */
    List<Response> responses();

    /** For each of those, the standardised residuals of the latest runs, each predicted before it was learned; oldest first. */
    List<double[]> residuals();

    /** Where a crash is taken as failure. */
    Crashes failing();

    /** Where runs gave no answer, so that anything may hold. */
    Crashes unknown();

    /** Its pending runs for which no twin has answered. */
    List<Run> outstanding();

    /** The same for the black box as other calls see it, and with other responses. */
    Emulator with(BlackBox seen, List<Response> others);

    /**
     * The models as the medians of these responses, which are by black box and in the order of its learned outputs. This
     * places the runs of the models that they feed.
     */
    static SlotValues.Predictor medians(Layout layout, List<List<Response>> responses) {
        return (call, arguments) -> output -> passedOn(
                responses
                        .get(layout.boxOf(call))
                        .get(Arrays.binarySearch(
                                layout.boxes().get(layout.boxOf(call)).outputs(), output)),
                arguments);
    }

    /** An output that has been a whole number in every run may be a count, of which no model can take a fraction. */
    private static double[] passedOn(Response response, Columns<Physical> arguments) {
        double[] medians = response.medians(arguments);
        boolean whole = DoubleStream.of(response.training().outputs()).allMatch(value -> value == Math.rint(value));
        return whole ? Vectors.of(medians.length, s -> Math.rint(medians[s])) : medians;
    }

    /** The runs that the checks may count. */
    default Design evidence() {
        return design().asEvidenceFor(box());
    }

    /** The response of an output, by its place in the signature. */
    default Response response(int output) {
        return responses().get(Arrays.binarySearch(box().outputs(), output));
    }

    /** The smooth pieces of all its outputs. */
    default List<Surrogate> pieces() {
        return responses().stream()
                .flatMap(response -> response.pieces().stream())
                .toList();
    }

    /** Whether each of its outputs has been the same in every run, and no run has failed by crashing either. */
    default boolean flat() {
        return box().dimension() > 0
                && failing().isEmpty()
                && responses().stream().allMatch(Response::flat);
    }

    /** Whether a run here should complete. */
    default boolean clear(double[] inputs) {
        return failing().clearance(inputs) >= CrashRegion.CLEAR && unknown().clearance(inputs) >= CrashRegion.CLEAR;
    }
}

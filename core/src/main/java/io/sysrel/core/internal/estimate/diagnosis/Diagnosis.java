package io.sysrel.core.internal.estimate.diagnosis;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.estimate.check.Reach;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Position;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Twins;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * What can be said of a black box from its runs. A fit to a handful of them tries jumps, kinks and noise freely, and drops them
 * again. Users act on what they are told, so none of those is reported without evidence.
 */
public final class Diagnosis {
    /** The chance of having missed what is said to be ruled out, as for the interval. */
    private static final double RISK = 0.05;

    /** A wrong sign or unit makes failure at least this usual. */
    private static final double USUAL = 0.05;

    private Diagnosis() {}

    public static Behaviour of(Emulator emulator) {
        BlackBox box = emulator.box();
        Reach.Summary reach = Reach.of(emulator);
        boolean random = Double.isFinite(reach.tails());
        Behaviour.Unseen unseen = new Behaviour.Unseen(
                1 - Math.pow(RISK, 1.0 / emulator.design().completed().size()),
                ReliabilityIndex.probabilityBeyond(Math.min(reach.directions(), reach.tails())));
        return new Behaviour(
                box.name(),
                random ? new Behaviour.Tested(reach.directions(), reach.tails()) : null,
                random ? unseen : null,
                Arrays.stream(box.outputs())
                        .mapToObj(index -> output(box, box.signature().outputs().get(index), emulator.response(index)))
                        .toList());
    }

    /** The outputs that have had one value in every run, though they have random inputs. */
    public static List<String> flatOutputs(List<Behaviour> behaviours) {
        return behaviours.stream()
                .filter(behaviour -> behaviour.tested() != null)
                .flatMap(behaviour -> behaviour.outputs().stream()
                        .filter(output -> output.form() == Behaviour.Form.CONSTANT)
                        .map(behaviour::label))
                .toList();
    }

    /** The median of an input with strata may be a rare value, and then says nothing of the signs. */
    public static boolean failsAtMedians(Posterior posterior, double pf) {
        Analysis analysis = posterior.analysis();
        boolean typical = pf > USUAL
                || analysis.inputs().marginals().stream()
                        .skip(analysis.firstInput())
                        .noneMatch(Stratified.class::isInstance);
        Columns<Scores> medians = new Columns<>(new double[analysis.inputs().dimension()][1], 1);
        return typical && Margin.fails(posterior.system().whole().predictedAt(medians)[0]);
    }

    private static Behaviour.Output output(BlackBox box, String name, Response response) {
        int d = box.dimension();
        // Twice as many runs as a quadratic has coefficients show that it is not mere curvature.
        boolean ample = response.training().size() >= (d + 1) * (d + 2);
        // Otherwise each piece needs the runs to fit a plane and test it.
        boolean pieces = ample
                || response.pieces().stream().allMatch(piece -> piece.training().size() >= d + 2);
        return new Behaviour.Output(
                name,
                response.flat() ? Behaviour.Form.CONSTANT : pieces ? form(response) : Behaviour.Form.SMOOTH,
                ample || replicated(box, response)
                        ? average(
                                response,
                                (piece, y) -> piece.noiseDeviation()
                                        * Math.exp(-piece.warp().logSlope(y)))
                        : 0,
                average(response, (piece, y) -> piece.training().rounding().stepAt(y)));
    }

    private static Behaviour.Form form(Response response) {
        return response instanceof Response.Jump
                ? Behaviour.Form.JUMPING
                : response instanceof Response.Envelope ? Behaviour.Form.KINKED : Behaviour.Form.SMOOTH;
    }

    private static boolean replicated(BlackBox box, Response response) {
        Twins twins = new Twins(box);
        Rows<Position> runs = response.training().inputs().map(box::positionByInput);
        return IntStream.range(0, runs.size())
                .anyMatch(one -> IntStream.range(0, one).anyMatch(other -> twins.at(runs.get(one), runs.get(other))));
    }

    private static double average(Response response, ToDoubleBiFunction<Surrogate, Double> size) {
        return response.pieces().stream()
                .flatMapToDouble(
                        piece -> Arrays.stream(piece.training().outputs()).map(y -> size.applyAsDouble(piece, y)))
                .average()
                .orElse(0);
    }
}

package io.sysrel.core.internal.result;

import io.sysrel.core.internal.check.Reach;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.surrogate.piecewise.Response;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Signature;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a black box was found to behave, and how far it was tested.
 *
 * @param tested null if it has no random input
 */
public record Behaviour(String blackBox, @Nullable Tested tested, List<Output> outputs) {

    /** How far out its runs go; see {@link Reach.Summary}. */
    public record Tested(double directions, double tails) {}

    /** How an output was learned. */
    public enum Form {
        SMOOTH,
        /** One value in every run. */
        CONSTANT,
        /** The least or greatest of several smooth pieces. */
        KINKED,
        JUMPING
    }

    /**
     * One output that a limit state reads. Sizes are in its own units, averaged over the runs.
     *
     * @param noise the standard deviation; zero if none was found
     * @param rounding the step between the values that it can take; zero if none was found
     */
    public record Output(String name, Form form, double noise, double rounding) {}

    public static Behaviour of(Emulator emulator) {
        BlackBox box = emulator.box();
        Reach.Summary reach = Reach.of(emulator);
        return new Behaviour(
                box.name(),
                Double.isFinite(reach.tails()) ? new Tested(reach.directions(), reach.tails()) : null,
                Arrays.stream(box.outputs())
                        .mapToObj(index -> output(box.signature().outputs().get(index), emulator.response(index)))
                        .toList());
    }

    private static Output output(String name, Response response) {
        Form form = response instanceof Response.Jump
                ? Form.JUMPING
                : response instanceof Response.Envelope ? Form.KINKED : response.flat() ? Form.CONSTANT : Form.SMOOTH;
        return new Output(
                name,
                form,
                average(
                        response,
                        (piece, y) -> piece.noiseDeviation()
                                * Math.exp(-piece.parameters().warp().logSlope(y))),
                average(response, (piece, y) -> piece.training().rounding().stepAt(y)));
    }

    private static double average(Response response, ToDoubleBiFunction<Surrogate, Double> size) {
        return response.pieces().stream()
                .flatMapToDouble(
                        piece -> Arrays.stream(piece.training().outputs()).map(y -> size.applyAsDouble(piece, y)))
                .average()
                .orElse(0);
    }

    /** An output's name as limit states write it. */
    public String label(Output output) {
        return Signature.label(blackBox, output.name());
    }
}

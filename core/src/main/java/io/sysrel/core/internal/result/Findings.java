package io.sysrel.core.internal.result;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.posterior.SystemFunction;
import io.sysrel.core.internal.rareevent.WeightedSample;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a final estimate shows besides Pf. */
public record Findings(
        List<Mode> modes,
        List<Importance> importance,
        List<Validation> validation,
        @Nullable Boundary boundary,
        List<Behaviour> behaviours) {

    /**
     * A way for the system to fail.
     *
     * @param failed the limit states that have failed at its most likely point
     * @param share its part of Pf
     * @param point that point in the user's units, in the order of the inputs
     * @param distance of that point from the origin of standard normal space
     */
    public record Mode(List<String> failed, double share, double[] point, double distance) {}

    /** How much failure depends on an input; the shares add up to one. */
    public record Importance(String input, double share) {}

    /** One output at each run, beside its prediction from all the other runs. */
    public record Validation(String blackBox, String output, double[] actual, double[] predicted) {}

    /** For two inputs, the system's predicted margin on a grid: {@code margin[i][j]} is at {@code (x[i], y[j])}. */
    public record Boundary(double[] x, double[] y, double[][] margin) {}

    /** The findings from a sample of failure, as complete points. */
    static Findings of(
            Posterior posterior,
            List<SystemFunction> limitStates,
            WeightedSample failures,
            List<Behaviour> behaviours) {
        boolean any = failures.total() > 0;
        return new Findings(
                any ? FailureModes.of(posterior, limitStates, failures) : List.of(),
                any ? ImportanceFactors.of(posterior, failures) : List.of(),
                posterior.emulators().stream().flatMap(Findings::validations).toList(),
                BoundaryGrid.suits(posterior.analysis().inputs()) ? BoundaryGrid.of(posterior, failures) : null,
                behaviours);
    }

    private static Stream<Validation> validations(Emulator emulator) {
        BlackBox box = emulator.box();
        return Arrays.stream(box.outputs()).mapToObj(output -> {
            List<Surrogate> pieces = emulator.response(output).pieces();
            return new Validation(
                    box.name(),
                    box.signature().outputs().get(output),
                    pieces.stream()
                            .flatMapToDouble(
                                    piece -> Arrays.stream(piece.training().outputs()))
                            .toArray(),
                    pieces.stream()
                            .flatMapToDouble(piece -> Arrays.stream(piece.leaveOneOut()))
                            .toArray());
        });
    }
}

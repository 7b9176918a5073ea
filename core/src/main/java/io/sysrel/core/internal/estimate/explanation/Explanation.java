package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.problem.system.BlackBox;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that a final estimate shows besides Pf.
 *
 * @param rough the limit states whose own failure probability is poorly known
 */
public record Explanation(List<Estimate.Share> shares, List<String> rough, Findings findings) {
    /** A limit state is called rough only where the surrogates were judged, and found to meet the tolerance. */
    public static Explanation of(Failure failure, List<Behaviour> behaviours, boolean judged) {
        Posterior posterior = failure.posterior();
        LimitStateShares limitStates = new LimitStateShares(failure);
        List<Findings.Mode> modes = modes(failure);
        ImportanceFactors importance = ImportanceFactors.of(failure);
        return new Explanation(
                limitStates.shares(),
                judged ? limitStates.rough() : List.of(),
                new Findings(
                        modes,
                        importance.ofInputs(),
                        posterior.emulators().stream()
                                .flatMap(Explanation::validations)
                                .toList(),
                        BoundaryGrid.suits(posterior.analysis()) ? BoundaryGrid.of(posterior, failure.sample()) : null,
                        behaviours,
                        importance.ofGroups(),
                        Sensitivities.of(failure, importance.ofInputs()),
                        OutputDistributions.of(failure, limitStates.shares()),
                        List.of(),
                        null));
    }

    /** The ways to fail, the largest first. */
    public static List<Findings.Mode> modes(Failure failure) {
        return failure.sample().total() > 0 ? FailureModes.of(failure.posterior(), failure.sample()) : List.of();
    }

    private static Stream<Findings.Validation> validations(Emulator emulator) {
        BlackBox box = emulator.box();
        return Arrays.stream(box.outputs()).mapToObj(output -> {
            List<Surrogate> pieces = emulator.response(output).pieces();
            return new Findings.Validation(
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

package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.design.Twins;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Position;
import io.sysrel.core.internal.surrogate.Rounding;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.surrogate.piecewise.Response;
import io.sysrel.core.internal.system.BlackBox;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs right beside earlier ones, where an output seems noisy. Detail that a surrogate has not yet resolved looks like
 * noise too, but only real noise differs between such twins (More and Wild 2011).
 *
 * @param unsuspected whether an output that seems smooth gets one twin too, unless it is predicted exactly. A few noisy
 *     runs pass for curvature, and a surrogate through them is then too sure.
 */
public record NoiseCheck(boolean unsuspected) implements Check {
    /** One pair may agree by chance, and two hardly. */
    private static final int TWINS = 2;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        BlackBox box = subject.box();
        Twins pairs = new Twins(box);
        for (Response response : subject.emulator().responses()) {
            for (Surrogate piece : response.pieces()) {
                int twins = piece.noiseDeviation() > 0
                        ? TWINS
                        : unsuspected && mayHideNoise(subject, response, piece) ? 1 : 0;
                if (twins > 0 && coverage.wanted().isEmpty()) {
                    Rows<Position> runs = piece.training().inputs().map(box::positionByInput);
                    Predicate<double[]> paired =
                            run -> runs.stream().anyMatch(other -> other != run && pairs.at(run, other));
                    long missing = twins
                            - runs.stream().filter(paired).count() / 2
                            - subject.outstanding().stream()
                                    .map(run -> box.positionByInput(run.inputs()))
                                    .filter(paired)
                                    .count();
                    // The latest runs lie where the answer is decided.
                    IntStream.iterate(runs.size() - 1, k -> k >= 0, k -> k - 1)
                            .filter(k -> !paired.test(runs.get(k)))
                            .limit(Math.max(0, missing))
                            .forEach(k -> coverage.ask(
                                    pairs.of(piece.training().inputs().get(k)), Purpose.CHECK));
                }
            }
        }
    }

    /** Of an output's pieces, that with most runs speaks for all. Rounded twins would print alike. */
    private static boolean mayHideNoise(Subject subject, Response response, Surrogate piece) {
        return !piece.constant()
                && piece.training().rounding() instanceof Rounding.None
                && !ValidationCheck.exact(subject)
                && response.pieces().stream()
                        .allMatch(other ->
                                other.training().size() <= piece.training().size());
    }
}

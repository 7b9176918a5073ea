package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Position;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.design.Twins;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs right beside earlier ones. Detail that a surrogate has not yet resolved looks like noise, and a few noisy runs look
 * like curvature, but only real noise differs between such twins (More and Wild 2011).
 */
final class Replication {
    /** With fewer pairs, a fit often takes most of the noise for the function, and is then too sure of both. */
    static final int PAIRS = 4;

    private Replication() {}

    /** @param unsuspected whether outputs that seem smooth get twins too */
    static void apply(Subject subject, boolean unsuspected) {
        for (Response response : subject.emulator.responses()) {
            // The piece with most runs speaks for all.
            Surrogate largest = Collections.max(
                    response.pieces(),
                    Comparator.comparingInt(piece -> piece.training().size()));
            for (Surrogate piece : response.pieces()) {
                boolean mayHideNoise = unsuspected && piece.equals(largest) && !piece.exact();
                if (subject.wanted.isEmpty() && (piece.noiseDeviation() > 0 || mayHideNoise)) {
                    pair(subject, piece);
                }
            }
        }
    }

    private static void pair(Subject subject, Surrogate piece) {
        Twins twins = new Twins(subject.box);
        Rows<Physical> inputs = piece.training().inputs();
        Rows<Position> runs = inputs.map(subject.box::positionByInput);
        Predicate<double[]> paired = run -> runs.stream().anyMatch(other -> other != run && twins.at(run, other));
        int[] inPairs = IntStream.range(0, runs.size())
                .filter(k -> paired.test(runs.get(k)))
                .toArray();
        long pending = subject.outstanding().stream()
                .map(run -> subject.box.positionByInput(run.inputs()))
                .filter(paired)
                .count();
        int pairs = inPairs.length / 2;
        List<Surrogate.Miss> misses = piece.leaveOneOutMisses();
        IntPredicate smooth = k -> misses.get(k).faint()
                || misses.get(k).error()
                        <= piece.training().rounding().stepAt(piece.training().outputs()[k]);
        // Suspected noise gets half of its pairs first, which may clear it. One twin that is hardly missed rules out
        // any other.
        int needed = piece.noiseDeviation() > 0
                ? (pairs < PAIRS / 2 ? PAIRS / 2 : PAIRS)
                : IntStream.of(inPairs).anyMatch(smooth) ? 0 : Math.min(pairs + 1, PAIRS);
        Predicate<double[]> chosenForPf = x -> subject.design.runs().stream()
                .anyMatch(run -> run.purpose() == Purpose.ENRICHMENT && Arrays.equals(run.inputs(), x));
        // Noise may differ from place to place, and the latest runs that were chosen for Pf lie where it matters.
        IntStream.iterate(runs.size() - 1, k -> k >= 0, k -> k - 1)
                .filter(k -> !paired.test(runs.get(k)))
                .mapToObj(inputs::get)
                .sorted(Comparator.comparing(chosenForPf.negate()::test))
                .limit(Math.max(0, needed - pairs - pending))
                .forEach(x -> subject.ask(twins.of(x)));
    }
}

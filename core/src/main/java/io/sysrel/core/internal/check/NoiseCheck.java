package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.design.Twins;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.space.Space.Position;
import io.sysrel.core.internal.surrogate.Rounding;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.surrogate.piecewise.Response;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs right beside earlier ones. Detail that a surrogate has not yet resolved looks like noise, and a few noisy runs look
 * like curvature, but only real noise differs between such twins (More and Wild 2011).
 *
 * @param unsuspected which of the outputs that seem smooth get twins too
 */
public record NoiseCheck(Unsuspected unsuspected) implements Check {
    /** One pair may agree by chance, and two hardly. */
    private static final int PAIRS_TO_CONFIRM = 2;

    /** With fewer, a fit often takes most of the noise for the function, and is then too sure of both. */
    private static final int PAIRS_TO_MEASURE = 4;

    /** With fewer runs than this beyond those of a plane, noisy ones may lie close to a smooth curve by luck. */
    private static final int RUNS_TO_SHOW_NOISE = 8;

    /** Which outputs are tested for noise although they show none. */
    public enum Unsuspected {
        NONE,
        /** Those with few runs. */
        YOUNG,
        ALL
    }

    @Override
    public void apply(Subject subject, Coverage coverage) {
        for (Response response : subject.emulator().responses()) {
            for (Surrogate piece : response.pieces()) {
                if (coverage.wanted().isEmpty() && (piece.noiseDeviation() > 0 || mayHideNoise(response, piece))) {
                    pair(subject, piece, coverage);
                }
            }
        }
    }

    private static void pair(Subject subject, Surrogate piece, Coverage coverage) {
        BlackBox box = subject.box();
        Twins twins = new Twins(box);
        Rows<Physical> inputs = piece.training().inputs();
        Rows<Position> runs = inputs.map(box::positionByInput);
        Predicate<double[]> paired = run -> runs.stream().anyMatch(other -> other != run && twins.at(run, other));
        int[] inPairs = IntStream.range(0, runs.size())
                .filter(k -> paired.test(runs.get(k)))
                .toArray();
        long pending = subject.outstanding().stream()
                .map(run -> box.positionByInput(run.inputs()))
                .filter(paired)
                .count();
        long missing = pairsNeeded(piece, inPairs) - inPairs.length / 2 - pending;
        Predicate<double[]> chosenForPf = x -> subject.design().runs().stream()
                .anyMatch(run -> run.purpose() == Purpose.ENRICHMENT && Arrays.equals(run.inputs(), x));
        // Noise may differ from place to place, and the latest runs that were chosen for Pf lie where it matters.
        IntStream.iterate(runs.size() - 1, k -> k >= 0, k -> k - 1)
                .filter(k -> !paired.test(runs.get(k)))
                .mapToObj(inputs::get)
                .sorted(Comparator.comparing(chosenForPf.negate()::test))
                .limit(Math.max(0, missing))
                .forEach(x -> coverage.ask(twins.of(x), Purpose.CHECK));
    }

    /** Noise would make the surrogate miss every run by about its size, so it is ruled out where most runs, or twins, are hardly missed. */
    private static int pairsNeeded(Surrogate piece, int[] inPairs) {
        int pairs = inPairs.length / 2;
        if (piece.noiseDeviation() > 0) {
            return pairs < PAIRS_TO_CONFIRM ? PAIRS_TO_CONFIRM : PAIRS_TO_MEASURE;
        }
        double[] misses = piece.leaveOneOutMisses().stream()
                .mapToDouble(Surrogate.Miss::error)
                .toArray();
        double faint = Surrogate.FAINT_NOISE * Vectors.range(piece.training().outputs());
        boolean quiet =
                Vectors.quantile(misses, 0.5) <= faint || IntStream.of(inPairs).anyMatch(k -> misses[k] <= faint);
        return quiet ? 0 : Math.min(pairs + 1, PAIRS_TO_MEASURE);
    }

    /** Of an output's pieces, that with most runs speaks for all. Rounded twins would print alike. */
    private boolean mayHideNoise(Response response, Surrogate piece) {
        return (unsuspected == Unsuspected.ALL
                        || (unsuspected == Unsuspected.YOUNG && piece.degreesOfFreedom() < RUNS_TO_SHOW_NOISE))
                && !piece.constant()
                && piece.training().rounding() instanceof Rounding.None
                && response.pieces().stream()
                        .allMatch(other ->
                                other.training().size() <= piece.training().size());
    }
}

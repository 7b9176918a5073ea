package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.surrogate.KrigingSurrogate;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits and weighs shapes that are the least or the greatest of several smooth pieces. */
record Envelopes(Evidence evidence) {
    /** Runs are given to other pieces, and the pieces refitted, this often at most. */
    private static final int REFINEMENTS = 2;

    /** A run changes pieces only if that makes it this much likelier, in logarithms; those on a kink suit both. */
    private static final double WORTH_MOVING = 2;

    /** A piece lies clear of a run if it misses it by this many standard deviations, whose tails are heavy. */
    private static final double CLEAR_DEVIATIONS = 8;

    /** Each piece slows every prediction. */
    private static final int MOST_PIECES = 8;

    /** A jump is tried as an envelope if this share of its runs lie close to one. */
    private static final double MOSTLY = 0.8;

    /**
     * Tries a shape's near relations. A jump whose sides meet is better taken as an envelope, which needs no gate; and a
     * piece of an envelope may itself be two.
     */
    Weighed regrouped(TrainingSet training, Weighed found) {
        int[] labels = Labels.leaves(found.shape(), training.size());
        if (found.shape() instanceof Shape.Jump) {
            List<Surrogate> pieces = Response.of(training, found.shape(), 1).pieces();
            List<double[]> predicted = pieces.stream()
                    .map(piece -> piece.outputs(piece.predict(training.inputs()).mean()))
                    .toList();
            double[] y = training.outputs();
            long least = IntStream.range(0, y.length)
                    .filter(s -> predicted.stream().allMatch(values -> values[s] >= y[s] - evidence.closeMiss()))
                    .count();
            long greatest = IntStream.range(0, y.length)
                    .filter(s -> predicted.stream().allMatch(values -> values[s] <= y[s] + evidence.closeMiss()))
                    .count();
            return Math.max(least, greatest) < MOSTLY * y.length
                    ? found
                    : found.or(refined(training, least > greatest, labels));
        }
        if (!(found.shape() instanceof Shape.Envelope envelope)
                || envelope.pieces().size() >= MOST_PIECES) {
            return found;
        }
        Weighed best = found;
        for (int k = 0; k < envelope.pieces().size(); k++) {
            TrainingSet own = training.labelled(labels, k);
            SurrogateParameters piece = envelope.pieces().get(k);
            if (!own.flat()
                    && own.size() >= own.dimension() + 2 + Surrogate.FEWEST_RUNS_FOR_VARIANCE
                    && !evidence.exact(own, new Shape.Smooth(piece))) {
                Partitions.Partition split = new Partitions(own, piece.scores(), piece.warp())
                        .envelope(envelope.least(), new Seed(own.size()));
                if (split.cost() < AutoFit.cost(own, piece, evidence.range())) {
                    int[] finer = labels.clone();
                    for (int s = 0, member = 0; s < finer.length; s++) {
                        finer[s] += labels[s] == k ? MOST_PIECES * split.labels()[member++] : 0;
                    }
                    best = best.or(refined(training, envelope.least(), Labels.numbered(finer)));
                }
            }
        }
        return best;
    }

    /** The envelope of a guessed partition, after moving the runs that another piece explains better. */
    @Nullable
    Weighed refined(TrainingSet training, boolean least, int[] guessed) {
        Weighed best = envelope(training, least, guessed, null);
        for (int round = 0; round < REFINEMENTS && best != null; round++) {
            Shape.Envelope shape = (Shape.Envelope) best.shape();
            int[] labels = moved(training, shape.pieceOfRun(), shape.pieces());
            Weighed next = Arrays.equals(labels, shape.pieceOfRun())
                    ? null
                    : envelope(training, least, labels, shape.pieces());
            if (next == null || next.cost() >= best.cost()) {
                break;
            }
            best = next;
        }
        return best;
    }

    private static int[] moved(TrainingSet training, int[] labels, List<SurrogateParameters> pieces) {
        double[][] costs = new double[pieces.size()][];
        for (int k = 0; k < costs.length; k++) {
            Surrogate piece = new KrigingSurrogate(training.labelled(labels, k), pieces.get(k), 1);
            costs[k] = piece.misses(training.inputs(), training.outputs()).stream()
                    .mapToDouble(Surrogate.Miss::cost)
                    .toArray();
            Iterator<Surrogate.Miss> own = piece.leaveOneOutMisses().iterator();
            for (int s = 0; s < labels.length; s++) {
                if (labels[s] == k) {
                    costs[k][s] = own.next().cost() - WORTH_MOVING;
                }
            }
        }
        return IntStream.range(0, labels.length)
                .map(s -> Vectors.leastAt(costs.length, k -> costs[k][s]))
                .toArray();
    }

    /**
     * Whether a piece is known to lie clear of the output at most of the others' runs. If not, it stays in doubt where
     * it does not govern, and no run there can end that. It is then put behind a gate, whose edge draws runs to it.
     */
    private static boolean clear(Surrogate piece, TrainingSet others) {
        double[] deviations = piece.misses(others.inputs(), others.outputs()).stream()
                .mapToDouble(Surrogate.Miss::standardised)
                .toArray();
        return Vectors.quantile(deviations, 0.5) >= CLEAR_DEVIATIONS;
    }

    @Nullable
    Weighed envelope(TrainingSet training, boolean least, int[] labels, @Nullable List<SurrogateParameters> earlier) {
        int count = earlier == null ? IntStream.of(labels).max().orElseThrow() + 1 : earlier.size();
        if (Labels.tooSmall(labels, count)) {
            return null;
        }
        List<SurrogateParameters> pieces = Parallel.map(
                count, k -> evidence.refit(training.labelled(labels, k), earlier == null ? null : earlier.get(k)));
        Shape.Envelope shape = new Shape.Envelope(least, labels, pieces);
        double cost = Evidence.PIECE_COST * (count - 1);
        List<Surrogate> fitted = Response.of(training, shape, 1).pieces();
        for (int k = 0; k < count; k++) {
            Surrogate piece = fitted.get(k);
            int own = k;
            if (!clear(piece, training.where(run -> labels[run] != own))) {
                return null;
            }
            // A constant piece has no variance to bend by, so a run on its wrong side rules it out.
            double level = piece.training().outputs()[0];
            if (piece.training().flat()
                    && Arrays.stream(training.outputs()).anyMatch(y -> least ? y > level : y < level)) {
                return null;
            }
            cost += AutoFit.cost(piece.training(), pieces.get(k), evidence.range()) + piece.inequalityCost();
        }
        return new Weighed(shape, cost);
    }
}

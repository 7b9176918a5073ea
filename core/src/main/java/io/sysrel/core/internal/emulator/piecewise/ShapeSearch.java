package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.piecewise.Partitions.Partition;
import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses an output's {@link Shape} by Bayesian evidence: the probability of the runs under each shape, with its
 * parameters integrated out. More pieces are taken only where they predict the runs better than one function does.
 */
public final class ShapeSearch {

    /** Any rough function is fitted a little better in two parts, by a gain that grows with its runs. A jump gains more. */
    private static final double JUMP_COST_PER_RUN = 0.2;

    /** A partition is weighed only if its planes come within this of the best shape so far, for each run. */
    private static final double PLANES_ALLOWANCE = 1;

    /** Runs beyond the inputs before pieces are looked for: one for a plane's level, one to confirm it, one to depart. */
    private static final int SPARE_RUNS = 3;

    /** A side of a jump may hold a jump, so deep. */
    private static final int MOST_NESTED = 2;

    /** An earlier shape, and its response on the runs that it was fitted to. */
    public record Earlier(Shape shape, Response response) {}

    private final Evidence evidence;
    private final Envelopes envelopes;

    /** For one output, whose range sets the prior on the level of each piece. */
    public ShapeSearch(TrainingSet training) {
        evidence = new Evidence(Vectors.range(training.outputs()));
        envelopes = new Envelopes(evidence);
    }

    /** The best of a smooth fit, the earlier shape brought up to date, and fresh partitions. */
    public Shape search(TrainingSet training, SurrogateParameters smooth, @Nullable Earlier earlier) {
        if (training.flat()) {
            return new Shape.Smooth(smooth);
        }
        double first = training.outputs()[0];
        int[] sides = Arrays.stream(training.outputs())
                .mapToInt(y -> y == first ? 0 : 1)
                .toArray();
        if (training.size() > 2 && training.labelled(sides, 1).flat()) {
            // Two values and no other: the output says pass or fail.
            Gate gate = Gate.fit(
                    training.coordinates(),
                    training.inputs(),
                    sides,
                    earlier != null && earlier.shape() instanceof Shape.Jump jump ? jump.gate() : null);
            return new Shape.Jump(
                    sides, gate, constant(training.labelled(sides, 0)), constant(training.labelled(sides, 1)));
        }
        Weighed best = evidence.smooth(training, smooth).or(earlier == null ? null : update(training, earlier, 0));
        return explore(training, smooth, best, 0).shape();
    }

    private Shape constant(TrainingSet training) {
        return new Shape.Smooth(new AutoFit().fit(training, null, null));
    }

    /** The earlier shape with each new run given to the piece that explains it best; null if a piece is left too small. */
    public @Nullable Shape extend(TrainingSet training, Earlier earlier) {
        Weighed updated = update(training, earlier, 0);
        return updated == null ? null : updated.shape();
    }

    private @Nullable Weighed update(TrainingSet training, Earlier earlier, int depth) {
        if (earlier.shape() instanceof Shape.Envelope shape
                && earlier.response() instanceof Response.Envelope response) {
            List<Response> pieces = response.pieces().stream()
                    .<Response>map(Response.Smooth::new)
                    .toList();
            return envelopes.envelope(training, shape.least(), likeliest(training, pieces), shape.pieces());
        }
        if (earlier.response() instanceof Response.Jump response) {
            return jump(
                    training, likeliest(training, List.of(response.positive(), response.negative())), earlier, depth);
        }
        return evidence.smooth(
                training, new AutoFit().fit(training, ((Shape.Smooth) earlier.shape()).parameters(), null));
    }

    private static int[] likeliest(TrainingSet training, List<Response> options) {
        List<List<Surrogate.Miss>> misses = options.stream()
                .map(option -> option.misses(training.inputs(), training.outputs()))
                .toList();
        return IntStream.range(0, training.size())
                .map(s -> Vectors.leastAt(
                        options.size(), k -> misses.get(k).get(s).cost()))
                .toArray();
    }

    private Weighed explore(TrainingSet training, SurrogateParameters smooth, Weighed incumbent, int depth) {
        int n = training.size();
        if (training.flat() || n < training.dimension() + SPARE_RUNS || evidence.exact(training, incumbent.shape())) {
            return incumbent;
        }
        List<Partitions> planes = planes(training, smooth);
        Seed seed = new Seed(n);
        Partition least = best(planes, each -> each.envelope(true, seed));
        Partition greatest = best(planes, each -> each.envelope(false, seed));
        Partition envelope = least.or(greatest);
        Weighed found = incumbent;
        if (envelope.cost() < incumbent.cost() + PLANES_ALLOWANCE * n) {
            // Both signs may give the same groups, and then only the pieces can tell which it is.
            found = found.or(least.cost() > envelope.cost() ? null : envelopes.refined(training, true, least.labels()))
                    .or(
                            greatest.cost() > envelope.cost()
                                    ? null
                                    : envelopes.refined(training, false, greatest.labels()));
        }
        if (depth < MOST_NESTED) {
            List<Partition> guesses = List.of(
                    new Partition(Labels.byWidestGap(training), Double.NEGATIVE_INFINITY),
                    best(planes, Partitions::switched),
                    best(planes, Partitions::two),
                    new Partition(Labels.smallestApart(envelope.labels()), envelope.cost()));
            found = bestJump(training, guesses, found, depth);
        }
        return envelopes.regrouped(training, found.or(reclaimed(training, found.shape(), depth)));
    }

    /** The runs in each of the coordinates in which pieces may be planes. */
    private static List<Partitions> planes(TrainingSet training, SurrogateParameters smooth) {
        List<Partitions> planes = new ArrayList<>();
        planes.add(new Partitions(training, false, OutputWarp.linear(training.outputs())));
        if (smooth.scores() || smooth.warp().asinh()) {
            planes.add(new Partitions(training, smooth.scores(), smooth.warp()));
        }
        // Pieces may be products, and so planes in logarithms, though a jump hides that from the smooth fit.
        OutputWarp.nonlinear(training.outputs()).stream()
                .limit(1)
                .forEach(warp -> planes.add(new Partitions(training, training.scoresDiffer(), warp)));
        return planes;
    }

    private static Partition best(List<Partitions> planes, Function<Partitions, Partition> kind) {
        return planes.stream().map(kind).reduce(Partition.NONE, Partition::or);
    }

    /** The best of a shape and the jumps along some guesses, each of which is weighed once if it is promising. */
    private Weighed bestJump(TrainingSet training, List<Partition> guesses, Weighed incumbent, int depth) {
        Weighed found = incumbent;
        List<int[]> tried = new ArrayList<>();
        for (Partition guess : guesses) {
            if (guess.cost() < found.cost() + PLANES_ALLOWANCE * training.size()
                    && tried.stream().noneMatch(sides -> Arrays.equals(sides, guess.labels()))
                    && !Labels.sameSides(found.shape(), guess.labels())) {
                tried.add(guess.labels());
                found = found.or(jump(training, guess.labels(), null, depth));
            }
        }
        return found;
    }

    /** A jump in which the larger side has taken back the runs that it predicts; null if there are none. */
    private @Nullable Weighed reclaimed(TrainingSet training, Shape shape, int depth) {
        if (!(shape instanceof Shape.Jump jump)) {
            return null;
        }
        int larger = 2 * IntStream.of(jump.sideOfRun()).sum() > training.size() ? 1 : 0;
        List<Surrogate.Miss> misses = Response.of(
                        training.labelled(jump.sideOfRun(), larger), larger == 0 ? jump.positive() : jump.negative(), 1)
                .misses(training.inputs(), training.outputs());
        int[] sides = IntStream.range(0, training.size())
                .map(s -> misses.get(s).cost() < Math.log(evidence.closeMiss()) ? larger : jump.sideOfRun()[s])
                .toArray();
        return Arrays.equals(sides, jump.sideOfRun()) ? null : jump(training, Labels.numbered(sides), null, depth);
    }

    private @Nullable Weighed jump(TrainingSet training, int[] sides, @Nullable Earlier earlier, int depth) {
        Shape.Jump shape = earlier == null ? null : (Shape.Jump) earlier.shape();
        Response.Jump response = earlier == null ? null : (Response.Jump) earlier.response();
        if (IntStream.of(sides).distinct().count() < 2) {
            return null;
        }
        Weighed positive = side(
                training.labelled(sides, 0),
                shape == null || response == null ? null : new Earlier(shape.positive(), response.positive()),
                depth + 1);
        Weighed negative = side(
                training.labelled(sides, 1),
                shape == null || response == null ? null : new Earlier(shape.negative(), response.negative()),
                depth + 1);
        Gate gate = Gate.fit(training.coordinates(), training.inputs(), sides, shape == null ? null : shape.gate());
        return new Weighed(
                new Shape.Jump(sides, gate, positive.shape(), negative.shape()),
                Evidence.PIECE_COST
                        + JUMP_COST_PER_RUN * training.size()
                        + gate.cost()
                        + positive.cost()
                        + negative.cost());
    }

    /** One side of a jump, which may itself have pieces. */
    private Weighed side(TrainingSet training, @Nullable Earlier earlier, int depth) {
        if (training.size() < Surrogate.FEWEST_RUNS_FOR_VARIANCE) {
            // Each of so few runs could have given any output in the range.
            return new Weighed(
                    new Shape.Smooth(Gate.vague(training, evidence.range())),
                    training.size() * Math.log(evidence.range()));
        }
        SurrogateParameters before = earlier != null
                        && earlier.shape() instanceof Shape.Smooth smooth
                        && smooth.parameters().tunedAt() >= Surrogate.FEWEST_RUNS_FOR_VARIANCE
                ? smooth.parameters()
                : null;
        SurrogateParameters parameters = evidence.refit(training, before);
        Weighed best = evidence.smooth(training, parameters)
                .or(
                        earlier == null || earlier.shape() instanceof Shape.Smooth
                                ? null
                                : update(training, earlier, depth));
        return parameters.equals(before) ? best : explore(training, parameters, best, depth);
    }
}

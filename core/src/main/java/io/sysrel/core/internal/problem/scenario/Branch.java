package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A condition that no fixed range of one score marks: an outcome of the comparisons in a formula, or a value of an input
 * whose probabilities depend on other inputs. Subset simulation finds it, and its samples then stand for it.
 */
public final class Branch implements Condition {
    /** Nothing less likely is searched for. Each outcome that cannot occur costs a search down to here. */
    public static final double RAREST = 1e-12;

    /** Leaves some hundred different samples, so that a continuous input in it does not pass for one of few values. */
    private static final SubsetSimulation SEARCH =
            new SubsetSimulation(2000, SubsetSimulation.USUAL_CHAIN_LENGTH, RAREST);

    private final int[] inputs;
    private final Function<Columns<Scores>, double[]> distances;
    private final double probability;
    private final Columns<Scores> samples;

    /** Of the samples, by the sum of their scores, so that near points are given near samples. */
    private final int[] order;

    private Branch(InputMap map, Function<Columns<Scores>, double[]> distances, SubsetSimulation.Outcome found) {
        inputs = map.inputs();
        this.distances = distances;
        probability = found.probability();
        samples = map.scoresOfOwn(found.last().points().columns(map.variables().length));
        double[] places = places(samples);
        order = Vectors.order(places.length, s -> places[s]);
    }

    /** The branch in which these distances are zero; empty if none was met. */
    public static Optional<Branch> find(InputMap map, Function<Columns<Scores>, double[]> distances) {
        Function<Columns<Scores>, double[]> defined = z -> DoubleStream.of(distances.apply(z))
                .map(distance -> Double.isNaN(distance) ? Float.MAX_VALUE : Math.min(Float.MAX_VALUE, distance))
                .toArray();
        return Optional.of(SEARCH.run(Margin.of(map.variables(), u -> defined.apply(map.scoresOfOwn(u))), new Seed(0)))
                .filter(SubsetSimulation.Outcome::reached)
                .map(found -> new Branch(map, defined, found));
    }

    /** The normalised sum of those of its inputs' scores that are there. */
    private double[] places(Columns<Scores> z) {
        List<double[]> columns =
                IntStream.of(inputs).mapToObj(z::get).filter(Objects::nonNull).toList();
        double[] sum = new double[z.count()];
        columns.forEach(column -> Vectors.add(sum, 1 / Math.sqrt(columns.size()), column, z.count()));
        return sum;
    }

    /** The scores of its inputs at points inside it. */
    public Columns<Scores> samples() {
        return samples;
    }

    @Override
    public int[] inputs() {
        return inputs;
    }

    @Override
    public double probability() {
        return probability;
    }

    @Override
    public double[] distances(Columns<Scores> z) {
        return distances.apply(z);
    }

    @Override
    public Columns<Scores> given(Columns<Scores> z) {
        int[] chosen = DoubleStream.of(places(z))
                .mapToInt(place -> order[(int) Math.min(order.length - 1, order.length * StandardNormal.cdf(place))])
                .toArray();
        Columns<Scores> moved = z;
        for (int input : inputs) {
            if (z.get(input) != null) {
                moved = moved.with(input, Vectors.of(z.count(), s -> samples.get(input)[chosen[s]]));
            }
        }
        return moved;
    }
}

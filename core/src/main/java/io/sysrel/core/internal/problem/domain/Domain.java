package io.sysrel.core.internal.problem.domain;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.probability.JointDistribution;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All the stations that one study's surrogates serve. The first slots of its problem hold the constants that are set, then
 * those that are formulas of them, and then the random inputs.
 *
 * @param constants how many slots hold constants of both kinds
 * @param inputsAt the law of all those slots at a station
 */
public record Domain(List<SetConstant> set, int constants, Function<Station, JointDistribution> inputsAt) {
    /** That of a question which sets nothing, and so has one station. */
    public static Domain of(JointDistribution inputs) {
        return new Domain(List.of(), 0, station -> inputs);
    }

    /** Whether it has only one station. */
    public boolean fixed() {
        return set.isEmpty();
    }

    /** Whether a slot holds a constant that is set. */
    public boolean sets(int slot) {
        return slot < set.size();
    }

    /** The station that the problem states. */
    public Station stated() {
        return new Station(set.stream().map(SetConstant::stated).toList());
    }

    /** Whether a model may be run at a station. */
    public boolean contains(Station station) {
        return IntStream.range(0, set.size()).allMatch(k -> set.get(k).range().contains(station.value(k)));
    }

    /** Whether it has other stations on both sides of this one, along every constant. */
    public boolean surrounds(Station station) {
        return !fixed()
                && IntStream.range(0, set.size())
                        .allMatch(k -> set.get(k).range().lower() < station.value(k)
                                && station.value(k) < set.get(k).range().upper());
    }

    /** Stations that stand for all: each constant {@linkplain Range#scanned scanned} with the others as they are stated. */
    public List<Station> scanned() {
        return IntStream.range(0, set.size())
                .boxed()
                .flatMap(k -> set.get(k).range().scanned().stream().map(value -> stated().with(k, value)))
                .toList();
    }

    /** A point in standard normal space at one station, as a point of the whole domain. */
    public double[] placed(Station station, double[] u) {
        return Vectors.of(u.length, i -> sets(i) ? set.get(i).range().scoreOf(station.value(i)) : u[i]);
    }

    /** Throws unless the inputs' law exists at the marks, the ends and the middle of each range. */
    public void requireInputs() {
        for (int k = 0; k < set.size(); k++) {
            Range range = set.get(k).range();
            for (double value : Stream.concat(
                            range.marks().stream(), Stream.of(range.upper(), range.valueAt(0), range.lower()))
                    .toList()) {
                var unused = inputsAt.apply(stated().with(k, value));
            }
        }
    }
}

package io.sysrel.core.internal.problem.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A value for each constant that a question sets. Every probability is taken at one station. */
public record Station(List<Double> values) {
    public static Station of(double... values) {
        return new Station(DoubleStream.of(values).boxed().toList());
    }

    /** That of the k-th constant. */
    public double value(int k) {
        return values.get(k);
    }

    Station with(int k, double value) {
        List<Double> changed = new ArrayList<>(values);
        changed.set(k, value);
        return new Station(List.copyOf(changed));
    }
}

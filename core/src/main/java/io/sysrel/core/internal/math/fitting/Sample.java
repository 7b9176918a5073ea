package io.sysrel.core.internal.math.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * Measurements as they were collected.
 *
 * @param observations ascending, with equal ones merged
 * @param from with {@code to}, the range outside which no value could have been recorded
 */
public record Sample(List<Observation> observations, double from, double to) {
    /** A posterior is taken over so many observations at each end, and as many groups between. It needs thousands of likelihoods. */
    private static final int CONDENSED = 150;

    /**
     * A value that was seen so many times.
     *
     * @param side 0 if it is exact; 1 or -1 if the true one is only known to lie above or below it
     */
    public record Observation(double value, int side, double count) {}

    public static Sample of(List<Observation> observations, double from, double to) {
        Map<Observation, Double> counts =
                new TreeMap<>(Comparator.comparingDouble(Observation::value).thenComparingInt(Observation::side));
        observations.stream()
                .filter(one -> one.count() > 0)
                .forEach(one -> counts.merge(one, one.count(), Double::sum));
        return new Sample(
                counts.entrySet().stream()
                        .map(entry -> new Observation(
                                entry.getKey().value(), entry.getKey().side(), entry.getValue()))
                        .toList(),
                from,
                to);
    }

    double size() {
        return observations.stream().mapToDouble(Observation::count).sum();
    }

    List<Observation> exact() {
        return observations.stream().filter(one -> one.side() == 0).toList();
    }

    /** Whether any value could have been recorded, and none is censored. */
    boolean complete() {
        return !cutOff() && observations.stream().allMatch(one -> one.side() == 0);
    }

    private boolean cutOff() {
        return Double.isFinite(from) || Double.isFinite(to);
    }

    /** The same as if each value had been seen so many times as often. */
    Sample times(double factor) {
        return new Sample(
                observations.stream()
                        .map(one -> new Observation(one.value(), one.side(), factor * one.count()))
                        .toList(),
                from,
                to);
    }

    /** The least value that is not known only to lie below the true one. */
    double least() {
        return observations.stream()
                .filter(one -> one.side() <= 0)
                .findFirst()
                .orElseThrow()
                .value();
    }

    double greatest() {
        return observations.get(observations.size() - 1).value();
    }

    /** The mean and the standard deviation, with the size as its divisor, of a function's finite values. */
    Spread spread(DoubleUnaryOperator function) {
        double size = 0;
        double mean = 0;
        double squares = 0;
        for (Observation one : observations) {
            double value = function.applyAsDouble(one.value());
            if (Double.isFinite(value)) {
                size += one.count();
                double step = value - mean;
                mean += step * (one.count() / size);
                squares += one.count() * step * (value - mean);
            }
        }
        return new Spread(mean, Math.sqrt(squares / size));
    }

    record Spread(double mean, double std) {}

    /** A large sample with neighbours merged at their mean, apart from those at the ends, which decide the tails. */
    Sample condensed() {
        int inner = observations.size() - 2 * CONDENSED;
        if (inner <= CONDENSED) {
            return this;
        }
        List<Observation> kept = new ArrayList<>(observations.subList(0, CONDENSED));
        for (int k = 0; k < CONDENSED; k++) {
            observations.subList(CONDENSED + k * inner / CONDENSED, CONDENSED + (k + 1) * inner / CONDENSED).stream()
                    .collect(Collectors.groupingBy(Observation::side))
                    .forEach((side, group) -> {
                        Sample part = new Sample(group, from, to);
                        kept.add(new Observation(part.spread(x -> x).mean(), side, part.size()));
                    });
        }
        kept.addAll(observations.subList(CONDENSED + inner, observations.size()));
        return of(kept, from, to);
    }
}

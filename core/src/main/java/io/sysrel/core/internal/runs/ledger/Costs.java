package io.sysrel.core.internal.runs.ledger;

import io.sysrel.core.internal.runs.ledger.Ledger.Request;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * What a run of each black box costs.
 *
 * @param given the relative costs that the user has stated, by model; the others then cost 1
 * @param measured whether durations take their place where none is stated. That makes a result depend on the machine.
 */
public record Costs(Map<String, Double> given, boolean measured) {
    /** No run costs fewer seconds than this, since each brings a fit with it. */
    private static final double SHORTEST = 1;

    /** At this share of the costliest, a model is run until it has almost none of the error. Less would only spend the budget. */
    private static final double CHEAPEST = 0.01;

    /** By black box, as shares of the costliest; empty if all are alike, or one is unknown. A limit state costs as much as the model runs behind one of its points. */
    public List<Double> of(Ledger ledger) {
        if (given.isEmpty() && !measured) {
            return List.of();
        }
        List<Double> costs =
                ledger.blackBoxes().stream().map(box -> of(ledger, box)).toList();
        if (costs.stream().distinct().count() < 2 || costs.contains(Double.NaN)) {
            return List.of();
        }
        double costliest = Collections.max(costs);
        return costs.stream().map(cost -> Math.max(CHEAPEST, cost / costliest)).toList();
    }

    private double of(Ledger ledger, String blackBox) {
        List<String> models = ledger.requestsOf(blackBox).stream()
                .map(Request::runs)
                .max(Comparator.comparingInt(List::size))
                .filter(runs -> !runs.isEmpty())
                .map(runs ->
                        runs.stream().map(run -> ledger.runs().get(run).model()).toList())
                .orElse(List.of(blackBox));
        return models.stream()
                .mapToDouble(model -> given.isEmpty()
                        ? Math.max(SHORTEST, ledger.seconds(model).average().orElse(Double.NaN))
                        : given.getOrDefault(model, 1.0))
                .sum();
    }
}

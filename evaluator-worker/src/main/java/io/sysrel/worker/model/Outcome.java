package io.sysrel.worker.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How one run of a model ended. */
public sealed interface Outcome {

    /** Every output of the model, finite, in the model's order. */
    record Completed(Map<String, Double> outputs) implements Outcome {}

    /** No usable outputs. */
    sealed interface Incomplete extends Outcome {
        /** Why, in the simulator's own words where it has any. */
        String error();
    }

    /** The simulator ran and crashed at this point. */
    record Failed(String error) implements Incomplete {}

    /** The simulator could not be started or reached, so the point is still to be run. */
    record Unavailable(String error) implements Incomplete {}

    /** These values as outputs, unless one is not finite. */
    static Outcome of(List<String> names, double[] values) {
        Map<String, Double> outputs = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                return new Failed("the output " + names.get(k) + " is " + values[k] + ", not a finite number");
            }
            outputs.put(names.get(k), values[k]);
        }
        return new Completed(outputs);
    }
}

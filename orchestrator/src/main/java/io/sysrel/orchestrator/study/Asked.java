package io.sysrel.orchestrator.study;

import org.jspecify.annotations.Nullable;

/**
 * A point that the method asked for. It is settled once it has outputs or an error.
 *
 * @param iteration the iteration that it was asked for
 */
record Asked(
        Event.Need need,
        int iteration,
        double @Nullable [] outputs,
        @Nullable String error) {

    static Asked open(Event.Need need, int iteration) {
        return new Asked(need, iteration, null, null);
    }

    Asked completed(double[] values) {
        return new Asked(need, iteration, values, null);
    }

    Asked failed(String reason) {
        return new Asked(need, iteration, null, reason);
    }

    String blackBox() {
        return need.point().blackBox();
    }

    boolean settled() {
        return outputs != null || error != null;
    }
}

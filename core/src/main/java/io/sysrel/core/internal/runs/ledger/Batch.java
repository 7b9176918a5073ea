package io.sysrel.core.internal.runs.ledger;

import java.util.List;

/**
 * Requests to enter in a ledger, and the model runs that they need beyond those already in it.
 *
 * @param sequels the next runs of requests that are in it already
 */
public record Batch(List<Request> requests, List<Sequel> sequels, List<ModelRun> newRuns) {
    /** The runs of a request that had to wait for the outputs of its earlier ones. Both are given by their places. */
    public record Sequel(int request, List<Integer> runs) {}
}

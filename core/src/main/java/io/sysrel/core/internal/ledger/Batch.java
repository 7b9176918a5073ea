package io.sysrel.core.internal.ledger;

import java.util.List;

/** Requests to enter in a ledger, and the model runs that they need beyond those already in it. */
public record Batch(List<Request> requests, List<ModelRun> newRuns) {}

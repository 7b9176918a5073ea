package io.sysrel.protocol.result;

import io.sysrel.protocol.message.WorkerStatus;
import java.util.List;

/** A pipeline's workers and what waits for them. Third-party workers do not announce themselves; their jobs show. */
public record Workers(List<WorkerStatus> workers, List<StudySummary.Demand> waitingFor) {}

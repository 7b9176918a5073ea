package io.sysrel.core.internal.learning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that the orchestrator keeps of an iteration. Only a final estimate has findings. */
public record Scored(
        int number,
        Plan plan,
        Estimate estimate,
        List<Proposal> proposals,
        @Nullable Findings findings,
        Doubts doubts,
        List<Fit> fits) {}

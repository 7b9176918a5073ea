package io.sysrel.core.internal.learning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The input of the scoring step: the estimate and the screened candidates. Only a final estimate has findings. */
public record Sampled(
        Fitted fitted,
        Estimate estimate,
        List<Candidate> candidates,
        Doubts doubts,
        @Nullable Findings findings) {}

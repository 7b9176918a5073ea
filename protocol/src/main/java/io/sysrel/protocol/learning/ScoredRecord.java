package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.learning.iteration.Iteration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Iteration.Scored} iteration. */
public record ScoredRecord(
        int number,
        PlanRecord plan,
        EstimateRecord estimate,
        List<ProposalRecord> proposals,
        @Nullable FindingsRecord findings,
        CaveatsRecord doubts,
        List<FitRecord> fits,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable CurveRecord curve,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable AnswerRecord answer) {

    public static ScoredRecord of(Iteration.Scored scored) {
        return new ScoredRecord(
                scored.number(),
                PlanRecord.of(scored.plan()),
                EstimateRecord.of(scored.estimate()),
                Lists.map(scored.proposals(), ProposalRecord::of),
                FindingsRecord.of(scored.findings()),
                CaveatsRecord.of(scored.caveats()),
                Lists.map(scored.fits(), FitRecord::of),
                CurveRecord.of(scored.answer()),
                AnswerRecord.of(scored.answer()));
    }

    public Iteration.Scored toCore() {
        return new Iteration.Scored(
                number,
                plan.toCore(),
                estimate.toCore(),
                Lists.map(proposals, ProposalRecord::toCore),
                findings == null ? null : findings.toCore(),
                doubts.toCore(),
                Lists.map(fits, FitRecord::toCore),
                AnswerRecord.toCore(curve, answer));
    }
}

package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.learning.iteration.Iteration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Iteration.Sampled} iteration. */
public record SampledRecord(
        FittedRecord fitted,
        EstimateRecord estimate,
        List<CandidateRecord> candidates,
        CaveatsRecord doubts,
        @Nullable FindingsRecord findings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable CurveRecord curve,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable AnswerRecord answer) {

    /** A {@link Assessment.Candidate}. */
    public record CandidateRecord(double[] u, double weight, int[] suspects, int @Nullable [] directions) {

        Assessment.Candidate toCore() {
            return directions == null
                    ? new Assessment.Candidate(u, weight, suspects)
                    : new Assessment.Candidate(u, weight, suspects, directions);
        }
    }

    public static SampledRecord of(Iteration.Sampled sampled) {
        Assessment assessment = sampled.assessment();
        return new SampledRecord(
                FittedRecord.of(sampled.iteration()),
                EstimateRecord.of(assessment.estimate()),
                Lists.map(
                        assessment.candidates(),
                        candidate -> new CandidateRecord(
                                candidate.u(), candidate.weight(), candidate.suspects(), candidate.directions())),
                CaveatsRecord.of(assessment.caveats()),
                FindingsRecord.of(assessment.findings()),
                CurveRecord.of(sampled.answer()),
                AnswerRecord.of(sampled.answer()));
    }

    public Iteration.Sampled toCore() {
        return new Iteration.Sampled(
                fitted.toCore(),
                new Assessment(
                        estimate.toCore(),
                        Lists.map(candidates, CandidateRecord::toCore),
                        doubts.toCore(),
                        findings == null ? null : findings.toCore()),
                AnswerRecord.toCore(curve, answer));
    }
}

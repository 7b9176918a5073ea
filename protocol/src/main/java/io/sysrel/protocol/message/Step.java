package io.sysrel.protocol.message;

import io.sysrel.protocol.format.FieldsRequired;
import io.sysrel.protocol.learning.FittedRecord;
import io.sysrel.protocol.learning.IterationRecord;
import io.sysrel.protocol.learning.SampledRecord;
import io.sysrel.protocol.learning.ScoredRecord;
import io.sysrel.protocol.problem.Problem;

/** The arrows of one iteration. Each carries all that its reader needs, so any replica can answer it. */
public sealed interface Step extends Message {
    /** The iteration's number, from 1. */
    int iteration();

    /** Asks for surrogates of these designs. */
    @FieldsRequired
    record IterationStarted(String studyId, int iteration, Problem problem, IterationRecord started) implements Step {}

    /** Asks for an estimate of Pf on these surrogates. */
    @FieldsRequired
    record SurrogatesFitted(String studyId, int iteration, Problem problem, FittedRecord fitted) implements Step {}

    /** Asks which of these candidates are worth running. */
    @FieldsRequired
    record CandidatesFound(String studyId, int iteration, Problem problem, SampledRecord sampled) implements Step {}

    /** The estimate and the proposed points, with their U_sys and Sobol' indices. */
    @FieldsRequired
    record CandidatesScored(String studyId, int iteration, ScoredRecord scored) implements Step {}

    /** A step that would fail again if it were repeated; it ends its study. */
    @FieldsRequired
    record Failed(String studyId, int iteration, String error) implements Step {}
}

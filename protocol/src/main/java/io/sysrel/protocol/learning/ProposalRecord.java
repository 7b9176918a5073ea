package io.sysrel.protocol.learning;

import io.sysrel.core.internal.learning.iteration.Iteration;
import java.util.List;

/** A {@link Iteration.Proposal}. */
public record ProposalRecord(PointRecord point, double uSys, List<SobolIndex> sobol) {

    /** One black box's total Sobol' index. */
    public record SobolIndex(String blackBox, double total) {}

    static ProposalRecord of(Iteration.Proposal proposal) {
        return new ProposalRecord(
                PointRecord.of(proposal.point()),
                proposal.uSys(),
                Lists.map(proposal.sobol(), index -> new SobolIndex(index.blackBox(), index.total())));
    }

    Iteration.Proposal toCore() {
        return new Iteration.Proposal(
                point.toCore(),
                uSys,
                Lists.map(sobol, index -> new Iteration.Proposal.SobolIndex(index.blackBox(), index.total())));
    }
}

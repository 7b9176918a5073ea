package io.sysrel.protocol.learning;

import io.sysrel.core.internal.learning.acquisition.Proposal;
import java.util.List;

/** A {@link Proposal}. */
public record ProposalRecord(PointRecord point, double uSys, List<SobolIndex> sobol) {

    /** One black box's total Sobol' index. */
    public record SobolIndex(String blackBox, double total) {}

    static ProposalRecord of(Proposal proposal) {
        return new ProposalRecord(
                PointRecord.of(proposal.point()),
                proposal.uSys(),
                Lists.map(proposal.sobol(), index -> new SobolIndex(index.blackBox(), index.total())));
    }

    Proposal toCore() {
        return new Proposal(
                point.toCore(),
                uSys,
                Lists.map(sobol, index -> new Proposal.SobolIndex(index.blackBox(), index.total())));
    }
}

package io.sysrel.core.internal.learning;

import java.util.List;

/** A point worth running, with its U_sys and the total Sobol' index of each black box there. */
public record Proposal(Point point, double uSys, List<SobolIndex> sobol) {

    /** The share of the system's variance that goes with one black box's uncertainty. */
    public record SobolIndex(String blackBox, double total) {}
}

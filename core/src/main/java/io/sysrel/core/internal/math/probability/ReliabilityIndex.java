package io.sysrel.core.internal.math.probability;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The generalised reliability index {@code beta = -Phi^-1(Pf)} (Ditlevsen 1979), and its inverse. */
public final class ReliabilityIndex {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private ReliabilityIndex() {}

    public static double of(double probability) {
        return NORMAL.inverseSurvivalProbability(probability);
    }

    /** The probability beyond a plane at this distance from the origin of standard normal space. */
    public static double probabilityBeyond(double beta) {
        return NORMAL.survivalProbability(beta);
    }
}

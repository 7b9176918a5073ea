package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.rareevent.SubsetSimulation;

/** How far subset simulation may be off. */
final class SubsetError {
    private SubsetError() {}

    /**
     * Four standard errors of the logarithm of a probability, by Au and Beck's formula with the states of each chain taken as
     * wholly correlated, and the levels as independent.
     */
    static double ofLogarithm(double probability, int samplesPerLevel) {
        int length = SubsetSimulation.USUAL_CHAIN_LENGTH;
        double levels = Math.ceil(-Math.log(probability) / Math.log(length));
        return 4 * Math.sqrt(levels * (length - 1) * length / samplesPerLevel);
    }
}

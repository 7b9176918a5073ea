package io.sysrel.core.internal.math.rareevent;

/** How hard an event is looked for before its probability is estimated. */
public enum Effort {
    /** Enough to steer learning, where a mode that one iteration misses is found by the next. */
    QUICK(640, 1, 4, 0.1),
    /** For figures that are reported, or on which a study stops. */
    THOROUGH(2560, 3, 16, 0.025);

    public final int samplesPerLevel;

    /** How often the importance density is refitted to its own samples. */
    final int adaptations;

    final int blocksPerAdaptation;

    /** The coefficient of variation of a figure that only steers or bounds. The thorough one is 0.01 or less in beta. */
    public final double roughCov;

    Effort(int samplesPerLevel, int adaptations, int blocksPerAdaptation, double roughCov) {
        this.roughCov = roughCov;
        this.samplesPerLevel = samplesPerLevel;
        this.adaptations = adaptations;
        this.blocksPerAdaptation = blocksPerAdaptation;
    }
}

package io.sysrel.core.internal.rareevent;

/** How hard an event is looked for before its probability is estimated. */
public enum Effort {
    /** Enough to steer learning, where a mode that one iteration misses is found by the next. */
    QUICK(640, 1, 4),
    /** For figures that are reported, or on which a study stops. */
    THOROUGH(2560, 3, 16);

    final int samplesPerLevel;

    /** How often the importance density is refitted to its own samples. */
    final int adaptations;

    final int blocksPerAdaptation;

    Effort(int samplesPerLevel, int adaptations, int blocksPerAdaptation) {
        this.samplesPerLevel = samplesPerLevel;
        this.adaptations = adaptations;
        this.blocksPerAdaptation = blocksPerAdaptation;
    }
}

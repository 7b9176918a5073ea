package io.sysrel.core.internal.learning.iteration;

import io.sysrel.core.Settings;
import java.util.List;

/**
 * What an iteration is for.
 *
 * @param precise whether it must give the final estimate, even if the surrogates are not good enough
 * @param settings those in force, so that a study resumed with others knows that its last estimate is out of date
 * @param costs of a run of each black box, relative to one another; empty where they count alike
 */
public record Plan(boolean precise, Settings settings, List<Double> costs) {
    public Plan(boolean precise, Settings settings) {
        this(precise, settings, List.of());
    }
}

package io.sysrel.core.internal.system;

import io.sysrel.core.probability.JointDistribution;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a study is asked besides its failure probability.
 *
 * @param variation null unless a constant is varied
 * @param parameters null where no sensitivities are wanted
 * @param allowingForSamples the inputs where each fit allows for its sample, as if that were so many times as large; null if
 *     that is not asked. It throws {@link IllegalArgumentException} where it cannot be done.
 */
public record Questions(
        @Nullable Variation variation,
        @Nullable Parameters parameters,
        @Nullable DoubleFunction<JointDistribution> allowingForSamples) {
    public static final Questions NONE = new Questions(null, null, null);
}

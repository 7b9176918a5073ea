package io.sysrel.core.internal.system;

import org.jspecify.annotations.Nullable;

/**
 * What a study is asked besides its failure probability.
 *
 * @param variation null unless a constant is varied
 * @param parameters null where no sensitivities are wanted
 */
public record Questions(
        @Nullable Variation variation, @Nullable Parameters parameters) {
    public static final Questions NONE = new Questions(null, null);
}

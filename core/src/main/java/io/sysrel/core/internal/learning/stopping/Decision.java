package io.sysrel.core.internal.learning.stopping;

import io.sysrel.core.internal.runs.design.Run.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a stopping rule wants next. */
public sealed interface Decision {

    /** Run these points, as far as the budget goes, then iterate. There may be none. */
    record Enrich(List<Point> points) implements Decision {}

    /** Iterate once more for the final estimate, on the surrogates as they are. */
    record Finalise() implements Decision {}

    /**
     * End on the last iteration's estimate.
     *
     * @param unmetGoal completes "the study stopped before ..."; null if the rule was met
     * @param warnings about the rule itself
     */
    record Stop(@Nullable String unmetGoal, List<String> warnings) implements Decision {}
}

package io.sysrel.core.internal.learning;

import io.sysrel.core.Status;
import java.util.List;

/** What a study does next. */
public sealed interface Decision {

    /** Evaluate the points, of which there may be none, then iterate under the plan. */
    record Continue(List<Point> points, Plan plan) implements Decision {}

    /** End the study; the warnings say why where that is not plain. */
    record Finish(Status status, List<String> warnings) implements Decision {}
}

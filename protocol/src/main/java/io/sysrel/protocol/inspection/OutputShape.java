package io.sysrel.protocol.inspection;

import io.sysrel.core.internal.problem.system.Signature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An output as it is declared: a list of this length, or without one a number. */
public record OutputShape(String name, @Nullable Integer length) {
    /** Those behind a model's output names, in which a list has a name for each element. */
    public static List<OutputShape> of(List<String> outputs) {
        return Signature.spans(outputs).stream()
                .map(span -> new OutputShape(span.name(), span.list() ? span.length() : null))
                .toList();
    }
}

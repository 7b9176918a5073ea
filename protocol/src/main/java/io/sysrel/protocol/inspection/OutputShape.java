package io.sysrel.protocol.inspection;

import io.sysrel.core.internal.system.ListNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An output as it is declared: a list of this length, or without one a number. */
public record OutputShape(String name, @Nullable Integer length) {
    /** Those behind a model's output names, in which a list has a name for each element. */
    public static List<OutputShape> of(List<String> outputs) {
        Map<Integer, ListNames.Span> lists =
                ListNames.lists(outputs).stream().collect(Collectors.toMap(ListNames.Span::first, list -> list));
        List<OutputShape> declared = new ArrayList<>();
        for (int k = 0; k < outputs.size(); ) {
            ListNames.Span list = lists.get(k);
            declared.add(
                    list == null ? new OutputShape(outputs.get(k), null) : new OutputShape(list.name(), list.length()));
            k += list == null ? 1 : list.length();
        }
        return declared;
    }
}

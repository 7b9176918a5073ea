package io.sysrel.protocol.learning;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Maps the elements of a list, which every record here does. */
public final class Lists {

    private Lists() {}

    /** A list that an earlier release did not store counts as empty. */
    public static <A, B> List<B> map(@Nullable List<A> list, Function<A, B> mapper) {
        return list == null ? List.of() : list.stream().map(mapper).toList();
    }
}

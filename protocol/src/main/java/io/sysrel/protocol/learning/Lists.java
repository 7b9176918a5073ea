package io.sysrel.protocol.learning;

import java.util.List;
import java.util.function.Function;

/** Maps the elements of a list, which every record here does. */
public final class Lists {

    private Lists() {}

    public static <A, B> List<B> map(List<A> list, Function<A, B> mapper) {
        return list.stream().map(mapper).toList();
    }
}

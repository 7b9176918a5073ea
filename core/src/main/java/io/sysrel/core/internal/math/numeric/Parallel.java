package io.sysrel.core.internal.math.numeric;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Work on all cores, cut into pieces that do not depend on how many there are, with results in order. */
public final class Parallel {

    /** Samples per block: long enough for vector instructions, short enough to stay in the cache. */
    public static final int BLOCK = 512;

    private Parallel() {}

    /** Work on the items {@code from} (inclusive) to {@code to} (exclusive). */
    @FunctionalInterface
    public interface Range {
        void run(int from, int to);
    }

    public static <T> List<T> map(int count, IntFunction<T> work) {
        return IntStream.range(0, count).parallel().mapToObj(work).toList();
    }

    public static void blocks(int count, Range work) {
        if (count <= BLOCK) {
            work.run(0, count);
            return;
        }
        IntStream.range(0, (count + BLOCK - 1) / BLOCK)
                .parallel()
                .forEach(block -> work.run(block * BLOCK, Math.min(count, (block + 1) * BLOCK)));
    }
}

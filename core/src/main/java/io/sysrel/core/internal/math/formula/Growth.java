package io.sysrel.core.internal.math.formula;

import java.util.IdentityHashMap;
import java.util.List;

/**
 * Bounds what a short text can grow into. Arithmetic on a list repeats for each element, and a named formula is written out
 * wherever it is read, so that forty names which each read the one before twice would never finish.
 */
final class Growth {
    /** Above what the longest formula has by itself. */
    static final int MOST_TERMS = 2_000_000;

    static final int DEEPEST = 1000;

    private record Extent(long terms, int depth) {}

    private final IdentityHashMap<Expression, Extent> measured = new IdentityHashMap<>();
    private long made;

    /** Counts new terms, and says whether there are still few enough. */
    boolean allows(long terms) {
        made += terms;
        return made <= MOST_TERMS;
    }

    /** Whether a formula is within the limits once it is written out. */
    boolean allows(Expression formula) {
        Extent extent = extent(formula);
        return extent.terms() <= MOST_TERMS && extent.depth() <= DEEPEST;
    }

    private Extent extent(Expression formula) {
        Extent known = measured.get(formula);
        if (known != null) {
            return known;
        }
        List<Expression> parts = formula instanceof Expression.Apply apply
                ? apply.operands()
                : formula instanceof Expression.Elements list ? list.items() : List.of();
        long terms = 1;
        int depth = 0;
        for (Expression part : parts) {
            Extent own = extent(part);
            terms = Math.min(MOST_TERMS + 1L, terms + own.terms());
            depth = Math.max(depth, own.depth());
        }
        Extent extent = new Extent(terms, depth + 1);
        if (!parts.isEmpty()) {
            measured.put(formula, extent);
        }
        return extent;
    }
}

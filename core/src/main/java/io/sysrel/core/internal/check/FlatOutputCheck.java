package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;

/**
 * A fine search, right in to the centre, of a black box whose runs have all given one value. It may only be saying pass
 * or fail, and then nothing hints at where it fails.
 */
public final class FlatOutputCheck implements Check {
    /** On a line, this many runs leave gaps of about a third of a standard deviation. */
    private static final int RUNS = 24;

    /** Narrow enough that the count of runs, not the gap, ends the search. */
    private static final double NARROW_GAP = 0.15;

    /** With no failure in sight, the search goes as far out as a common target in design codes, and no further. */
    private static final double FURTHEST_BETA = 3.5;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        int runs = RUNS - subject.design().count(Purpose.EXPLORATION);
        if (subject.emulator().flat() && runs > 0) {
            double beta = Math.min(subject.beta(), FURTHEST_BETA);
            coverage.explore(
                    GapCheck.options(subject, beta, (k, seed) -> seed.uniform().nextDouble()), runs, NARROW_GAP);
        }
    }
}

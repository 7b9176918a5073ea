package io.sysrel.benchmarks;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.learning.Timeline;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.nio.file.Path;
import java.util.List;

/** A problem's true Pf, and the coefficient of variation to which that is known. */
record Reference(double pf, double cov) {
    /** Fine enough not to matter beside a study's own sampling. */
    private static final double DIRECT_COV = 0.002;

    /** By simulating the problem's formulas directly. */
    static Reference simulated(Path file) {
        Problem problem = ProblemReader.read(file, List.of("analysis.learn=models", "analysis.cov=" + DIRECT_COV));
        return new Reference(
                Trial.of(problem, new Reference(0, 0), Timeline.inOrder(), scored -> {})
                        .estimate()
                        .pf(),
                DIRECT_COV);
    }

    /** Whether an interval reaches it, give or take two of its standard errors and the rounding of its file. */
    boolean isIn(Interval interval) {
        double slack = 2 * cov + 1e-5;
        return interval.lower() <= pf * (1 + slack) && pf * (1 - slack) <= interval.upper();
    }
}

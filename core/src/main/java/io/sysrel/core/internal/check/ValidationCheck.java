package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.scenario.Stratum;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs that the surrogates have not seen, until they predict those well. It guards against a fit that is good by
 * accident. While there is a near miss, the runs of {@link NearMissCheck} serve instead.
 */
public final class ValidationCheck implements Check {
    /** Two standardised residuals in a row must be under this. */
    private static final double ACCEPTABLE = 3;

    /** One this small is no luck, and needs no second. */
    private static final double EXACT = 0.05;

    /** A quadratic passes through any three levels of an input, so it takes one more to test it. */
    private static final int LEVELS = 4;

    /** Values closer than this, in standard deviations, are one level. */
    private static final double SAME_LEVEL = 0.2;

    /** Up to this many inputs a quadratic has so few terms that one run more than it has is cheap. */
    private static final int FEW_DIMENSIONS = 3;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        if (coverage.mayValidate()
                && !subject.regions().isEmpty()
                && !validated(subject)
                && NearMissCheck.nearMisses(subject).isEmpty()) {
            coverage.validateAt(subject.regions().get(0).spread());
        }
    }

    /** Whether the latest run was predicted too well for luck, in every output. */
    static boolean exact(Subject subject) {
        return IntStream.range(0, subject.emulator().responses().size()).allMatch(output -> exact(subject, output));
    }

    private static boolean exact(Subject subject, int output) {
        double[] residuals = residuals(subject, output);
        return residuals.length > 0 && residuals[residuals.length - 1] < EXACT;
    }

    private static boolean validated(Subject subject) {
        Design design = subject.design();
        // Earlier runs may have come from another version of the model, which only a new run can show.
        return design.count(Purpose.EARLIER) < design.runs().size()
                && IntStream.range(0, subject.emulator().responses().size())
                        .allMatch(output -> validated(subject, output));
    }

    private static boolean validated(Subject subject, int output) {
        double[] residuals = residuals(subject, output);
        int n = residuals.length;
        int d = subject.box().dimension();
        if (exact(subject, output)) {
            // One that has never missed is a plane.
            return Arrays.stream(residuals).allMatch(residual -> residual < EXACT) || enoughLevels(subject);
        }
        // With few inputs a quadratic fits any small design, so there must be a run to spare beyond its terms.
        boolean runToSpare = d > FEW_DIMENSIONS || subject.design().completed().size() > (d + 1) * (d + 2) / 2;
        return runToSpare
                && n > 1
                && Math.max(residuals[n - 1], residuals[n - 2]) < ACCEPTABLE
                && enoughLevels(subject);
    }

    private static double[] residuals(Subject subject, int output) {
        return subject.emulator().fit().outputs().get(output).residuals();
    }

    private static boolean enoughLevels(Subject subject) {
        BlackBox box = subject.box();
        List<double[]> positions = subject.design().completed().stream()
                .map(run -> box.position(run.inputs()))
                .toList();
        return IntStream.range(0, box.dimension())
                .filter(input -> box.marginal(0, input)
                        .filter(own -> !Stratum.fewValued(own))
                        .isPresent())
                .allMatch(input -> levels(positions.stream()
                                .mapToDouble(position -> position[input])
                                .sorted()
                                .toArray())
                        >= LEVELS);
    }

    private static int levels(double[] sorted) {
        int levels = 0;
        double level = Double.NEGATIVE_INFINITY;
        for (double value : sorted) {
            if (value > level + SAME_LEVEL) {
                level = value;
                levels++;
            }
        }
        return levels;
    }
}

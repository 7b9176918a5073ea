package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.emulator.Fit;

/**
 * Runs that the surrogates have not seen, until they predict those well. It guards against a fit that is good by
 * accident. While there is a near miss, the runs of {@link NearMissCheck} serve instead.
 */
public final class ValidationCheck implements Check {
    /** Two standardised residuals in a row must be under this. */
    private static final double ACCEPTABLE = 3;

    /** One this small is no luck, and needs no second. */
    private static final double EXACT = 0.05;

    /** Up to this many inputs a quadratic has so few terms that one run more than it has is cheap. */
    private static final int FEW_DIMENSIONS = 3;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        if (coverage.mayValidate()
                && !validated(subject)
                && NearMissCheck.nearMisses(subject).isEmpty()) {
            coverage.validateAt(subject.regions().get(0).spread());
        }
    }

    private static boolean validated(Subject subject) {
        Fit fit = subject.emulator().fit();
        Design design = subject.design();
        int d = subject.box().dimension();
        // With few inputs a quadratic fits any small design, so there must be a run to spare beyond its terms.
        boolean runToSpare = d > FEW_DIMENSIONS || fit.runs().completed() > (d + 1) * (d + 2) / 2;
        // Earlier runs may have come from another version of the model, which only a new run can show.
        return design.count(Purpose.EARLIER) < design.runs().size()
                && fit.outputs().stream().allMatch(output -> predictedWell(output.residuals(), runToSpare));
    }

    private static boolean predictedWell(double[] residuals, boolean runToSpare) {
        int n = residuals.length;
        return n > 0
                && (residuals[n - 1] < EXACT
                        || (runToSpare && n > 1 && Math.max(residuals[n - 1], residuals[n - 2]) < ACCEPTABLE));
    }
}

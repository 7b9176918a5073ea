package io.sysrel.core.internal.estimate.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a final estimate shows besides Pf. */
public record Findings(
        List<Mode> modes,
        List<Importance> importance,
        List<Validation> validation,
        @Nullable Boundary boundary,
        List<Behaviour> behaviours,
        List<Group> groups,
        List<Sensitivity> sensitivities,
        List<OutputDistribution> distributions,
        List<Allowance> allowances) {
    /**
     * Pf where the fitted inputs allow for the size of their samples.
     *
     * @param sampleFactor as if those were so many times as large; the first is 1
     * @param upper the end of its interval; for a larger sample, only Pf again
     */
    public record Allowance(double sampleFactor, double pf, double upper) {}

    public Findings with(List<Allowance> found) {
        return new Findings(
                modes, importance, validation, boundary, behaviours, groups, sensitivities, distributions, found);
    }

    /**
     * A way for the system to fail.
     *
     * @param failed the limit states that have failed at its most likely point
     * @param share its part of Pf
     * @param point that point in the user's units, in the order of the inputs
     * @param distance of that point from the origin of standard normal space
     * @param alpha for each input, positive for a resistance; none if the system has failed at the medians
     * @param formPf null where FORM does not apply, and likewise SORM
     */
    public record Mode(
            List<String> failed,
            double share,
            double[] point,
            double distance,
            double[] alpha,
            @Nullable Double formPf,
            @Nullable Double sormPf) {}

    /** How much failure depends on an input; the shares add up to one. */
    public record Importance(String input, double share) {}

    /** One output at each run, beside its prediction from all the other runs. */
    public record Validation(String blackBox, String output, double[] actual, double[] predicted) {}

    /** For two inputs, the system's predicted margin on a grid: {@code margin[i][j]} is at {@code (x[i], y[j])}. */
    public record Boundary(double[] x, double[] y, double[][] margin) {}

    /** Inputs that a copula joins, and their share of importance together. */
    public record Group(List<String> inputs, double share) {}
}

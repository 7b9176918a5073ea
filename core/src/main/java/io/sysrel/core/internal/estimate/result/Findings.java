package io.sysrel.core.internal.estimate.result;

import io.sysrel.core.internal.problem.system.Signature;
import java.util.List;
import java.util.Locale;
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
        List<Allowance> allowances,
        @Nullable Updating updating) {
    /**
     * Pf where the fitted inputs allow for the size of their samples.
     *
     * @param sampleFactor as if those were so many times as large; the first is 1
     * @param upper the end of its interval; for a larger sample, only Pf again
     */
    public record Allowance(double sampleFactor, double pf, double upper) {}

    public Findings with(List<Allowance> found) {
        return new Findings(
                modes,
                importance,
                validation,
                boundary,
                behaviours,
                groups,
                sensitivities,
                distributions,
                found,
                updating);
    }

    public Findings with(Updating found) {
        return new Findings(
                modes,
                importance,
                validation,
                boundary,
                behaviours,
                groups,
                sensitivities,
                distributions,
                allowances,
                found);
    }

    /**
     * What observations have changed.
     *
     * @param prior Pf without them, which is held to no goal
     * @param inputs none if they were not found possible
     * @param cutOff whether a likelihood exceeds its bound where that matters, so that Pf is not known
     */
    public record Updating(Estimate prior, List<UpdatedInput> inputs, List<Unlikely> unlikely, boolean cutOff) {}

    /**
     * An input's distribution, given the observations.
     *
     * @param quantiles at the {@link #SHARES}
     */
    public record UpdatedInput(String name, double mean, double std, double[] quantiles, Bins before, Bins after) {
        public static final List<Double> SHARES = List.of(0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99);
    }

    /** The probability in each of some bins, which divide a range evenly. */
    public record Bins(double from, double to, double[] shares) {}

    /**
     * Observations that the model can hardly explain together.
     *
     * @param possible whether any explanation was found
     * @param chance of one that is as poor, if the model and the inputs are right
     */
    public record Unlikely(List<String> observations, boolean possible, double chance) {}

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

    /**
     * How a black box was found to behave, and how far it was tested.
     *
     * @param tested null if it has no random input
     * @param unseen likewise, and in a result that was stored without it
     */
    public record Behaviour(
            String blackBox,
            @Nullable Tested tested,
            @Nullable Unseen unseen,
            List<Output> outputs) {

        /** How far out its runs go; see {@code Reach.Summary}. */
        public record Tested(double directions, double tails) {}

        /**
         * What so few runs could have missed.
         *
         * @param outliers the largest share of odd answers of which, one time in twenty, they would have met none
         * @param mode the probability of a failure mode that begins just beyond them
         */
        public record Unseen(double outliers, double mode) {}

        /** What the runs have shown of an output. It is smooth until they show otherwise. */
        public enum Form {
            SMOOTH,
            /** One value in every run. */
            CONSTANT,
            /** The least or greatest of several smooth pieces. */
            KINKED,
            JUMPING
        }

        /**
         * One output that a limit state reads. Sizes are in its own units, averaged over the runs.
         *
         * @param noise the standard deviation; zero if none was found
         * @param rounding the step between the values that it can take; zero if none was found
         */
        public record Output(String name, Form form, double noise, double rounding) {}

        /** An output's name as limit states write it. */
        public String label(Output output) {
            return Signature.label(blackBox, output.name());
        }
    }

    /**
     * How a learned output is distributed, beside its limit: the value at which a limit state would fail, all else as it is.
     *
     * @param limitState null if the output only feeds other models
     * @param from with {@code to}, the range that the bins divide evenly
     * @param shares the probability of each bin
     * @param limitShares the same for the limit; none if that is fixed or was not found
     */
    public record OutputDistribution(
            String blackBox,
            String output,
            @Nullable String limitState,
            double from,
            double to,
            double[] shares,
            double[] limitShares,
            @Nullable Double fixedLimit) {}

    /**
     * The derivative of beta by one number of the problem.
     *
     * @param error how far off it may be, through sampling and the surrogates
     * @param gap null if it is known. Otherwise the value and the error are zero, and mean nothing.
     */
    public record Sensitivity(
            String name,
            Kind kind,
            double value,
            double error,
            @Nullable Gap gap) {
        /** Which number of a name is meant. */
        public enum Kind {
            MEAN,
            STD,
            CONSTANT
        }

        /** Why a derivative is not known. */
        public enum Gap {
            /** It moves a black box where no run was made. */
            NEEDS_RUNS,
            /** Pf leaps with it, or it cannot change by a little. */
            NOT_SMOOTH,
            /** The problem has more numbers than are differentiated. */
            TOO_MANY
        }

        /** The name of a constant, or as in {@code load.mean}. */
        public String label() {
            return kind == Kind.CONSTANT ? name : name + "." + kind.name().toLowerCase(Locale.ROOT);
        }

        public static Sensitivity unknown(String name, Kind kind, Gap gap) {
            return new Sensitivity(name, kind, 0, 0, gap);
        }
    }
}

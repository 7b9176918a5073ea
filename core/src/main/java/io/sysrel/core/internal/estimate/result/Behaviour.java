package io.sysrel.core.internal.estimate.result;

import io.sysrel.core.internal.problem.system.Signature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a black box was found to behave, and how far it was tested.
 *
 * @param tested null if it has no random input
 * @param unseen likewise, and in a result that was stored without it
 */
public record Behaviour(
        String blackBox, @Nullable Tested tested, @Nullable Unseen unseen, List<Output> outputs) {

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

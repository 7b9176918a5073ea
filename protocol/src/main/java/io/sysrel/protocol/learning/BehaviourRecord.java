package io.sysrel.protocol.learning;

import io.sysrel.core.internal.estimate.result.Findings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A black box's {@link Findings.Behaviour}. */
public record BehaviourRecord(
        String blackBox, @Nullable Tested tested, @Nullable Unseen unseen, List<Output> outputs) {

    /**
     * How far out its runs go, in standard deviations.
     *
     * @param directions the distance that they pass in 95% of all directions
     * @param tails the normal score that they pass in both tails of every input
     */
    public record Tested(double directions, double tails) {}

    /** What so few runs could have missed: a share of outliers, and the probability of a failure mode beyond them. */
    public record Unseen(double outliers, double mode) {}

    /** How an output was learned. */
    public enum Form {
        SMOOTH,
        CONSTANT,
        KINKED,
        JUMPING
    }

    /** One output, with the standard deviation of its noise and the step of its rounding. */
    public record Output(String name, Form form, double noise, double rounding) {}

    public static BehaviourRecord of(Findings.Behaviour behaviour) {
        Findings.Behaviour.Tested tested = behaviour.tested();
        Findings.Behaviour.Unseen unseen = behaviour.unseen();
        return new BehaviourRecord(
                behaviour.blackBox(),
                tested == null ? null : new Tested(tested.directions(), tested.tails()),
                unseen == null ? null : new Unseen(unseen.outliers(), unseen.mode()),
                Lists.map(
                        behaviour.outputs(),
                        output -> new Output(output.name(), form(output.form()), output.noise(), output.rounding())));
    }

    Findings.Behaviour toCore() {
        return new Findings.Behaviour(
                blackBox,
                tested == null ? null : new Findings.Behaviour.Tested(tested.directions(), tested.tails()),
                unseen == null ? null : new Findings.Behaviour.Unseen(unseen.outliers(), unseen.mode()),
                Lists.map(
                        outputs,
                        output -> new Findings.Behaviour.Output(
                                output.name(), form(output.form()), output.noise(), output.rounding())));
    }

    private static Form form(Findings.Behaviour.Form form) {
        return switch (form) {
            case SMOOTH -> Form.SMOOTH;
            case CONSTANT -> Form.CONSTANT;
            case KINKED -> Form.KINKED;
            case JUMPING -> Form.JUMPING;
        };
    }

    private static Findings.Behaviour.Form form(Form form) {
        return switch (form) {
            case SMOOTH -> Findings.Behaviour.Form.SMOOTH;
            case CONSTANT -> Findings.Behaviour.Form.CONSTANT;
            case KINKED -> Findings.Behaviour.Form.KINKED;
            case JUMPING -> Findings.Behaviour.Form.JUMPING;
        };
    }
}

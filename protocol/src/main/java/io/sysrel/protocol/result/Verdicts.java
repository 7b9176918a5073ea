package io.sysrel.protocol.result;

import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.problem.Problem;
import java.util.List;
import java.util.Optional;

/** Gives a problem's verdicts, and withholds those that its units or its few measurements do not bear out. */
public record Verdicts(Target target, boolean unitsAgree, boolean takesFitOnTrust) {
    /** Empty without a target. */
    public static Optional<Verdicts> of(Problem problem) {
        return Optional.ofNullable(problem.target())
                .map(target -> new Verdicts(target, problem.unitClashes().isEmpty(), problem.takesFitOnTrust()));
    }

    /**
     * The verdict on an interval of Pf.
     *
     * @param allowed the most that Pf may be where fits allow for the size of their samples
     */
    public Verdict at(List<Double> interval, double allowed) {
        return unitsAgree && !overturned(interval.get(1), allowed) ? Verdict.of(interval, target) : Verdict.UNDECIDED;
    }

    /** Whether an interval with this upper end meets the target only if a fit is taken as true. */
    public boolean overturned(double upper, double allowed) {
        return takesFitOnTrust && upper <= target.probability() && allowed > target.probability();
    }
}

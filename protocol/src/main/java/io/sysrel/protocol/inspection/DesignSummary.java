package io.sysrel.protocol.inspection;

import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A problem's design questions in words. */
public final class DesignSummary {
    private DesignSummary() {}

    /** A line for the target, for what is varied or exceeded, and for each characteristic value; none if there are none. */
    public static List<String> of(Problem problem) {
        List<String> lines = new ArrayList<>();
        Target target = problem.target();
        Vary vary = problem.vary();
        if (target != null) {
            lines.add("The target is " + target.describe() + ".");
        }
        if (vary != null) {
            List<String> following = problem.constantsWithFormulas().following(List.of(vary.constant()));
            lines.add("It varies " + vary.describe(target != null)
                    + (following.size() > 1
                            ? ", and with it " + String.join(", ", following.subList(1, following.size()))
                            : "")
                    + (target == null
                            ? "."
                            : ", to find where the target is just met. Models may be run at any value between."));
        }
        problem.observations()
                .forEach((name, own) -> lines.add("It is given the observation " + name + ": " + own.describe() + "."));
        Optional.ofNullable(problem.exceedance())
                .ifPresent(asked -> lines.add(
                        "It finds the value that " + asked.of().strip() + " exceeds " + asked.rarity() + "."));
        problem.inputs()
                .forEach((name, input) -> Optional.ofNullable(input.characteristic())
                        .ifPresent(own -> lines.add("The characteristic value of " + name + " is "
                                + own.describe(input, problem.constants()) + ".")));
        return lines;
    }
}

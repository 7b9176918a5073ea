package io.sysrel.cli.bridge;

import io.sysrel.protocol.inspection.TrueValues;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.problem.IdleConstants;
import io.sysrel.protocol.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A function's inputs are taken from its parameters, so a misspelt one with a default would go unnoticed. */
final class UnreadInputs {
    private UnreadInputs() {}

    /** A note if nothing reads some of the problem's inputs or, if it has a function, some of its constants. */
    static Optional<String> note(Problem problem) {
        List<String> unread = new ArrayList<>();
        new TrueValues(problem).idleInputs().forEach(input -> unread.add("the input " + input));
        if (problem.models().values().stream().anyMatch(ModelDefinition::needsPython)) {
            IdleConstants.of(problem).forEach(constant -> unread.add("the constant " + constant));
        }
        return unread.isEmpty()
                ? Optional.empty()
                : Optional.of("note: no model or limit state reads " + String.join(" or ", unread)
                        + ". Is a parameter's name misspelt?");
    }
}

package io.sysrel.cli.bridge;

import io.sysrel.protocol.inspection.TrueValues;
import io.sysrel.protocol.problem.Problem;
import java.util.List;
import java.util.Optional;

/** A function's inputs are taken from its parameters, so a misspelt one with a default would go unnoticed. */
final class UnreadInputs {
    private UnreadInputs() {}

    /** A note if nothing reads some of the problem's inputs. */
    static Optional<String> note(Problem problem) {
        List<String> unread = new TrueValues(problem).idleInputs();
        return unread.isEmpty()
                ? Optional.empty()
                : Optional.of("note: no model or limit state reads the input " + String.join(", ", unread)
                        + ". Is a parameter's name misspelt?");
    }
}

package io.sysrel.protocol.problem;

import io.sysrel.core.internal.problem.scenario.InputSurvey;
import io.sysrel.protocol.marginal.InputLaw;
import io.sysrel.protocol.marginal.InputReader;
import java.util.Locale;
import java.util.Optional;

/**
 * A parameter that is a formula of other inputs, and that some of their values take out of its range.
 *
 * @param fault starts with the parameter's key, and ends with such values
 * @param probability roughly, that this or any other such parameter is out of range
 */
public record OutOfRange(String input, String fault, double probability) {
    /** More likely than this, it would spoil most studies, so the problem is refused before any run is spent. */
    static final double REFUSED = 1e-4;

    public static Optional<OutOfRange> find(Problem problem) {
        if (problem.inputs().values().stream()
                .allMatch(input -> input.formulas().isEmpty())) {
            return Optional.empty();
        }
        return new InputSurvey(problem.distribution()).undefined().map(found -> {
            InputLaw law = problem.law(found.input());
            return new OutOfRange(
                    found.input(),
                    fault(law, found.given()) + InputReader.where(law, found.given()),
                    found.probability());
        });
    }

    private static String fault(InputLaw law, double[] at) {
        try {
            var unused = law.marginal(at);
            return "has no value";
        } catch (IllegalArgumentException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** The fault with its probability and the remedy. */
    String rule() {
        return String.format(
                Locale.ROOT,
                "%s. That has a probability of about %.1g; truncate those inputs, or guard the formula with max() or if()",
                fault,
                probability);
    }

    public String warning() {
        return "In inputs." + input + ", " + rule() + ".";
    }
}

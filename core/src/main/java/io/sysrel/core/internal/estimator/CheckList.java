package io.sysrel.core.internal.estimator;

import io.sysrel.core.internal.check.Check;
import java.util.List;
import java.util.stream.Stream;

/**
 * The checks of a method, by when they are due.
 *
 * @param searches are made as soon as Pf is roughly known, since what they find would waste later runs
 * @param checks are made after them, once the error meets the goal
 * @param ifLoose are made last, and only if the error is still too large to rule out noise
 * @param ifTight are made last otherwise
 * @param ifMet take the place of all those to show only that a target is met
 * @param ifNotMet and these to show that it is not, for which no hidden mode matters, since one could only add to Pf
 */
public record CheckList(
        List<Check> searches,
        List<Check> checks,
        List<Check> ifLoose,
        List<Check> ifTight,
        List<Check> ifMet,
        List<Check> ifNotMet) {
    List<Check> all(boolean loose) {
        return Stream.of(searches, checks, loose ? ifLoose : ifTight)
                .flatMap(List::stream)
                .toList();
    }

    /** The same with one more check, before the others that follow the searches. */
    CheckList with(Check check) {
        return new CheckList(
                searches, Stream.concat(Stream.of(check), checks.stream()).toList(), ifLoose, ifTight, ifMet, ifNotMet);
    }
}

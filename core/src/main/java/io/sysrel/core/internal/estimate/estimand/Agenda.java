package io.sysrel.core.internal.estimate.estimand;

import java.util.List;
import java.util.stream.Stream;

/**
 * The estimands that a question needs now. Each must meet its goal and pass its checks before the answer is final.
 *
 * @param leading those that get their runs first, in this order
 * @param others those that get theirs in any order
 * @param headline the one whose progress is shown. Unless it is also among those, it is only run once at its station.
 */
public record Agenda(List<Estimand> leading, List<Estimand> others, Estimand headline) {
    /** That of one estimand. */
    public static Agenda of(Estimand only) {
        return new Agenda(List.of(only), List.of(), only);
    }

    Stream<Estimand> all() {
        return Stream.concat(leading.stream(), others.stream());
    }
}

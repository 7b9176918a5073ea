package io.sysrel.core.internal.learning.stopping;

import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import java.util.List;

/**
 * A study's iterations so far.
 *
 * @param runs how many evaluations had been made at each
 */
public record History(List<Scored> iterations, List<Integer> runs) {

    public Scored last() {
        return iterations.get(iterations.size() - 1);
    }
}

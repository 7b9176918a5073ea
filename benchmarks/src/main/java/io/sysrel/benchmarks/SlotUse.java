package io.sysrel.benchmarks;

import io.sysrel.core.internal.learning.Timeline;
import io.sysrel.core.internal.math.numeric.Seed;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How a study used its slots on a pretended clock.
 *
 * @param busy the share of the slots' time until the last start
 */
record SlotUse(double busy, double seconds) {
    /** What an iteration is taken to last, which is about what one does on Kafka with two cores. */
    private static final double STEP_SECONDS = 1;

    /** A clock on which each run takes one of these times, drawn at random. */
    static Timeline timeline(List<Double> runSeconds, long seed) {
        UniformRandomProvider random = new Seed(seed).and("run times").uniform();
        return new Timeline(run -> runSeconds.get(random.nextInt(runSeconds.size())), STEP_SECONDS);
    }

    static SlotUse of(Timeline timeline, int slots) {
        return new SlotUse(timeline.busyShare(slots), timeline.now());
    }
}

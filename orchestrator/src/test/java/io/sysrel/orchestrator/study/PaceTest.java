package io.sysrel.orchestrator.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    @Test
    void theTimeLeftFollowsTheLaterHalfOfTheRuns() {
        Pace first = Pace.UNKNOWN.with(0, 10);
        assertThat(first.secondsFor(5)).isEmpty();
        assertThat(first.with(1_000, 10).secondsFor(5)).as("no run in between").isEmpty();
        // A minute for each run up to the twentieth, and ten seconds from there on.
        assertThat(first.with(600_000, 20).secondsFor(5)).contains(300L);
        assertThat(first.with(600_000, 20).with(700_000, 30).with(800_000, 40).secondsFor(5))
                .contains(50L);
    }
}

package io.sysrel.core.internal.learning.stopping;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.iteration.Iteration.Plan;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class BetaStableTest {
    private static final Settings SETTINGS = Study.PAPER;

    private static Scored scored(double beta, boolean precise) {
        Estimate estimate = ErrorBudget.NONE.estimate(Study.tail(beta), 0.01, null);
        return new Scored(1, new Plan(precise, SETTINGS), estimate, List.of(), null, Caveats.NONE, List.of(), null);
    }

    private static History history(double... betas) {
        return new History(
                new ArrayList<>(Arrays.stream(betas)
                        .mapToObj(beta -> scored(beta, false))
                        .toList()),
                List.of());
    }

    @Test
    void itTakesThreeSmallChangesInARow() {
        StoppingRule rule = new BetaStable(3);
        assertThat(rule.decide(history(3, 3.01, 3), SETTINGS, true)).isInstanceOf(Decision.Enrich.class);
        assertThat(rule.decide(history(3, 3, 3, 3.02, 3.02), SETTINGS, true)).isInstanceOf(Decision.Enrich.class);
        assertThat(rule.decide(history(2, 3, 3.01, 3, 3.01), SETTINGS, true)).isInstanceOf(Decision.Finalise.class);
    }

    @Test
    void itStopsOnlyOnAFinalEstimateUnderThePresentSettings() {
        StoppingRule rule = new BetaStable(3);
        History history = history(2, 3);
        assertThat(rule.decide(history, SETTINGS, false)).isInstanceOf(Decision.Finalise.class);
        history.iterations().add(scored(3, true));
        assertThat(((Decision.Stop) rule.decide(history, SETTINGS, false)).unmetGoal())
                .isEqualTo("beta had settled");
        assertThat(rule.decide(history, SETTINGS.withCov(0.001), false)).isInstanceOf(Decision.Finalise.class);
    }
}

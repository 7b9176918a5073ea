package io.sysrel.core.internal.estimate.error;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GoalTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.05, 0.3})
    void anAccuracyLeavesRoomForSamplingAndHiddenProbabilityTogether(double accuracy) {
        Goal goal = new Goal(ADAPTIVE.withAccuracy(accuracy).withCov(0.2));
        double pf = 1e-4;
        Interval spent = ErrorBudget.ofSurrogates(0, 0)
                .plusUnknown(goal.hiddenAllowance(pf), 0)
                .interval(pf, goal.cov());
        assertThat(goal.width()).isCloseTo(accuracy, within(1e-15));
        assertThat(ErrorBudget.halfWidth(pf, spent)).isBetween(accuracy / 2, accuracy);
    }

    @Test
    void anAccuracyNeverCoarsensTheSamplingThatWasAskedFor() {
        assertThat(new Goal(ADAPTIVE.withAccuracy(0.3).withCov(0.002)).cov()).isEqualTo(0.002);
    }

    @Test
    void howeverLooseTheGoalNoModeOfMoreThanATenthGoesUnseen() {
        assertThat(new Goal(ADAPTIVE.withTolerance(0.5)).unseen(1e-3)).isCloseTo(1e-4, within(1e-15));
        assertThat(new Goal(ADAPTIVE.withTolerance(0.001)).unseen(1e-3)).isCloseTo(1e-5, within(1e-15));
    }

    @Test
    void onlyAVerdictWeighsAModeAgainstTheTarget() {
        Settings targeted = ADAPTIVE.withTarget(1e-3);
        assertThat(new Goal(targeted).unseen(1e-8)).isCloseTo(1e-9, withinPercentage(1e-6));
        assertThat(new Goal(targeted.untilVerdict()).unseen(1e-8)).isCloseTo(1e-4, withinPercentage(1e-6));
        assertThat(new Goal(targeted.untilVerdict()).unseen(0.5)).isCloseTo(0.05, withinPercentage(1e-6));
    }

    @Test
    void withNoFailureFoundTheSearchStillHasAnEnd() {
        assertThat(new Goal(ADAPTIVE).unseen(0)).isEqualTo(RareEvent.FLOOR);
    }

    @Test
    void theWidthThatWillDoGrowsWithTheRunsUpToATenth() {
        assertThat(Vectors.of(4, k -> Goal.sufficientWidth(15 * k, false)))
                .containsExactly(new double[] {0, 0.05, 0.1, 0.1}, within(1e-15));
        assertThat(Goal.sufficientWidth(0, true)).isEqualTo(0.1);
    }
}

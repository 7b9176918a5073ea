package io.sysrel.core.internal.estimate.estimand;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.check.DueChecks;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** When a study goes on, and what its interval allows for, on fixed designs. */
class ReviewTest {
    private static final String WAVE = "2.5 - x1 + 0.5*sin(1.5*x2)";
    private static final Study WAVY = Study.normal(2, "g1", WAVE);

    private static Design scattered(Study study, String name, Purpose purpose, int runs) {
        return study.design(
                name,
                purpose,
                IntStream.range(0, runs)
                        .mapToObj(k -> Vectors.times(1.5, new Seed(k).normals(2)))
                        .toArray(double[][]::new));
    }

    private static Review review(Study study, Settings settings, boolean last, Design... designs) {
        return new Review(study.posterior(settings, designs), last, 1, false);
    }

    private static Settings verdict(double target) {
        return ADAPTIVE.withTarget(target).untilVerdict();
    }

    @Test
    void withNoGoalAWiderIntervalWillDoOnceManyRunsHaveGoneIntoIt() {
        assertThat(review(WAVY, ADAPTIVE, false, scattered(WAVY, "g1", Purpose.INITIAL, 20))
                        .passes(Review.Stage.QUICK))
                .isFalse();
        assertThat(review(WAVY, ADAPTIVE, false, scattered(WAVY, "g1", Purpose.ENRICHMENT, 20))
                        .passes(Review.Stage.QUICK))
                .isTrue();
    }

    @Test
    void theSearchForHiddenModesBeginsOncePfIsRoughlyKnown() {
        IntFunction<List<Point>> checks =
                runs -> review(WAVY, ADAPTIVE, false, scattered(WAVY, "g1", Purpose.INITIAL, runs))
                        .shortfall(Review.Stage.QUICK)
                        .caveats()
                        .checks();
        assertThat(checks.apply(8)).isEmpty();
        assertThat(checks.apply(12)).isNotEmpty();
    }

    @Test
    void noVerdictIsGivenWhileEvenTheSizeOfPfIsAGuess() {
        Study two = Study.normal(2, "min(g1, g2)", WAVE, "2 + x1 + 0.1*x2");
        IntFunction<Review> after = runs -> review(
                two,
                verdict(1e-3),
                false,
                scattered(two, "g1", Purpose.INITIAL, runs),
                scattered(two, "g2", Purpose.INITIAL, 9));
        assertThat(after.apply(6).soFar().estimate().interval().lower()).isGreaterThan(0.01);
        assertThat(after.apply(6).passes(Review.Stage.QUICK)).isFalse();
        assertThat(after.apply(12).passes(Review.Stage.QUICK)).isTrue();
    }

    @Test
    void surrogatesThatAreShortOfTheGoalHaveTheirErrorDoubled() {
        Posterior posterior = WAVY.posterior(ADAPTIVE, scattered(WAVY, "g1", Purpose.INITIAL, 14));
        ErrorEstimate errors = ErrorEstimate.of(posterior, false, Effort.QUICK, 1);
        assertThat(errors.interval(DueChecks.NONE).upper() - errors.surrogates().pf())
                .isGreaterThanOrEqualTo(2 * errors.surrogates().budget().up());
    }

    @Test
    void aVerdictsIntervalAllowsForWhatItDidNotSearch() {
        Study rare = Study.normal(1, "g1", "5.5 - x1");
        Interval interval = rare.run(verdict(1e-3)).last().estimate().interval();
        assertThat(interval.upper()).isBetween(0.9e-4, 1e-3);
    }

    @Test
    void aPfFarBelowTheTargetOfAVerdictIsSampledCoarsely() {
        assertThat(new Goal(verdict(1e-3)).cov(1e-9)).isEqualTo(0.1);
        assertThat(new Goal(verdict(1e-3)).cov(5e-4)).isEqualTo(0.01);
        assertThat(new Goal(ADAPTIVE).cov(1e-9)).isEqualTo(0.01);
    }

    @Test
    void aStudyThatIsCutShortGivesNoVerdictWhileChecksAreDue() {
        Study plane = Study.normal(1, "g1", "4 - x1");
        Design unconfirmed = plane.design("g1", Purpose.INITIAL, Study.line(-4, -Math.E, -1, 0, 1, 2, 3.9));
        FinalEstimate last = review(plane, verdict(tail(3)), true, unconfirmed).finished();
        assertThat(last.caveats().checks()).isNotEmpty();
        assertThat(Verdict.of(last.estimate().interval(), tail(3))).isEqualTo(Verdict.UNDECIDED);
    }
}

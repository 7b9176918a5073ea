package io.sysrel.core.internal.estimate.check;

import static io.sysrel.core.internal.estimate.check.OneCheck.PLANE;
import static io.sysrel.core.internal.estimate.check.OneCheck.after;
import static io.sysrel.core.internal.estimate.check.OneCheck.initial;
import static io.sysrel.core.internal.estimate.check.OneCheck.places;
import static io.sysrel.core.internal.fixture.Study.join;
import static io.sysrel.core.internal.fixture.Study.line;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Judgement;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Each rule of validation, on a design that needs it and on one that does not. */
class ValidationTest {
    private static final Study CURVED = Study.normal(1, "g1", "3 - x1 + 0.2*sin(1.5*(x1 - 3))");

    private final OneCheck validation = new OneCheck(Validation::apply);

    @Test
    void aModeIsRunAtAndBehindItsDesignPointAndIsUnknownUntilThen() {
        Design design = initial(PLANE, -1, -1 / Math.E, 0, 0.5, 1);
        DueChecks due = validation.due(PLANE, tail(3), design);
        assertThat(places(due)[0]).isBetween(3.0, 3.1);
        assertThat(tail(places(due)[1]) / tail(3)).isBetween(0.01, 0.1);
        assertThat(due.points()).hasSize(2);
        assertThat(due.unknownSafe()).isCloseTo(tail(1), withinPercentage(1));
        assertThat(due.unknownFailed()).isCloseTo(tail(3), withinPercentage(30));
        assertThat(validation.due(PLANE, tail(3), after(PLANE, design, due))).isEqualTo(DueChecks.NONE);
    }

    @Test
    void eachModeIs() {
        Study twoSided = Study.normal(1, "g1", "9 - x1^2");
        assertThat(places(validation.due(twoSided, 2 * tail(3), initial(twoSided, -2, -1, 0, 1 / Math.E, 1, 2))))
                .containsExactly(new double[] {-3.9, -3.05, 3.05, 3.9}, within(0.1));
    }

    @Test
    void aRunFarBehindWillDoOnlyIfItIsPredictedExactly() {
        double[] far = {-2, -Math.PI / 3, 0, 1, Math.E, 3, 6, Math.sqrt(5)};
        assertThat(validation.due(PLANE, tail(3), initial(PLANE, far))).isEqualTo(DueChecks.NONE);
        assertThat(places(validation.due(CURVED, tail(3), initial(CURVED, far))))
                .containsExactly(new double[] {3.9}, within(0.2));
    }

    @Test
    void aRunBehindThatTheOthersDoNotPredictConfirmsNothing() {
        double[] runs = {3.8, 3.05, -Math.PI, -2, -1, 0, 1, 2, Math.E, 1.5, 0.5, -0.5};
        Study softening = Study.normal(1, "g1", "3 - x1 - 0.1*max(0, x1 - 2.8)^3");
        // The default surrogate would give that run a piece of its own.
        Settings smooth = Study.ADAPTIVE.withSurrogate(Settings.Surrogate.PC_KRIGING);
        assertThat(validation.due(PLANE, smooth, tail(3), initial(PLANE, runs))).isEqualTo(DueChecks.NONE);
        assertThat(validation
                        .due(softening, smooth, tail(3), initial(softening, runs))
                        .unknownFailed())
                .isPositive();
    }

    @Test
    void nothingIsAskedForWhereARunIsPendingOrHasCrashed() {
        Design design = initial(PLANE, -1, -1 / Math.E, 0, 0.5, 1);
        Design crashed = new Design(
                "g1", List.of(new Run(new double[] {2}, Purpose.CHECK, new Run.Outcome.Crashed("no convergence"))));
        assertThat(validation
                        .due(PLANE, tail(3), join(design, Study.pending("g1", line(3.05, 3.9))))
                        .points())
                .isEmpty();
        assertThat(validation.due(PLANE, tail(3), join(design, crashed)).points())
                .isEmpty();
    }

    /** A run on either side of the edge at 3, with at most a fifth of the mode between them. */
    private void assertBrackets(Study study, Settings settings) {
        Design design = initial(study, -3.6, -2, 0, 1, 2, 2.6, 3.4, 3.9, 4.4, 5);
        for (int round = 0; round < 12; round++) {
            design = after(study, design, validation.due(study, settings, tail(3), design));
        }
        double[] x = design.runs().stream().mapToDouble(run -> run.inputs()[0]).toArray();
        double before = DoubleStream.of(x).filter(place -> place <= 3).max().orElseThrow();
        double behind = DoubleStream.of(x).filter(place -> place > 3).min().orElseThrow();
        assertThat(tail(before) - tail(behind)).isLessThan(0.35 * tail(3));
        assertThat(validation.due(study, settings, tail(3), design)).isEqualTo(DueChecks.NONE);
    }

    @Test
    void theEdgeOfAJumpIsBracketed() {
        assertBrackets(Study.normal(1, "g1", "5 + x1/sqrt(99) - if(x1 > 3, 9, 0)"), Study.ADAPTIVE);
    }

    @Test
    void soIsThatOfCrashesWhichMeanFailure() {
        assertBrackets(
                Study.normal(1, "g1", "9 - x1/sqrt(2) + 0*sqrt(3 - x1)"),
                Study.ADAPTIVE.withOnFailedRun(Settings.OnFailedRun.FAILURE));
    }

    @Test
    void aPlaceIsNotCheckedAgainAndAgain() {
        OneCheck insatiable = new OneCheck(subject ->
                subject.ask(new double[] {2 + 1e-3 * subject.design.runs().size()}));
        Design design = initial(PLANE, -Math.PI, 0, 3);
        for (int round = 0; round < 8; round++) {
            design = after(PLANE, design, insatiable.due(PLANE, tail(3), design));
        }
        assertThat(design.count(Purpose.CHECK)).isEqualTo(4);
    }

    @Test
    void aBlackBoxThatAModeHardlyMovesNeedsOnlyItsRunAtTheMedians() {
        Study study = Study.normal(2, "g1 + g2", "0.001*sin(x1)", "3 - x2");
        Posterior posterior = study.posterior(
                Study.ADAPTIVE,
                initial(study, -Math.PI, -1, 0, 1, 2, 3),
                study.design("g2", Purpose.INITIAL, line(-Math.PI, -1, 0, 1, 3.05, 3.9)));
        assertThat(DueChecks.of(posterior, tail(3), CriticalRegion.find(posterior, tail(3), 1), Validation::apply))
                .isEqualTo(DueChecks.NONE);
    }

    @Test
    void aRayPassesOverASliverBesideItsRegion() {
        Margin margin = Margin.of(
                new int[] {0},
                u -> Vectors.of(u.count(), s -> Math.min(3 - u.get(0)[s], Math.abs(u.get(0)[s] - 2.9) - 1e-4)));
        Rows<Standard> points = Rows.of(100, k -> new double[] {k == 0 ? 2.9 : 3 + k / 200.0});
        Ray ray = Ray.into(
                margin,
                new WeightedSample(points, Vectors.filled(100, tail(3) / 100), new Judgement[100]),
                new Seed(1));
        assertThat(ray.front()).isBetween(3.0, 3.1);
        assertThat(ray.depth()).isGreaterThan(1);
    }

    private DueChecks dueForCusp(double clearance) {
        Study cusp = Study.normal(1, "g1", "sqrt(abs(x1 - 0.4) + 0.3) + " + clearance);
        return validation.due(cusp, tail(4), initial(cusp, -4, -3, -2, -1, 0, 1, 2, 3, 4, -2.5));
    }

    @Test
    void aPeakIsRunIfACuspThereCouldFail() {
        assertThat(places(dueForCusp(-0.1))).containsExactly(new double[] {0.4}, within(0.4));
        assertThat(dueForCusp(50).points()).isEmpty();
    }

    @Test
    void runsThatAllCameFromEarlierAreTestedByANewOne() {
        double[][] points = line(-3.6, 0, 3.9, 1, Math.E, -2, 3);
        assertThat(validation
                        .due(PLANE, tail(3), PLANE.design("g1", Purpose.INITIAL, points))
                        .points())
                .isEmpty();
        assertThat(validation
                        .due(PLANE, tail(3), PLANE.design("g1", Purpose.EARLIER, points))
                        .points())
                .hasSize(1);
    }

    @Test
    void aSurrogateThatMissedItsLastRunIsTestedAgain() {
        Study kinked = Study.normal(1, "g1", "min(3 - x1, 7 + 0.1*x1)");
        assertThat(validation
                        .due(kinked, tail(3), initial(kinked, -Math.E, 0, 3.9, 3.05, 1, 2, -2, -5))
                        .points())
                .hasSize(1);
    }
}

package io.sysrel.core.internal.estimate.check;

import static io.sysrel.core.internal.estimate.check.OneCheck.PLANE;
import static io.sysrel.core.internal.estimate.check.OneCheck.after;
import static io.sysrel.core.internal.estimate.check.OneCheck.initial;
import static io.sysrel.core.internal.estimate.check.OneCheck.places;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.runs.design.Design;
import org.junit.jupiter.api.Test;

class ReplicationTest {
    private static final double[] FEW = {-Math.PI, -1.5, 0, 1.5, 3};

    private final OneCheck replication = new OneCheck(subject -> Replication.apply(subject, true));

    @Test
    void whatLooksLikeNoiseIsRunAgainRightBesideTwoRunsAndThenTwoMore() {
        Study noisy = Study.normal(1, "g1", "3 - x1 + 0.1*sin(9876.5*x1^3)");
        Design design = initial(noisy, Vectors.of(17, k -> k / 2.0 - 4));
        DueChecks due = replication.due(noisy, tail(3), design);
        assertThat(places(due)).containsExactly(new double[] {3.47, 3.97}, within(1e-6));
        Design confirmed = after(noisy, design, due);
        DueChecks more = replication.due(noisy, tail(3), confirmed);
        assertThat(places(more)).containsExactly(new double[] {2.47, 2.97}, within(1e-6));
        assertThat(replication
                        .due(noisy, tail(3), after(noisy, confirmed, more))
                        .points())
                .isEmpty();
    }

    @Test
    void whatLooksLikeCurvatureGetsOneTwin() {
        Study curved = Study.normal(1, "g1", "3 - x1 + 0.1*sin(x1)");
        DueChecks due = replication.due(curved, tail(3), initial(curved, FEW));
        assertThat(places(due)).containsExactly(new double[] {2.97}, within(1e-6));
        assertThat(replication
                        .due(curved, tail(3), after(curved, initial(curved, FEW), due))
                        .points())
                .isEmpty();
    }

    @Test
    void soDoesAnOutputThatIsRounded() {
        Study rounded = Study.normal(1, "g1", "floor(100*(3 - x1 + 0.3*sin(x1)))/100");
        Design design = initial(rounded, -Math.PI, -2.3, -1.5, 0, 0.7, 1.5, 3);
        DueChecks due = replication.due(rounded, tail(3), design);
        assertThat(due.points()).hasSize(1);
        assertThat(replication
                        .due(rounded, tail(3), after(rounded, design, due))
                        .points())
                .isEmpty();
    }

    @Test
    void aMissAmongTheSmallestOfOutputsThatSpanDecadesIsNotFaint() {
        Study life = Study.normal(1, "g1", "1e6*exp(-2*x1 + 0.2*sin(5*x1)*(x1 > -1))");
        Posterior posterior = life.posterior(Study.ADAPTIVE, initial(life, -5, -3.6, 0, 1, 1.5, 2, 2.5, 3, 3.6, 4));
        assertThat(posterior.emulators().get(0).pieces()).anyMatch(piece -> !piece.exact());
    }

    @Test
    void aPlaneGetsNone() {
        assertThat(replication.due(PLANE, tail(3), initial(PLANE, FEW)).points())
                .isEmpty();
    }

    @Test
    void farRunsThatPredictEachOtherButNotTheMediansDoNotMakeAResponseExact() {
        Study bump = Study.normal(1, "g1", "3 - x1 + 0.3*sin(x1) + 0.5*cos(x1)");
        Surrogate surrogate = bump.posterior(Study.ADAPTIVE, initial(bump, 0, -4.2, -4.1, -4, -3.9, 3.9, 4, 4.1, 4.2))
                .emulators()
                .get(0)
                .pieces()
                .get(0);
        assertThat(surrogate.leaveOneOutMisses())
                .filteredOn(Surrogate.Miss::faint)
                .hasSizeGreaterThan(4);
        assertThat(surrogate.exact()).isFalse();
    }
}

package io.sysrel.core.internal.learning.method;

import static io.sysrel.core.internal.fixture.Study.FOUR_BRANCH;
import static io.sysrel.core.internal.fixture.Study.FOUR_BRANCH_PF;
import static io.sysrel.core.internal.fixture.Study.PAPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Status;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.learning.Next;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaperMethodTest {

    @Test
    void pcKrigingSolvesTheFourBranchesWithoutEnrichingThePlanes() {
        Loop.Outcome outcome = FOUR_BRANCH.run(PAPER);

        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.finish().warnings()).singleElement().asString().contains("sampling only");
        assertThat(outcome.last().estimate().pf()).isCloseTo(FOUR_BRANCH_PF, withinPercentage(4));
        assertThat(outcome.last().estimate().surrogateError()).isNull();
        assertThat(outcome.designs().subList(2, 4))
                .allMatch(design -> design.runs().size() == 5);
        assertThat(outcome.evaluations()).isLessThanOrEqualTo(33);
    }

    @Test
    void stopsWhereBetaIsZero() {
        Loop.Outcome outcome = Study.normal(2, "g1", "x1 + 0.01*sin(x2)").run(PAPER);

        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.last().estimate().pf()).isCloseTo(0.5, withinPercentage(4));
    }

    @Test
    void noInitialPointLeavesTheSupport() {
        Study study = Study.of(
                List.of(Marginals.uniform(2, 3), Marginals.lognormalOfMoments(1, 0.5)), List.of(), "g1", "x1 - x2");
        for (var settings : List.of(PAPER, Study.ADAPTIVE)) {
            var start = (Next.Evaluate) study.learner(settings)
                    .ask(State.start(List.of(new Design("g1", List.of()))), Study.STOPPED_CLOCK);

            assertThat(start.batch().newRuns())
                    .isNotEmpty()
                    .allMatch(point -> point.inputs()[0] > 2 && point.inputs()[0] < 3 && point.inputs()[1] > 0);
        }
    }
}

package io.sysrel.core.internal.learning.acquisition;

import static io.sysrel.core.internal.fixture.Study.line;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.List;
import org.junit.jupiter.api.Test;

class UncertaintyReductionTest {
    private static final Study STUDY = Study.normal(1, "min(g1, g2)", "1 + sin(2*x1)", "1 + cos(2*x1)");
    private static final Design G1 =
            STUDY.design("g1", Purpose.INITIAL, line(-4, -3, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 4));
    private static final Design G2 =
            STUDY.design("g2", Purpose.INITIAL, line(-4, -3, -2, -1, -0.5, 0, 0.5, 1, 2, 3, 4));
    private static final int G1_SLOT = 1;
    private static final int G2_SLOT = 2;

    /** Three candidates close together, which outweigh a heavier one far from them. */
    private static final List<Candidate> CANDIDATES = List.of(
            candidate(2.4, 1, G1_SLOT),
            candidate(2.5, 1, G1_SLOT),
            candidate(2.6, 1, G1_SLOT),
            candidate(-2.5, 2, G1_SLOT));

    private static Candidate candidate(double u, double weight, int suspect) {
        return new Candidate(new double[] {u}, weight, new int[] {suspect});
    }

    private static List<Proposal> propose(int batch, Design first, List<Candidate> candidates) {
        return new UncertaintyReduction(batch)
                .propose(STUDY.posterior(Study.ADAPTIVE, first, G2), candidates, List.of());
    }

    private static double[] places(List<Proposal> proposals) {
        return proposals.stream()
                .mapToDouble(proposal -> proposal.point().inputs()[0])
                .toArray();
    }

    @Test
    void theMiddleOfAGroupComesFirstAndThenNotItsNeighbour() {
        assertThat(places(propose(2, G1, CANDIDATES))).containsExactly(2.5, -2.5);
    }

    @Test
    void aPendingRunCountsAsMade() {
        assertThat(places(propose(1, Study.join(G1, Study.pending("g1", line(2.5))), CANDIDATES)))
                .containsExactly(-2.5);
    }

    @Test
    void theBlackBoxToRunIsTheOneThatIsBlamedMost() {
        List<Candidate> candidates = List.of(candidate(1.5, 1, G1_SLOT), candidate(1.5, 3, G2_SLOT));
        assertThat(propose(5, G1, candidates))
                .extracting(proposal -> proposal.point().blackBox())
                .containsExactly("g2", "g1");
    }
}

package io.sysrel.core.internal.learning.acquisition;

import static io.sysrel.core.internal.fixture.Study.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class USysTest {
    private static final Settings KRIGING = Study.PAPER.withSurrogate(Settings.Surrogate.KRIGING);
    private static final double[][] RUNS = line(-4, -2.5, -1, 0, 1.5, 3, 4);
    private static final Study STUDY =
            Study.normal(1, "min(g1, g2)", "2.5 + 0.3*sin(2*x1) - x1", "2 + 0.3*cos(2*x1) + x1");
    private static final Posterior POSTERIOR = STUDY.posterior(
            KRIGING, STUDY.design("g1", Purpose.INITIAL, RUNS), STUDY.design("g2", Purpose.INITIAL, RUNS));

    @Test
    void whereOneLimitStateGovernsItIsThatOnesMeanOverItsDeviation() {
        Surrogate g1 = POSTERIOR.emulators().get(0).responses().get(0).pieces().get(0);
        OutputWarp warp = g1.warp();
        Prediction kriging = g1.predict(Rows.<Physical>single(new double[] {2.3}));
        double u = Math.abs(warp.invert(kriging.mean()[0])) / (warp.scale() * Math.sqrt(kriging.variance()[0]));
        // The deviation of n draws has a relative standard error of 1 / sqrt(2 n).
        assertThat(USys.at(POSTERIOR, Rows.single(new double[] {2.3}), 20_000)[0])
                .isCloseTo(u, withinPercentage(400 / Math.sqrt(40_000)));
    }

    @Test
    void eachPointGoesToTheLimitStateThatGovernsThereAndNoneTwice() {
        List<Proposal> proposals = SobolChoice.propose(POSTERIOR, new Rows<>(line(2.3, 2.3, -1.8, 2.6)), 2);
        assertThat(proposals)
                .extracting(proposal -> proposal.point().blackBox())
                .containsExactly("g1", "g2");
        assertThat(proposals.get(1).sobol().stream()
                        .mapToDouble(Proposal.SobolIndex::total)
                        .toArray())
                .containsExactly(new double[] {0, 1}, within(1e-9));
    }

    @Test
    void theFilterKeepsTheLowestShareAndNothingThatIsCertain() {
        List<Candidate> candidates = Arrays.stream(line(0, 1, 2, 3))
                .map(u -> new Candidate(u, 0.25, new int[0]))
                .toList();
        double[] uSys = {3, 1, USys.CERTAIN, 2};
        assertThat(QuantileFilter.lowest(candidates, uSys, 0.5).values()).isDeepEqualTo(line(1, 3));
        assertThat(QuantileFilter.lowest(candidates, uSys, 1).values()).isDeepEqualTo(line(1, 3, 0));
    }
}

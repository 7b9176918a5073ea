package io.sysrel.core.internal.emulator;

import static io.sysrel.core.internal.fixture.Study.join;
import static io.sysrel.core.internal.fixture.Study.line;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.design.TwoLevelDesign;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FitterTest {
    private static final Study STUDY = Study.normal(1, "g1", "3 - x1 + if(abs(x1 - 1) < 0.1, 5, 0)");
    private static final Analysis ANALYSIS = STUDY.analysis(Study.ADAPTIVE);
    private static final Design FIRST = STUDY.design("g1", Purpose.INITIAL, line(-3, 0, 3));
    private static final Design LAST = STUDY.design("g1", Purpose.ENRICHMENT, line(Math.sqrt(5)));

    private static Fit fit(Design design, Fit... previous) {
        return new Fitter(new SolverOutputs(), new CalibratedErrors(), new TwoLevelDesign(null))
                .fit(ANALYSIS, List.of(design), List.of(previous), soFar -> List.of())
                .get(0);
    }

    @Test
    void aLateAnswerInTheMiddleOfADesignIsTheRunThatTestsTheLastFit() {
        Fit before = fit(join(join(FIRST, Study.pending("g1", line(1))), LAST));
        Design answered = join(join(FIRST, STUDY.design("g1", Purpose.ENRICHMENT, line(1))), LAST);
        assertThat(answered.completedSince(before.runs()))
                .extracting(run -> run.inputs()[0])
                .containsExactly(1.0);
        // The late run is the one that lies off the line; the last one would have been predicted exactly.
        assertThat(Arrays.stream(fit(answered, before).outputs().get(0).residuals())
                        .boxed())
                .singleElement()
                .matches(residual -> residual > 10);
    }

    @Test
    void aDesignThatGainedOnlyAPendingRunKeepsItsFit() {
        Fit before = fit(FIRST);
        Fit after = fit(join(FIRST, Study.pending("g1", line(1))), before);
        assertThat(after.outputs().get(0)).isSameAs(before.outputs().get(0));
        assertThat(after).isEqualTo(before);
    }
}

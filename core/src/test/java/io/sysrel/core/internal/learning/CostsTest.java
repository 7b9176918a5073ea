package io.sysrel.core.internal.learning;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.problem.system.Formulation;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.internal.question.probability.ProbabilityQuestion;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CostsTest {
    private static final Settings SETTINGS = Study.DIRECT.withCov(0.02).withTolerance(0.03);

    /** Two models that are alike but for their inputs, and matter alike. */
    private static final Study PAIR = Study.of(
            Collections.nCopies(4, Marginals.normal(0, 1)),
            List.of(
                    new Signature("a", List.of("p", "q"), List.of("y")),
                    new Signature("b", List.of("p", "q"), List.of("y"))),
            "min(g1, g2)",
            "a(x1, x2).y",
            "b(x3, x4).y");

    private record Priced(JointDistribution inputs, SystemDefinition system, Map<String, Double> costs)
            implements Formulation {}

    private static Loop.Outcome run(Settings settings, Map<String, Double> costs, double secondsOfA) {
        Learner learner =
                new Learner(new Priced(PAIR.inputs(), PAIR.system(), costs), new ProbabilityQuestion(), settings);
        return Loop.run(
                learner,
                State.start(List.of(new Design("a", List.of()), new Design("b", List.of()))),
                run -> new Run.Outcome.Completed(
                        new double[] {3 - run.inputs()[0] + 0.4 * Math.sin(2 * run.inputs()[1])}),
                scored -> {},
                new Timeline(run -> run.model().equals("a") ? secondsOfA : 2, 1));
    }

    /** The enrichments of the second model for each one of the first. */
    private static double ratio(Loop.Outcome outcome) {
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        return (double) outcome.designs().get(1).count(Purpose.ENRICHMENT)
                / outcome.designs().get(0).count(Purpose.ENRICHMENT);
    }

    @Test
    void aCheapModelTakesTheRunsAndOnlyAnAsynchronousStudyGoesByDurations() {
        Loop.Outcome alike = run(SETTINGS, Map.of(), 100);
        Loop.Outcome stated = run(SETTINGS, Map.of("a", 100.0), 2);
        Loop.Outcome measured = run(SETTINGS.withAsynchronous(true), Map.of(), 100);

        assertThat(alike.last().plan().costs()).isEmpty();
        assertThat(stated.last().plan().costs()).containsExactly(1.0, 0.01);
        assertThat(measured.last().plan().costs()).containsExactly(1.0, 0.02);
        assertThat(List.of(ratio(stated), ratio(measured))).allMatch(ratio -> ratio > 1.5 * ratio(alike));
    }

    @Test
    void aStatedCostComesBeforeADurationAndCountsOnlyInTheFirstHalfOfTheBudget() {
        Loop.Outcome outcome = run(SETTINGS.withAsynchronous(true).withMaxEvaluations(26), Map.of("b", 1e9), 100);
        assertThat(outcome.state().history().get(0).plan().costs()).containsExactly(0.01, 1.0);
        assertThat(outcome.last().plan().costs()).isEmpty();
    }
}

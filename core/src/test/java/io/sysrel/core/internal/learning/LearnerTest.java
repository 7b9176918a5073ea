package io.sysrel.core.internal.learning;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.problem.system.Formulation;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.internal.question.probability.ProbabilityQuestion;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.CallGraph;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.core.internal.runs.ledger.Ledger.Batch;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The protocol of ask and tell, with the sharing of runs and the crash rules. */
class LearnerTest {
    private static final Run.Outcome CRASH = new Run.Outcome.Crashed("no convergence");
    private static final Study PLANE = Study.normal(2, "g1", "3 - x1 - x2");

    /** Two limit states on one model, whose initial designs both start at the centre. */
    private static final Study SHARED = Study.of(
            Collections.nCopies(2, Marginals.normal(0, 1)),
            List.of(new Signature("m", List.of("x"), List.of("y"))),
            "min(g1, g2)",
            "3 - m(x1)",
            "sqrt(4 - m(x1)) - m(x2)");

    private static State asked(Learner learner) {
        State start = State.start(learner.blackBoxes().stream()
                .map(box -> new Design(box.name(), List.of()))
                .toList());
        return learner.tell(start, (Next.Evaluate) learner.ask(start, Study.STOPPED_CLOCK));
    }

    private static Run.Outcome value(double y) {
        return new Run.Outcome.Completed(new double[] {y});
    }

    private static State answered(Learner learner, State state, Run.Outcome outcome, int... runs) {
        State told = state;
        for (int run : runs) {
            told = learner.tell(told, run, outcome, null);
        }
        return told;
    }

    @Test
    void itWaitsForEveryRunAndKeepsThemInTheOrderOfAsking() {
        Learner learner = PLANE.learner(Study.ADAPTIVE);
        State state = asked(learner);
        for (int run : new int[] {2, 0, 4, 3, 1}) {
            assertThat(learner.ask(state, Study.STOPPED_CLOCK)).isInstanceOf(Next.Wait.class);
            assertThat(state.ledger().designs().get(0).runs().get(run).outcome().pending())
                    .isTrue();
            state = learner.tell(state, run, value(run), null);
        }
        assertThat(learner.ask(state, Study.STOPPED_CLOCK)).isInstanceOf(Next.Compute.class);
        assertThat(state.steps().designs().get(0).runs())
                .extracting(run -> run.outputs()[0])
                .containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
    }

    @Test
    void tellingNeedsNoDistributionAndLeavesTheOldStateAsItWas() {
        State before = asked(PLANE.learner(Study.ADAPTIVE));
        Formulation unread = new Formulation() {
            @Override
            public JointDistribution inputs() {
                throw new AssertionError("asked for the distribution");
            }

            @Override
            public SystemDefinition system() {
                return PLANE.system();
            }
        };
        Learner replaying = new Learner(unread, new ProbabilityQuestion(), Study.ADAPTIVE);
        assertThat(answered(replaying, before, value(1), 0, 1, 2, 3, 4).ledger().waiting())
                .isFalse();
        assertThat(before.ledger().designs().get(0).pending()).hasSize(5);
    }

    @Test
    void limitStatesThatCallAModelAtTheSameValuesShareOneRun() {
        Learner learner = SHARED.learner(Study.ADAPTIVE);
        State state = asked(learner);
        assertThat(state.ledger().requestsOf("g1").get(0).runs()).containsExactly(0);
        assertThat(state.ledger().requestsOf("g2").get(0).runs()).containsExactly(0, 0);
        assertThat(state.ledger().runs()).extracting(run -> run.inputs()[0]).doesNotHaveDuplicates();
        assertThat(learner.tell(state, 0, value(-5), null).ledger().designs())
                .extracting(design -> design.runs().get(0).outputs()[0])
                .containsExactly(8.0, 8.0);
    }

    @Test
    void aPointThatWasRunBeforeIsAnsweredAtOnce() {
        Learner learner = PLANE.learner(Study.ADAPTIVE);
        Ledger ledger = learner.tell(asked(learner), 0, value(3), null).ledger();
        CallGraph calls = new CallGraph(PLANE::system, Settings.Learn.LIMIT_STATES);
        Batch again = ledger.batch(List.of(ledger.requests().get(0).point()), 2, calls);
        assertThat(again.newRuns()).isEmpty();
        assertThat(ledger.with(again, calls).designs().get(0).runs().get(5).outputs()[0])
                .isEqualTo(3);
    }

    @Test
    void aFormulaWithNoValueOnGoodOutputsCrashesOnlyItsOwnLimitState() {
        Learner learner = SHARED.learner(Study.ADAPTIVE);
        Ledger ledger = learner.tell(asked(learner), 0, value(9), null).ledger();
        assertThat(CrashRules.warnings(ledger, List.of()))
                .containsExactly(
                        "1 of 1 runs of g2 failed. The first: its formula gives NaN on the outputs of its models");
    }

    @Test
    void underStopTheFirstCrashInTheOrderOfAskingEndsTheStudy() {
        Learner learner = PLANE.learner(Study.ADAPTIVE.withOnFailedRun(Settings.OnFailedRun.STOP));
        State later = learner.tell(asked(learner), 1, new Run.Outcome.Crashed("second"), null);
        assertThat(learner.ask(later, Study.STOPPED_CLOCK)).isInstanceOf(Next.Wait.class);
        assertThat(learner.ask(learner.tell(later, 0, CRASH, null), Study.STOPPED_CLOCK))
                .isEqualTo(new Next.Abort(new CrashRules.Fatal.Forbidden("g1", "no convergence")));
        assertThat(learner.ask(learner.tell(later, 0, value(1), null), Study.STOPPED_CLOCK))
                .isEqualTo(new Next.Abort(new CrashRules.Fatal.Forbidden("g1", "second")));
    }

    @Test
    void aSimulatorWhoseFirstEightRunsCrashIsBrokenUntilTheyAreRetried() {
        Learner learner = Study.normal(9, "g1", "x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9")
                .learner(Study.ADAPTIVE);
        State seven = answered(learner, asked(learner), CRASH, 0, 1, 2, 3, 4, 5, 6);
        assertThat(learner.ask(seven, Study.STOPPED_CLOCK)).isInstanceOf(Next.Wait.class);
        assertThat(learner.ask(learner.tell(seven, 7, value(1), null), Study.STOPPED_CLOCK))
                .isInstanceOf(Next.Wait.class);
        State eight = learner.tell(learner.tell(seven, 7, CRASH, null), 8, value(1), null);
        assertThat(learner.ask(eight, Study.STOPPED_CLOCK))
                .isEqualTo(new Next.Abort(new CrashRules.Fatal.BrokenSimulator("g1", 8, "no convergence")));
        Design retried = learner.retryCrashes(eight).ledger().designs().get(0);
        assertThat(retried.pending()).hasSize(12);
        assertThat(retried.completed()).hasSize(1);
    }
}

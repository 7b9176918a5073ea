package io.sysrel.core.internal.estimate.estimand;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.problem.statement.StatedProblem;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.internal.problem.statement.Statement.Constants;
import io.sysrel.core.internal.problem.system.Criterion;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.question.Conclusion;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.Question.Answer;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The learner serves a question that it has never heard of: Pf at a few designs, each of two constants. */
class AgendaTest {
    private static final List<Station> DESIGNS = List.of(Station.of(1.5, 1), Station.of(2, 1.6), Station.of(1, 2.2));

    private record Designs(List<Estimate> estimates) implements Answer {
        @Override
        public String noun() {
            return "the designs";
        }
    }

    private record Comparison() implements Question {
        @Override
        public List<SetConstant> constants() {
            return List.of(
                    new SetConstant("a", Range.between(1, 2, 0), 1.5),
                    new SetConstant("b", Range.between(1, 2.2, 0), 1));
        }

        @Override
        public Agenda agenda(Estimates estimates) {
            List<Estimand> all = DESIGNS.stream()
                    .map(design -> new Estimand(
                            design, Criterion.STATED, estimates.analysis().settings(), false))
                    .toList();
            return new Agenda(List.of(), all, all.get(0));
        }

        @Override
        public Designs answer(Estimates estimates) {
            return new Designs(agenda(estimates).others().stream()
                    .map(each -> estimates.finalOf(each).estimate())
                    .toList());
        }

        @Override
        public Conclusion conclude(Conclusion.Ending ending, Answer answer) {
            return Conclusion.ofMany(ending, ending.estimate(), ((Designs) answer).estimates())
                    .heldToAccuracy();
        }
    }

    private record StandardInput() implements Statement.Input, Statement.Law {
        @Override
        public boolean fixed() {
            return true;
        }

        @Override
        public Statement.Law law(List<String> random, Map<String, Double> constants, Double sampleFactor) {
            return this;
        }

        @Override
        public List<String> given() {
            return List.of();
        }

        @Override
        public Marginal marginal(double[] at) {
            return moved(at, 0, 0);
        }

        @Override
        public Marginal moved(double[] at, double mean, double std) {
            return Marginals.normal(mean, 1 + std);
        }

        @Override
        public boolean continuous() {
            return true;
        }

        @Override
        public OptionalDouble discreteMean() {
            return OptionalDouble.empty();
        }
    }

    /** The model reads the sum of the two constants by itself. */
    private final StatedProblem problem = new StatedProblem(
            new Statement(
                    new Constants(Map.of("a", 1.5, "b", 1.0, "sum", 2.5), Map.of("sum", "a + b")),
                    Map.of("x", new StandardInput()),
                    List.of(),
                    List.of(new Statement.Model(new Signature("m", List.of("x"), List.of("y")), List.of("sum"), null)),
                    Map.of(),
                    List.of(new Statement.Margin("g", "m.y")),
                    null,
                    Map.of(),
                    false),
            new Comparison().constants());

    @Test
    void aConstantThatFollowsThoseThatAreSetHasASlotAndReachesTheModel() {
        assertThat(problem.varied()).containsExactly("a", "b", "sum");
        assertThat(problem.argumentsOf("m")).containsExactly("x", "sum");
        assertThat(problem.domain().inputsAt().apply(Station.of(2, 1.25)).toPhysical(new double[] {1, 1, 1, 0}))
                .containsExactly(2, 1.25, 3.25, 0);
    }

    @Test
    void everyEstimandOnTheAgendaMeetsItsGoal() {
        Loop.Outcome outcome = Loop.run(
                new Learner(problem, new Comparison(), Study.DIRECT.withAccuracy(0.1)),
                run -> new Run.Outcome.Completed(new double[] {Math.sinh((run.inputs()[1] - run.inputs()[0]) / 3)}));
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        List<Estimate> found = ((Designs) outcome.last().answer()).estimates();
        for (int k = 0; k < DESIGNS.size(); k++) {
            double exact = tail(DESIGNS.get(k).value(0) + DESIGNS.get(k).value(1));
            assertThat(exact)
                    .isBetween(
                            found.get(k).interval().lower(),
                            found.get(k).interval().upper());
            assertThat(ErrorBudget.halfWidth(found.get(k).pf(), found.get(k).interval()))
                    .isLessThan(0.1);
        }
    }
}

package io.sysrel.core.internal.question.probability;

import io.sysrel.core.Settings;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.question.Conclusion;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.Question.Answer;
import org.jspecify.annotations.Nullable;

/** Does the design meet its target? The estimand is that of the probability, with a goal that is met sooner. */
record VerdictQuestion() implements Question {
    @Override
    public Settings goal(Settings stated) {
        if (stated.target() == null) {
            throw new IllegalArgumentException("a verdict needs a target");
        }
        return stated;
    }

    @Override
    public Agenda agenda(Estimates estimates) {
        return Agenda.of(estimates.stated(estimates.analysis().settings()));
    }

    @Override
    public Conclusion conclude(Conclusion.Ending ending, @Nullable Answer answer) {
        Conclusion conclusion = Conclusion.ofOne(ending);
        Estimate estimate = ending.estimate();
        boolean decided = Verdict.of(estimate.interval(), ending.settings().target()) != Verdict.UNDECIDED;
        if (!decided && !conclusion.inconclusive()) {
            conclusion.warn(
                    "Pf is too near the target to tell: the interval, of %.1f%% on each side, holds both. To go on, resume with a smaller analysis.accuracy.",
                    100 * ErrorBudget.halfWidth(estimate.pf(), estimate.interval()));
        }
        return conclusion.heldToVerdicts(decided);
    }
}

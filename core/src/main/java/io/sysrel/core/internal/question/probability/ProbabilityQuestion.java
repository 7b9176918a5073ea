package io.sysrel.core.internal.question.probability;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.question.Conclusion;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.Question.Answer;
import org.jspecify.annotations.Nullable;

/** How likely is the design to fail? */
public record ProbabilityQuestion() implements Question {
    /** This question, or that of a verdict if the settings ask for no more. */
    public static Question of(Settings settings) {
        return settings.stop() == Settings.Stop.VERDICT ? new VerdictQuestion() : new ProbabilityQuestion();
    }

    @Override
    public Agenda agenda(Estimates estimates) {
        return Agenda.of(estimates.stated(estimates.analysis().settings()));
    }

    @Override
    public Conclusion conclude(Conclusion.Ending ending, @Nullable Answer answer) {
        return Conclusion.ofOne(ending).heldToAccuracy();
    }
}

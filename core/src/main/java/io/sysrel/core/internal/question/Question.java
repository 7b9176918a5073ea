package io.sysrel.core.internal.question;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimand;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.statement.Statement;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a study is asked. A question names the estimands that it needs, and makes its answer from their estimates. It knows
 * nothing of how they are learned, and keeps nothing from one iteration to the next.
 */
public interface Question {
    /** The constants that it sets. */
    default List<SetConstant> constants() {
        return List.of();
    }

    /** Whether it cannot be answered without an estimate of the surrogates' error. */
    default boolean needsError() {
        return !constants().isEmpty();
    }

    /** A problem with any limit states that it adds. */
    default Statement restated(Statement stated) {
        return stated;
    }

    /**
     * The settings in force, given those that were stated.
     *
     * @throws IllegalArgumentException if they lack what it needs
     */
    default Settings goal(Settings stated) {
        return stated;
    }

    /** The estimands that it needs, as far as these surrogates tell. */
    Agenda agenda(Estimates estimates);

    /**
     * Its estimands at which other elements of a list may govern than where the stated system fails. It is asked again whenever
     * that has led to more elements being learned.
     */
    default List<Estimand> focus(Supplier<Estimates> estimates) {
        return List.of();
    }

    /** What can be shown of its answer while the agenda is not yet met. */
    default @Nullable Answer soFar(Estimates estimates) {
        return null;
    }

    /** The estimate that leads the result and is explained, once the agenda is met. */
    default FinalEstimate headline(Estimates estimates) {
        return estimates.finalOf(agenda(estimates).headline());
    }

    /** The rest of its answer then, if there is more to it. */
    default @Nullable Answer answer(Estimates estimates) {
        return null;
    }

    /** The status and the warnings of a study that has ended with that answer. */
    Conclusion conclude(Conclusion.Ending ending, @Nullable Answer answer);

    /** What a question finds besides the headline's estimate. */
    interface Answer {
        /** What it is called in a sentence, such as "the curve". */
        String noun();
    }
}

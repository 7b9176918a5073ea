package io.sysrel.core.internal.question;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.problem.domain.SetConstant;
import java.util.List;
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
}

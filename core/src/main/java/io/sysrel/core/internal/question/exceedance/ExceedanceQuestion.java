package io.sysrel.core.internal.question.exceedance;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimand;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.internal.problem.system.Criterion;
import io.sysrel.core.internal.question.Conclusion;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.Question.Answer;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which value does a quantity exceed with a given probability? Reaching a level counts as one more limit state, which the
 * system does not read. The estimands are its probability at the level that the surrogates predict, and the system's Pf.
 *
 * @param quantity a formula, as a limit state's is
 */
public record ExceedanceQuestion(String quantity, double probability) implements Question {
    /** The name of that limit state. */
    public static final String LIMIT_STATE = "exceedance";

    /** Levels are searched down to 1e-20, which leaves room for the interval's far end. */
    private static final double RAREST = 1e-15;

    /**
     * The answer. An end is infinite where nothing bounds it, and the value is NaN where no level has that probability.
     *
     * @param widest of the estimates that are held to the goal, that with the widest interval; null if there is none
     */
    public record Quantile(
            double value,
            double lower,
            double upper,
            @Nullable Estimate widest) implements Answer {
        @Override
        public String noun() {
            return "the probability of exceedance";
        }
    }

    public ExceedanceQuestion {
        // The accuracy is a share of the probability, which says little of a value on the other side of the median.
        if (!(probability >= RAREST && probability < 0.5)) {
            throw new IllegalArgumentException("the probability must be below 0.5, and at least 1e-15; got "
                    + probability + ". For a low value, ask for that of the quantity's negative");
        }
    }

    @Override
    public boolean needsError() {
        return true;
    }

    @Override
    public Statement restated(Statement stated) {
        return stated.beside(new Statement.Margin(LIMIT_STATE, quantity));
    }

    @Override
    public Settings goal(Settings stated) {
        if (stated.stop() == Settings.Stop.VERDICT) {
            throw new IllegalArgumentException(
                    "the value that is exceeded needs a number for its accuracy, and cannot stop at a verdict");
        }
        return stated;
    }

    @Override
    public Agenda agenda(Estimates estimates) {
        LevelSearch search = new LevelSearch(estimates, probability);
        List<Estimand> levels = search.estimands();
        if (estimates.analysis().layout().definition().ownLimitStates().size() == 1) {
            return new Agenda(levels, List.of(), levels.get(0));
        }
        Estimand system = estimates
                .stated(estimates.analysis().settings())
                .by(new Criterion(null, levels.get(0).criterion().levels()));
        return new Agenda(Stream.concat(Stream.of(system), levels.stream()).toList(), List.of(), system);
    }

    @Override
    public List<Estimand> focus(Supplier<Estimates> estimates) {
        return new LevelSearch(estimates.get(), probability).estimands();
    }

    @Override
    public Quantile soFar(Estimates estimates) {
        return new Quantile(
                new LevelSearch(estimates, probability).predicted(),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY,
                null);
    }

    @Override
    public Quantile answer(Estimates estimates) {
        return new LevelSearch(estimates, probability)
                .quantile(estimates
                        .widest(agenda(estimates))
                        .map(FinalEstimate::estimate)
                        .orElse(null));
    }

    @Override
    public Conclusion conclude(Conclusion.Ending ending, @Nullable Answer answer) {
        Quantile found = (Quantile) Objects.requireNonNull(answer);
        Estimate widest = found.widest();
        Conclusion conclusion =
                Conclusion.ofMany(ending, Objects.requireNonNullElse(widest, ending.estimate()), List.of());
        conclusion = widest == null ? conclusion.heldToVerdicts(true) : conclusion.heldToAccuracy();
        return Double.isFinite(found.upper() - found.lower())
                ? conclusion
                : conclusion.failing("The value that " + quantity.strip()
                        + " exceeds could not be bounded: no level was found that it surely reaches "
                        + (Double.isFinite(found.upper()) ? "more" : "less") + " often than was asked.");
    }
}

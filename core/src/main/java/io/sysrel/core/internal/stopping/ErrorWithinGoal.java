package io.sysrel.core.internal.stopping;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.iteration.Scored;
import io.sysrel.core.internal.result.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Stops when the estimator has found the error within the goal and no check due, and so gone final. With neither a
 * tolerance nor an accuracy, it lets the estimator settle for a wider interval once the tight one has become dear.
 */
public final class ErrorWithinGoal implements StoppingRule {
    /** Tightening is dear when it is forecast to take more than this share of the runs so far again. */
    private static final double DEAR = 0.5;

    @Override
    public Decision decide(History history, Settings settings, boolean budgetLeft) {
        Scored last = history.last();
        List<Point> checks = last.caveats().checks();
        boolean settle = settings.stop() == Settings.Stop.AUTOMATIC && tighteningIsDear(history, settings);
        if (!last.plan().settings().equals(settings)) {
            return new Decision.Enrich(List.of(), settle);
        }
        if (last.findings() != null) {
            String goal = !checks.isEmpty()
                    ? "the surrogates had been tested everywhere that matters"
                    : switch (settings.stop()) {
                        case ACCURACY ->
                            last.curve() == null ? "the interval met the accuracy" : "the curve met the accuracy";
                        case VERDICT -> "the verdict was certain";
                        case AUTOMATIC, TOLERANCE -> "the surrogates met the tolerance";
                    };
            return last.caveats().unsettled()
                    ? new Decision.Stop(goal, List.of())
                    : new Decision.Stop(null, costOfMore(history, settings));
        }
        List<Point> wanted = checks.isEmpty() || settings.asynchronous()
                ? Stream.concat(checks.stream(), last.proposedPoints().stream()).toList()
                : checks;
        return wanted.isEmpty() || !budgetLeft
                // With no run left to make, tightening is as dear as can be.
                ? new Decision.Finalise(settings.stop() == Settings.Stop.AUTOMATIC)
                : new Decision.Enrich(wanted, settle);
    }

    private static boolean tighteningIsDear(History history, Settings settings) {
        return misclassification(history)
                .filter(forecast -> forecast.runsTo(settings.tolerance()) > DEAR * forecast.runs())
                .isPresent();
    }

    private static Optional<Forecast> misclassification(History history) {
        return forecast(history, estimate -> Objects.requireNonNullElse(estimate.surrogateError(), Double.NaN));
    }

    private static Optional<Forecast> width(History history) {
        return forecast(history, estimate -> ErrorBudget.halfWidth(estimate.pf(), estimate.interval()));
    }

    private static Optional<Forecast> forecast(History history, Function<Estimate, Double> error) {
        return Forecast.of(
                history.runs(),
                history.iterations().stream()
                        .map(scored -> error.apply(scored.estimate()))
                        .toList());
    }

    /** The runs that the study will probably still make, checks apart; empty while that cannot be told. */
    public static Optional<Integer> runsStillNeeded(History history, Settings settings) {
        if (settings.stop() == Settings.Stop.VERDICT) {
            return Optional.empty();
        }
        Optional<Integer> tight = misclassification(history).map(forecast -> forecast.runsTo(settings.tolerance()));
        if (tight.isEmpty()
                || settings.stop() == Settings.Stop.TOLERANCE
                || (settings.stop() == Settings.Stop.AUTOMATIC && !tighteningIsDear(history, settings))) {
            return tight;
        }
        return width(history)
                .map(forecast -> forecast.runsTo(Objects.requireNonNullElse(settings.accuracy(), Goal.SUFFICIENT)));
    }

    private static List<String> costOfMore(History history, Settings settings) {
        Estimate estimate = history.last().estimate();
        if (settings.stop() != Settings.Stop.AUTOMATIC
                || Objects.requireNonNullElse(estimate.surrogateError(), 0.0) <= settings.tolerance()) {
            return List.of();
        }
        double percent = 100 * ErrorBudget.halfWidth(estimate.pf(), estimate.interval());
        // An interval this wide comes from crashes or unlearned runs, which other warnings explain.
        if (percent >= 100) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The study ended with Pf known to %.1f%%, since more would be dear%s. To go on, resume with analysis.accuracy=%.2g.",
                percent,
                width(history)
                        .map(forecast -> ": halving that would take about " + forecast.runsToHalve() + " more runs")
                        .orElse(""),
                percent / 200));
    }
}

package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.learning.stopping.History;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * How many more runs a study will need, if its error goes on falling as a power of their number.
 *
 * @param runs so far
 * @param error the fitted one at that number
 * @param power the error falls as the runs to minus this
 */
record Forecast(int runs, double error, double power) {
    /** Noise alone lets an error fall as the root of the runs, and a smooth function hardly faster than the sixth power. */
    private static final double SLOWEST = 0.5;

    private static final double FASTEST = 6;

    /** Fewer iterations than this show no trend. */
    private static final int FEWEST = 4;

    /**
     * From the iterations in the later half of the runs; empty while those are too few.
     *
     * @param runs how many had been made at each iteration
     * @param errors and the error then, in any measure
     */
    static Optional<Forecast> of(List<Integer> runs, List<Double> errors) {
        int now = runs.isEmpty() ? 0 : runs.get(runs.size() - 1);
        SimpleRegression line = new SimpleRegression();
        for (int k = 0; k < errors.size(); k++) {
            if (2 * runs.get(k) >= now && runs.get(k) > 0 && errors.get(k) > 0 && Double.isFinite(errors.get(k))) {
                line.addData(Math.log((double) runs.get(k) / now), Math.log(errors.get(k)));
            }
        }
        if (line.getN() < FEWEST || Double.isNaN(line.getSlope())) {
            return Optional.empty();
        }
        double last = errors.get(errors.size() - 1);
        return Optional.of(new Forecast(
                now,
                Math.min(last, Math.exp(line.getIntercept())),
                Math.max(SLOWEST, Math.min(FASTEST, -line.getSlope()))));
    }

    private static Optional<Forecast> ofWidth(History history) {
        return of(history, estimate -> ErrorBudget.halfWidth(estimate.pf(), estimate.interval()));
    }

    private static Optional<Forecast> of(History history, Function<Estimate, Double> error) {
        return of(
                history.runs(),
                history.iterations().stream().map(Scored::estimate).map(error).toList());
    }

    /** The runs that a study will probably still make, checks apart; empty while that cannot be told. */
    static Optional<Integer> runsStillNeeded(History history, Settings settings) {
        Optional<Integer> toTolerance = of(
                        history, estimate -> Objects.requireNonNullElse(estimate.surrogateError(), Double.NaN))
                .map(forecast -> forecast.runsTo(settings.tolerance()));
        Optional<Integer> toWidth = ofWidth(history)
                .map(forecast -> forecast.runsTo(Objects.requireNonNullElse(settings.accuracy(), Goal.LOOSEST)));
        return switch (settings.stop()) {
            case VERDICT -> Optional.empty();
            case TOLERANCE -> toTolerance;
            case ACCURACY -> toTolerance.flatMap(known -> toWidth);
            case AUTOMATIC -> toTolerance.flatMap(most -> toWidth.map(runs -> Math.min(most, runs)));
        };
    }

    /** A warning if a study with no goal has ended on a wider interval than its tolerance would give. */
    static List<String> costOfMore(History history, Settings settings) {
        Estimate estimate = history.last().estimate();
        double width = ErrorBudget.halfWidth(estimate.pf(), estimate.interval());
        Caveats caveats = history.last().caveats();
        Goal goal = new Goal(settings);
        // No more runs would narrow what crashes and sentinels hide, and other warnings explain those.
        if (settings.stop() != Settings.Stop.AUTOMATIC
                || history.last().answer() != null
                || Objects.requireNonNullElse(estimate.surrogateError(), 0.0) <= settings.tolerance()
                || width <= goal.width()
                || caveats.crashed() + caveats.masked() > goal.hiddenAllowance(estimate.pf())
                || width >= 1) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "The study ended with Pf known to %.1f%%%s. To go on, resume with analysis.accuracy=%.2g.",
                100 * width,
                ofWidth(history)
                        .map(forecast -> ": halving that would take about " + forecast.runsToHalve() + " more runs")
                        .orElse(""),
                width / 2));
    }

    /** The further runs that it takes to reach an error. */
    int runsTo(double goal) {
        return (int) Math.ceil(runs * Math.max(0, Math.pow(error / goal, 1 / power) - 1));
    }

    int runsToHalve() {
        return runsTo(error / 2);
    }
}

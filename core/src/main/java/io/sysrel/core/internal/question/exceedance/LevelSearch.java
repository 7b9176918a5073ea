package io.sysrel.core.internal.question.exceedance;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.estimand.Estimand;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.problem.system.Criterion;
import io.sysrel.core.internal.problem.system.FaultTree;
import io.sysrel.core.internal.question.Crossings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the level that a quantity reaches with a given probability, on one iteration's surrogates. The level at a place is
 * {@code median + spread sinh(place)}, so that a few steps cross any tail.
 */
final class LevelSearch {
    /** The last place, 5e12 spreads from the median. */
    private static final double END = 30;

    private static final List<Double> SCANNED = List.of(-1.0, 1.0, 2.0, 4.0, 8.0, 16.0, END);

    /** Where the probability leaps, it is estimated this far to each side, since no surrogate could place the leap exactly. */
    private static final double BESIDE_LEAP = 0.005;

    /** As many as a double has. */
    private static final int MOST_DIGITS = 17;

    private final Estimates estimates;
    private final double probability;
    private final Settings goal;
    private final double median;
    private final double spread;
    private final Crossings curve;

    /** Null if every level is reached too often, as where crashes count as failure. */
    private final Crossings.@Nullable Crossing crossing;

    LevelSearch(Estimates estimates, double probability) {
        this.estimates = estimates;
        this.probability = probability;
        goal = estimates.analysis().settings().withoutTarget();
        double[] sample = DoubleStream.of(estimates.sample(ExceedanceQuestion.LIMIT_STATE))
                .filter(Double::isFinite)
                .toArray();
        median = sample.length == 0 ? 0 : Vectors.quantile(sample, 0.5);
        spread = FaultTree.spread(sample);
        curve = new Crossings(
                place -> Crossings.index(estimates.predicted(at(place, goal))), ReliabilityIndex.of(probability), END);
        crossing = curve.first(SCANNED).orElse(null);
    }

    private double level(double place) {
        return Math.abs(place) < END ? median + spread * Math.sinh(place) : place * Double.POSITIVE_INFINITY;
    }

    private Estimand at(double place, Settings held) {
        String name = ExceedanceQuestion.LIMIT_STATE;
        return estimates.stated(held).by(new Criterion(name, Map.of(name, median + spread * Math.sinh(place))));
    }

    /** The level on the surrogates' medians. */
    double predicted() {
        if (crossing == null) {
            return Double.NaN;
        }
        Double leap = crossing.leap();
        return leap == null ? level(crossing.place()) : roundest(level(leap), level(crossing.place()));
    }

    /** The number with the fewest digits between two others, so that a leap at zero is not given as 5e-11. */
    private static double roundest(double low, double high) {
        DoubleStream rounded = IntStream.rangeClosed(1, Double.isFinite(high) ? MOST_DIGITS : 0)
                .mapToObj(digits -> BigDecimal.valueOf(high).round(new MathContext(digits, RoundingMode.FLOOR)))
                .mapToDouble(BigDecimal::doubleValue);
        return DoubleStream.concat(DoubleStream.of(0), rounded)
                .filter(round -> low <= round && round <= high)
                .findFirst()
                .orElse(high);
    }

    /** One at that level. If the quantity takes that very value with some probability, a verdict on each side of it. */
    List<Estimand> estimands() {
        Settings verdict = goal.withTarget(probability).untilVerdict();
        if (crossing == null) {
            return List.of(at(END, verdict));
        }
        double place = crossing.place();
        return crossing.leap() == null
                ? List.of(at(place, goal))
                : List.of(at(place - BESIDE_LEAP, verdict), at(place + BESIDE_LEAP, verdict));
    }

    /** The answer, once those estimands are final. */
    ExceedanceQuestion.Quantile quantile(@Nullable Estimate widest) {
        if (crossing == null) {
            return new ExceedanceQuestion.Quantile(Double.NaN, level(-END), level(END), widest);
        }
        if (crossing.leap() != null) {
            return quantile(predicted(), crossing.place(), BESIDE_LEAP, BESIDE_LEAP, widest);
        }
        Estimate there = estimates.finalOf(at(crossing.place(), goal)).estimate();
        double beta = Crossings.index(there.pf());
        double target = ReliabilityIndex.of(probability);
        double place = curve.reaching(crossing, beta, target);
        // How far it takes to change beta by so much. The slope between scanned places can be far below the local one.
        DoubleUnaryOperator distance = change -> Math.min(
                Math.abs(change) / crossing.slope(), Math.abs(curve.reaching(crossing, beta, target + change) - place));
        double below =
                distance.applyAsDouble(beta - Crossings.index(there.interval().lower()));
        double above =
                distance.applyAsDouble(beta - Crossings.index(there.interval().upper()));
        return quantile(level(place), place, below, above, widest);
    }

    private ExceedanceQuestion.Quantile quantile(
            double value, double place, double below, double above, @Nullable Estimate widest) {
        return new ExceedanceQuestion.Quantile(
                value, end(place, -below, Verdict.NOT_MET), end(place, above, Verdict.MET), widest);
    }

    /**
     * An end of the interval: a level whose own interval lies wholly on one side of the probability. So the ends hold for a
     * quantity with gaps or steps too, where a slope would mislead. A mode that no check would show at the nearest
     * estimand is no likelier at the end, so the end has no checks of its own.
     */
    private double end(double place, double firstStep, Verdict side) {
        List<Estimand> estimands = estimands();
        Estimand nearest = estimands.get(side == Verdict.MET ? estimands.size() - 1 : 0);
        double step = firstStep;
        for (int tries = 1; Math.abs(place + step) < END && step != 0; tries++) {
            Interval there =
                    estimates.beside(at(place + step, goal), nearest).estimate().interval();
            if (Verdict.of(there, probability) == side) {
                return level(place + step);
            }
            step *= 1 + tries / 3.0;
        }
        return level(side == Verdict.MET ? END : -END);
    }
}

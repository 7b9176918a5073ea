package io.sysrel.core.internal.question.size;

import io.sysrel.core.Interval;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.estimand.Estimand;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.question.Crossings;
import io.sysrel.core.internal.question.curve.CurveQuestion.Curve;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Finds the values of a varied constant at which a target is just met, and how well those are known. */
final class SizeSearch {
    /** A curve that crosses its target more often than this has no size to speak of. */
    private static final int MOST_CROSSINGS = 4;

    private final Estimates estimates;
    private final SetConstant constant;
    private final Range range;
    private final double target;
    private final Crossings curve;

    SizeSearch(Estimates estimates, SetConstant constant) {
        this.estimates = estimates;
        this.constant = constant;
        range = constant.range();
        target = Objects.requireNonNull(estimates.analysis().settings().target());
        curve = new Crossings(
                place -> Crossings.index(estimates.predicted(at(range.valueAt(place)))),
                ReliabilityIndex.of(target),
                Range.END);
    }

    private Estimand at(double value) {
        return estimates.at(Station.of(value), estimates.analysis().settings());
    }

    Estimand at(Crossings.Crossing crossing) {
        return at(range.valueAt(crossing.place()));
    }

    private Estimate estimate(Estimand estimand) {
        return estimates.finalOf(estimand).estimate();
    }

    private static double value(Estimand estimand) {
        return estimand.station().value(0);
    }

    /** On the surrogates' medians, the nearest to the constant's own value first. A catalogue has none. */
    List<Crossings.Crossing> crossings() {
        return range.onlyMarks()
                ? List.of()
                : curve.among(
                        range.scanned().stream().map(range::scoreOf).toList(),
                        Math.max(-Range.END, Math.min(Range.END, range.scoreOf(constant.stated()))),
                        MOST_CROSSINGS);
    }

    /** The first value of the catalogue that meets the target. Its interval takes in any before it that may do so too. */
    Optional<Curve.Size> fromCatalogue(List<Double> catalogue, List<Estimand> ascending) {
        boolean metAbove = estimate(ascending.get(ascending.size() - 1)).pf()
                <= estimate(ascending.get(0)).pf();
        DoubleSummaryStatistics possible = new DoubleSummaryStatistics();
        for (Estimand station : ascending.stream()
                .sorted(Comparator.comparingInt(each -> catalogue.indexOf(value(each))))
                .toList()) {
            Interval interval = estimate(station).interval();
            Verdict verdict = Verdict.of(interval, target);
            if (verdict != Verdict.NOT_MET) {
                possible.accept(value(station));
            }
            if (verdict == Verdict.MET) {
                return Optional.of(new Curve.Size(
                        value(station),
                        possible.getMin(),
                        possible.getMax(),
                        metAbove,
                        interval,
                        estimates.finalOf(station).modes()));
            }
        }
        return Optional.empty();
    }

    /** The size at a crossing, from the final estimate there and those at the scanned values. */
    Curve.Size size(Crossings.Crossing crossing, List<Estimand> scanned) {
        FinalEstimate there = estimates.finalOf(at(crossing));
        double[] places = places(crossing, there);
        double value = range.valueAt(places[0]);
        Interval interval = there.estimate().interval();
        // The station lies a little beside the size.
        double scale = crossing.leap() == null && there.estimate().pf() > 0
                ? target / there.estimate().pf()
                : 1;
        return new Curve.Size(
                value,
                pastUndecided(range.valueAt(Vectors.quantile(places, 0)), -1, scanned),
                pastUndecided(range.valueAt(Vectors.quantile(places, 1)), 1, scanned),
                crossing.slope() > 0,
                new Interval(scale * interval.lower(), Math.min(1, scale * interval.upper())),
                estimates.modes(at(value)));
    }

    /**
     * The place of the size, and then those that bound it. Near the crossing, the band is taken to keep its share of Pf, and
     * what is unknown to stay as much. Where a learned Pf leaps, only the scanned values bound it.
     */
    private double[] places(Crossings.Crossing crossing, FinalEstimate there) {
        Double leap = crossing.leap();
        if (leap != null) {
            return estimates.analysis().direct()
                    ? new double[] {crossing.place(), leap}
                    : new double[] {
                        crossing.place(),
                        crossing.before().place(),
                        crossing.after().place()
                    };
        }
        double pf = there.estimate().pf();
        Interval interval = there.estimate().interval();
        double surelyMet = (target - there.unknown()) * pf / Math.max(pf, interval.upper() - there.unknown());
        return DoubleStream.of(target, target * pf / interval.lower(), surelyMet)
                .map(level -> curve.reaching(
                        crossing, Crossings.index(pf), ReliabilityIndex.of(level > 0 ? Math.min(1, level) : 0)))
                .toArray();
    }

    /** An end of a size's interval, moved out over the scanned values next to it that have no verdict. */
    private double pastUndecided(double end, int side, List<Estimand> scanned) {
        return scanned.stream()
                .filter(station -> side * (value(station) - end) > 0)
                .sorted(Comparator.comparingDouble(station -> side * value(station)))
                .takeWhile(station -> Verdict.of(estimate(station).interval(), target) == Verdict.UNDECIDED)
                .map(SizeSearch::value)
                .reduce((nearer, further) -> further)
                .orElse(end);
    }
}

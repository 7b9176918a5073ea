package io.sysrel.core.internal.estimator;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.probability.ReliabilityIndex;
import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.result.Curve;
import io.sysrel.core.internal.result.Verdict;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Finds the values of a varied constant at which a target is just met, and how well those are known. */
final class SizeSearch {
    /** A curve that crosses its target more often than this has no size to speak of. */
    private static final int MOST_CROSSINGS = 4;

    private final Stations stations;
    private final Swept range;
    private final Settings settings;
    private final double target;
    private final Crossings curve;

    SizeSearch(Stations stations, Settings settings, double target) {
        this.stations = stations;
        this.settings = settings;
        this.target = target;
        range = stations.variation().range();
        curve = new Crossings(this::beta, ReliabilityIndex.of(target));
    }

    /** On the surrogates' medians, the nearest to the constant's own value first. */
    List<Crossings.Crossing> crossings() {
        double own = range.toStandard(stations.variation().own());
        return curve.among(
                stations.variation().scanned().stream().map(range::toStandard).toList(),
                Math.max(-Swept.END, Math.min(Swept.END, own)),
                MOST_CROSSINGS);
    }

    /** The index at a score of the range. All share their random numbers, which keeps the curve smooth. */
    private double beta(double place) {
        Posterior there = stations.at(range.fromStandard(place), settings);
        return finite(RareEvent.roughly(
                        there.system().failure(),
                        Effort.THOROUGH,
                        there.analysis().seed("crossings"))
                .defined());
    }

    private static double finite(double pf) {
        double furthest = ReliabilityIndex.of(RareEvent.FLOOR);
        return Math.max(-furthest, Math.min(furthest, ReliabilityIndex.of(pf)));
    }

    /** The first value of the catalogue that meets the target. Its interval takes in any before it that may do so too. */
    Optional<Curve.Size> fromCatalogue(List<Stations.Station> ascending) {
        List<Double> catalogue = stations.variation().catalogue();
        boolean metAbove = ascending.get(ascending.size() - 1).estimate().pf()
                <= ascending.get(0).estimate().pf();
        DoubleSummaryStatistics possible = new DoubleSummaryStatistics();
        for (Stations.Station station : ascending.stream()
                .sorted(Comparator.comparingInt(each -> catalogue.indexOf(each.value())))
                .toList()) {
            Interval interval = station.estimate().interval();
            Verdict verdict = Verdict.of(interval, target);
            if (verdict != Verdict.NOT_MET) {
                possible.accept(station.value());
            }
            if (verdict == Verdict.MET) {
                return Optional.of(new Curve.Size(
                        station.value(),
                        possible.getMin(),
                        possible.getMax(),
                        metAbove,
                        interval,
                        station.review().finished().modes()));
            }
        }
        return Optional.empty();
    }

    /** The size at a crossing, from the final estimate there and those at the scanned values. */
    Curve.Size size(Crossings.Crossing crossing, FinalEstimate there, List<Stations.Station> scanned) {
        double[] places = places(crossing, there);
        double value = range.fromStandard(places[0]);
        Interval interval = there.estimate().interval();
        // The station lies a little beside the size.
        double scale = crossing.leap() == null && there.estimate().pf() > 0
                ? target / there.estimate().pf()
                : 1;
        return new Curve.Size(
                value,
                pastUndecided(range.fromStandard(Vectors.quantile(places, 0)), -1, scanned),
                pastUndecided(range.fromStandard(Vectors.quantile(places, 1)), 1, scanned),
                crossing.slope() > 0,
                new Interval(scale * interval.lower(), Math.min(1, scale * interval.upper())),
                FinalEstimate.withoutSurrogateError(stations.at(value, settings))
                        .modes());
    }

    /**
     * The place of the size, and then those that bound it. Near the crossing, the band is taken to keep its share of Pf, and
     * what is unknown to stay as much. Where a learned Pf leaps, only the scanned values bound it.
     */
    private double[] places(Crossings.Crossing crossing, FinalEstimate there) {
        Double leap = crossing.leap();
        if (leap != null) {
            return stations.whole().analysis().direct()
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
                .map(level ->
                        curve.reaching(crossing, finite(pf), ReliabilityIndex.of(level > 0 ? Math.min(1, level) : 0)))
                .toArray();
    }

    /** An end of a size's interval, moved out over the scanned values next to it that have no verdict. */
    private double pastUndecided(double end, int side, List<Stations.Station> scanned) {
        return scanned.stream()
                .filter(station -> side * (station.value() - end) > 0)
                .sorted(Comparator.comparingDouble(station -> side * station.value()))
                .takeWhile(station -> Verdict.of(station.estimate().interval(), target) == Verdict.UNDECIDED)
                .map(Stations.Station::value)
                .reduce((nearer, further) -> further)
                .orElse(end);
    }
}

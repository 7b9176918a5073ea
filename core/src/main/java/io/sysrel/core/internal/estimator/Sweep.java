package io.sysrel.core.internal.estimator;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.acquisition.Candidate;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.estimator.Stations.Station;
import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Caveats;
import io.sysrel.core.internal.result.Curve;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of a study that varies a constant. That is the plain study at each of several stations, on surrogates that
 * they share. A point of a curve is held to the goal, and so is each crossing of a target. Any other scanned value needs only
 * its verdict, which shows that no further crossing lies there.
 */
final class Sweep {
    /** A point of a curve whose Pf is far below this is only shown to lie below it. No code asks for less. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final double FAR_BELOW = 0.01;

    /** A value of a catalogue needs its verdict, which a curve's accuracy may not give where log Pf is this near the target's. */
    private static final double NEAR_TARGET = 0.25;

    /** Runs are chosen for so many stations at a time, and the others are then not looked at. */
    private static final int MOST_ASKING = 4;

    private final Stations stations;
    private final Swept range;
    private final Iteration iteration;
    private final Settings settings;
    private final @Nullable SizeSearch search;
    private final List<Crossings.Crossing> crossings;
    private final List<Station> atCrossings;
    private final List<Station> scanned;
    private final Station own;

    Sweep(Stations stations, Iteration iteration) {
        this.stations = stations;
        this.iteration = iteration;
        range = stations.variation().range();
        // Not the plan's, which after a resume may lack the target that the range was made for.
        settings = stations.whole().analysis().settings();
        Double target = settings.target();
        search = target == null ? null : new SizeSearch(stations, settings, target);
        crossings = search == null || range.onlyMarks() ? List.of() : search.crossings();
        atCrossings = crossings.stream()
                .map(crossing -> station(range.fromStandard(crossing.place()), settings))
                .toList();
        scanned = (target == null ? range.marks() : stations.variation().scanned())
                .stream().map(this::scanned).toList();
        own = station(stations.variation().own(), settings);
    }

    private Station station(double value, Settings goal) {
        Plan plan = new Plan(iteration.plan().precise(), goal);
        boolean between = value > range.lower() && value < range.upper() && !plan.precise();
        return new Station(
                value,
                new Review(stations.at(value, goal), plan, iteration.number(), between),
                goal.stop() != Settings.Stop.VERDICT);
    }

    private Station scanned(double value) {
        if (!range.marks().contains(value)) {
            return station(value, settings.untilVerdict());
        }
        Station point = station(value, settings);
        Double target = settings.target();
        if (target != null
                && range.onlyMarks()
                && Math.abs(Math.log(point.review().roughPf() / target)) < NEAR_TARGET) {
            return station(value, settings.untilVerdict());
        }
        double least = Math.min(NEGLIGIBLE, Objects.requireNonNullElse(settings.target(), 1.0));
        return point.review().roughPf() < FAR_BELOW * least
                ? station(value, settings.withTarget(least).untilVerdict())
                : point;
    }

    /** The runs that one station's checks ask for may well serve the next, so they take turns. Those at the ends serve most. */
    Assessment assess() {
        List<Station> first = Stream.concat(
                        atCrossings.stream(), Stream.of(scanned.get(0), scanned.get(scanned.size() - 1)))
                .toList();
        return lacking(Review.Stage.QUICK, atCrossings, MOST_ASKING)
                .or(() -> lacking(Review.Stage.QUICK, shuffled(scanned), MOST_ASKING))
                .or(() -> lacking(Review.Stage.CHECKED, first, 1))
                .or(this::stationRuns)
                .or(() -> lacking(Review.Stage.CHECKED, scanned, 1))
                .or(() -> lacking(Review.Stage.THOROUGH, atCrossings, 1))
                .or(() -> lacking(Review.Stage.THOROUGH, scanned, 1))
                .orElseGet(this::finished);
    }

    private List<Station> shuffled(List<Station> ordered) {
        List<Station> order = new ArrayList<>(ordered);
        ListSampler.shuffle(
                stations.whole()
                        .analysis()
                        .seed("stations")
                        .and(iteration.number())
                        .uniform(),
                order);
        return order;
    }

    /** What the first few of some stations that do not pass a stage ask for; empty if all pass. */
    private Optional<Assessment> lacking(Review.Stage stage, List<Station> among, int most) {
        List<Station> asking = new ArrayList<>();
        for (int k = 0; k < among.size() && asking.size() < most; k++) {
            if (!among.get(k).review().passes(stage)) {
                asking.add(among.get(k));
            }
        }
        if (asking.isEmpty()) {
            return Optional.empty();
        }
        Assessment first = asking.get(0).review().shortfall(stage);
        List<Candidate> candidates = IntStream.range(0, asking.size())
                .boxed()
                .flatMap(k -> pooled(
                        asking.get(k).value(),
                        k == 0 ? first : asking.get(k).review().soFar(),
                        Candidate.MOST * 3 / 2 / asking.size())
                        .stream())
                .toList();
        return Optional.of(interim(first.caveats(), candidates));
    }

    /** The runs at all stations that have none, which go out together. */
    private Optional<Assessment> stationRuns() {
        if (iteration.plan().precise() || stations.whole().analysis().direct()) {
            return Optional.empty();
        }
        boolean ownToo =
                stations.ownIsInRange() && scanned.stream().noneMatch(station -> station.value() == own.value());
        List<Point> points = Stream.concat(scanned.stream(), ownToo ? Stream.of(own) : Stream.empty())
                .flatMap(station -> station.review().atStation().points().stream())
                .toList();
        return points.isEmpty() ? Optional.empty() : Optional.of(interim(Caveats.interim(points, 0), List.of()));
    }

    private Assessment interim(Caveats caveats, List<Candidate> candidates) {
        List<Curve.Point> points = scanned.stream()
                .filter(station -> reported(station) && station.review().begun())
                .map(station -> new Curve.Point(
                        station.value(), station.review().soFar().estimate()))
                .toList();
        return new Assessment(
                own.review().soFar().estimate(), candidates, caveats, null, new Curve(points, List.of(), null));
    }

    private boolean reported(Station station) {
        return range.marks().isEmpty() || range.marks().contains(station.value());
    }

    /** At most so many of a station's candidates, as points of the whole range, weighted by their share of its own Pf. */
    private List<Candidate> pooled(double value, Assessment assessment, int most) {
        List<Candidate> all = assessment.candidates();
        double possible = assessment.estimate().pf()
                + all.stream().mapToDouble(Candidate::weight).sum();
        int stride = (all.size() + most - 1) / most;
        return IntStream.iterate(0, k -> k < all.size(), k -> k + stride)
                .mapToObj(all::get)
                .map(candidate -> new Candidate(
                        Vectors.of(
                                candidate.u().length,
                                i -> i == 0
                                        ? range.toStandard(value)
                                        : candidate.u()[i]),
                        stride * candidate.weight() / possible,
                        candidate.suspects(),
                        candidate.directions()))
                .toList();
    }

    private Assessment finished() {
        List<Station> all =
                Stream.concat(atCrossings.stream(), scanned.stream()).toList();
        List<Caveats> each = all.stream()
                .map(station -> station.review().finished().caveats())
                .toList();
        Optional<Station> widest = all.stream()
                .filter(Station::held)
                .max(Comparator.comparingDouble(station -> width(station.estimate())));
        Assessment stated = atOwnValue().explained();
        Caveats decisive =
                widest.map(station -> station.review().finished().caveats()).orElse(stated.caveats());
        Caveats caveats = new Caveats(
                each.stream().anyMatch(Caveats::shortOfGoal),
                each.stream()
                        .map(Caveats::checks)
                        .filter(due -> !due.isEmpty())
                        .findFirst()
                        .orElse(List.of()),
                decisive.crashed(),
                decisive.undefined(),
                decisive.flat(),
                stated.caveats().rough(),
                each.stream().allMatch(Caveats::failsAtMedians),
                stated.caveats().repeated(),
                decisive.masked());
        Curve curve = new Curve(
                scanned.stream()
                        .filter(this::reported)
                        .map(station -> new Curve.Point(station.value(), station.estimate()))
                        .toList(),
                sizes(),
                widest.map(Station::estimate).orElse(null));
        return new Assessment(stated.estimate(), List.of(), caveats, stated.findings(), curve);
    }

    private List<Curve.Size> sizes() {
        SizeSearch found = search;
        if (found == null) {
            return List.of();
        }
        if (range.onlyMarks()) {
            return found.fromCatalogue(scanned).stream().toList();
        }
        return IntStream.range(0, crossings.size())
                .mapToObj(k ->
                        found.size(crossings.get(k), atCrossings.get(k).review().finished(), scanned))
                .toList();
    }

    /** A point with no failure counts as narrower than any other, unless something could hide there. */
    private static double width(Estimate estimate) {
        return estimate.pf() == 0 && estimate.interval().upper() < NEGLIGIBLE
                ? -1
                : ErrorBudget.halfWidth(estimate.pf(), estimate.interval());
    }

    /** It is held to no goal. What its checks leave untested depends on how far they look, and a verdict asks less of them. */
    private FinalEstimate atOwnValue() {
        boolean between = stations.ownIsInRange() && !iteration.plan().precise();
        Function<Settings, FinalEstimate> under =
                goal -> new Review(stations.at(own.value(), goal), new Plan(true, goal), iteration.number(), between)
                        .finished();
        Predicate<FinalEstimate> decided =
                estimate -> Verdict.of(estimate.estimate().interval(), settings.target()) != Verdict.UNDECIDED;
        FinalEstimate usual = under.apply(settings);
        return search == null || decided.test(usual)
                ? usual
                : Optional.of(under.apply(settings.untilVerdict()))
                        .filter(decided)
                        .orElse(usual);
    }
}

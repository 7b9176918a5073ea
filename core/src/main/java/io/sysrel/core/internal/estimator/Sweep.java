package io.sysrel.core.internal.estimator;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.acquisition.Candidate;
import io.sysrel.core.internal.check.ConfirmationCheck;
import io.sysrel.core.internal.check.DueChecks;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.probability.ReliabilityIndex;
import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Caveats;
import io.sysrel.core.internal.result.Curve;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.Verdict;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.Variation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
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
    /** A curve that crosses its target more often than this has no size to speak of. */
    private static final int MOST_CROSSINGS = 4;

    /** The coefficient of variation at which the curve is searched, which is 0.01 or less in beta. */
    private static final double SEARCH_COV = 0.025;

    /** A point of a curve whose Pf is far below this is only shown to lie below it. No code asks for less. */
    private static final double NEGLIGIBLE = 1e-10;

    private static final double FAR_BELOW = 0.01;

    /** Runs are chosen for so many stations at a time, and the others are then not looked at. */
    private static final int MOST_ASKING = 4;

    /** As many as one station gives, since they travel in one message. */
    private static final int MOST_CANDIDATES = 384;

    /** @param held whether it is held to the goal, and not just to a verdict */
    private record Station(double value, Review review, boolean held) {}

    private final CheckList checks;
    private final Posterior posterior;
    private final Variation variation;
    private final Swept range;
    private final Iteration iteration;
    private final Settings settings;
    private final Map<Double, Double> betas = new HashMap<>();
    private final @Nullable Crossings search;

    Sweep(CheckList checks, Posterior posterior, Variation variation, Iteration iteration) {
        this.checks = checks;
        this.posterior = posterior;
        this.variation = variation;
        this.iteration = iteration;
        range = variation.range();
        settings = iteration.plan().settings();
        Double target = settings.target();
        search = target == null ? null : new Crossings(this::beta, ReliabilityIndex.of(target));
    }

    Assessment assess() {
        List<Double> values = search == null ? range.marks() : variation.scanned();
        List<Crossings.Crossing> crossings = search == null
                ? List.of()
                : search.among(
                        values.stream().map(range::toStandard).toList(),
                        Math.max(-Swept.END, Math.min(Swept.END, range.toStandard(variation.own()))),
                        MOST_CROSSINGS);
        List<Station> atCrossings = crossings.stream()
                .map(crossing ->
                        station(range.fromStandard(crossing.place()), checks.with(new ConfirmationCheck()), settings))
                .toList();
        List<Station> scanned = values.stream().map(this::scanned).toList();
        for (Review.Stage stage : Review.Stage.values()) {
            boolean enriching = stage == Review.Stage.QUICK;
            for (List<Station> stations : List.of(atCrossings, enriching ? shuffled(scanned) : endsFirst(scanned))) {
                // The runs that one station's checks ask for may well serve the next, so they take turns.
                List<Station> asking = stations.stream()
                        .filter(station -> !station.review().passes(stage))
                        .limit(enriching ? MOST_ASKING : 1)
                        .toList();
                if (!asking.isEmpty()) {
                    return interim(asking, stage, scanned);
                }
            }
        }
        return finished(crossings, atCrossings, scanned);
    }

    private Posterior at(double value, Settings goal) {
        Analysis analysis = posterior.analysis();
        return posterior.under(
                analysis.with(analysis.layout().under(variation.inputsAt().apply(value)))
                        .with(goal));
    }

    /** The index on the surrogates' medians at a score of the range. All share their random numbers, which keeps the curve smooth. */
    private double beta(double place) {
        return betas.computeIfAbsent(
                range.fromStandard(place),
                value -> finite(RareEvent.estimate(
                                at(value, settings).system().failure(),
                                Effort.THOROUGH,
                                SEARCH_COV,
                                posterior.analysis().seed("crossings"))
                        .defined()));
    }

    private static double finite(double pf) {
        double furthest = ReliabilityIndex.of(RareEvent.FLOOR);
        return Math.max(-furthest, Math.min(furthest, ReliabilityIndex.of(pf)));
    }

    private Station station(double value, CheckList own, Settings goal) {
        Plan plan = new Plan(iteration.plan().precise(), goal, false);
        return new Station(
                value,
                new Review(
                        own, at(value, goal), plan, iteration.number(), value > range.lower() && value < range.upper()),
                goal.stop() != Settings.Stop.VERDICT);
    }

    private Station scanned(double value) {
        if (!range.marks().contains(value)) {
            return station(value, checks, settings.untilVerdict());
        }
        Station point = station(value, checks, settings);
        double least = Math.min(NEGLIGIBLE, Objects.requireNonNullElse(settings.target(), 1.0));
        return !posterior.analysis().direct()
                        && point.review().errors(Effort.QUICK).surrogates().pf() < FAR_BELOW * least
                ? station(value, checks, settings.withTarget(least).untilVerdict())
                : point;
    }

    private List<Station> shuffled(List<Station> stations) {
        List<Station> order = new ArrayList<>(stations);
        ListSampler.shuffle(
                posterior.analysis().seed("stations").and(iteration.number()).uniform(), order);
        return order;
    }

    /** Runs at both ends also reach out at the values between. */
    private static List<Station> endsFirst(List<Station> stations) {
        int last = stations.size() - 1;
        return IntStream.concat(IntStream.of(0, last), IntStream.range(1, last))
                .distinct()
                .mapToObj(stations::get)
                .toList();
    }

    private Assessment interim(List<Station> asking, Review.Stage stage, List<Station> scanned) {
        Assessment first = asking.get(0).review().shortfall(stage);
        List<Candidate> candidates = new ArrayList<>();
        for (Station station : asking) {
            Assessment own = station.equals(asking.get(0))
                    ? first
                    : station.review().errors(Effort.QUICK).interim(DueChecks.NONE);
            candidates.addAll(pooled(station.value(), own, MOST_CANDIDATES / asking.size()));
        }
        List<Curve.Point> points = scanned.stream()
                .filter(station -> reported(station) && station.review().begun())
                .map(station -> new Curve.Point(station.value(), soFar(station)))
                .toList();
        return new Assessment(
                soFar(station(variation.own(), checks, settings)),
                candidates,
                first.caveats(),
                null,
                new Curve(points, List.of(), null));
    }

    private static Estimate soFar(Station station) {
        return station.review().errors(Effort.QUICK).interim(DueChecks.NONE).estimate();
    }

    private boolean reported(Station station) {
        return range.marks().isEmpty() || range.marks().contains(station.value());
    }

    /** At most so many of a station's candidates, as points of the whole range, weighted by their share of its own Pf. */
    private List<Candidate> pooled(double value, Assessment assessment, int most) {
        List<Candidate> own = assessment.candidates();
        double possible = assessment.estimate().pf()
                + own.stream().mapToDouble(Candidate::weight).sum();
        int stride = (own.size() + most - 1) / most;
        return IntStream.iterate(0, k -> k < own.size(), k -> k + stride)
                .mapToObj(own::get)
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

    private Assessment finished(List<Crossings.Crossing> crossings, List<Station> atCrossings, List<Station> scanned) {
        List<Station> all =
                Stream.concat(atCrossings.stream(), scanned.stream()).toList();
        List<FinalEstimate> estimates =
                all.stream().map(station -> station.review().finished()).toList();
        Optional<FinalEstimate> widest = all.stream()
                .filter(Station::held)
                .map(station -> station.review().finished())
                .max(Comparator.comparingDouble(each -> width(each.estimate())));
        Assessment own = atOwnValue().explained();
        Caveats decisive = widest.map(FinalEstimate::caveats).orElse(own.caveats());
        Caveats caveats = new Caveats(
                estimates.stream().anyMatch(each -> each.caveats().unsettled()),
                estimates.stream()
                        .map(each -> each.caveats().checks())
                        .filter(due -> !due.isEmpty())
                        .findFirst()
                        .orElse(List.of()),
                decisive.crashed(),
                decisive.undefined(),
                decisive.flat(),
                own.caveats().rough(),
                estimates.stream().allMatch(each -> each.caveats().failsAtMedians()));
        Curve curve = new Curve(
                scanned.stream()
                        .filter(this::reported)
                        .map(station -> new Curve.Point(
                                station.value(), station.review().finished().estimate()))
                        .toList(),
                IntStream.range(0, crossings.size())
                        .mapToObj(k -> size(crossings.get(k), estimates.get(k)))
                        .toList(),
                widest.map(FinalEstimate::estimate).orElse(null));
        return new Assessment(own.estimate(), List.of(), caveats, own.findings(), curve);
    }

    /** No run is made for it. What its checks leave untested depends on how far they look, and a verdict asks less of them. */
    private FinalEstimate atOwnValue() {
        Function<Settings, FinalEstimate> under = goal -> new Review(
                        checks, at(variation.own(), goal), new Plan(true, goal, false), iteration.number(), false)
                .finished();
        Predicate<FinalEstimate> decided =
                each -> Verdict.of(each.estimate().interval(), settings.target()) != Verdict.UNDECIDED;
        FinalEstimate usual = under.apply(settings);
        return search == null || decided.test(usual)
                ? usual
                : Optional.of(under.apply(settings.untilVerdict()))
                        .filter(decided)
                        .orElse(usual);
    }

    /** A point with no failure counts as narrower than any other, unless something could hide there. */
    private static double width(Estimate estimate) {
        return estimate.pf() == 0 && estimate.interval().upper() < NEGLIGIBLE
                ? -1
                : ErrorBudget.halfWidth(estimate.pf(), estimate.interval());
    }

    /** The band is taken to keep its width in beta near the crossing. Where a learned Pf leaps, only the scanned values bound it. */
    private Curve.Size size(Crossings.Crossing crossing, FinalEstimate there) {
        Crossings curve = Objects.requireNonNull(search);
        double target = ReliabilityIndex.of(Objects.requireNonNull(settings.target()));
        double beta = finite(there.estimate().pf());
        Interval interval = there.estimate().interval();
        Double leap = crossing.leap();
        double[] places;
        if (leap == null) {
            places = DoubleStream.of(beta, finite(interval.lower()), finite(interval.upper()))
                    .map(possible -> curve.reaching(crossing, beta, target - (possible - beta)))
                    .toArray();
        } else if (posterior.analysis().direct()) {
            places = new double[] {crossing.place(), leap};
        } else {
            places = new double[] {
                crossing.place(), crossing.before().place(), crossing.after().place()
            };
        }
        // The station lies a little beside the size.
        double scale = leap == null && there.estimate().pf() > 0
                ? settings.target() / there.estimate().pf()
                : 1;
        return new Curve.Size(
                range.fromStandard(places[0]),
                range.fromStandard(Vectors.quantile(places, 0)),
                range.fromStandard(Vectors.quantile(places, 1)),
                crossing.slope() > 0,
                new Interval(scale * interval.lower(), Math.min(1, scale * interval.upper())),
                FinalEstimate.withoutSurrogateError(at(range.fromStandard(places[0]), settings))
                        .modes());
    }
}

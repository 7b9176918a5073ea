package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.problem.system.Criterion;
import io.sysrel.core.internal.runs.design.Run.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;

/** How far one iteration has got with an agenda. Its estimands share their surrogates, so one's runs may well serve the next. */
public record Progress(Agenda agenda, Estimates estimates) {
    /** Runs are chosen for so many estimands at a time, and the others are then not looked at. */
    private static final int MOST_ASKING = 4;

    /** What the agenda still asks for; empty once every estimand has passed every stage. Checks at the domain's ends serve most. */
    public Optional<Assessment> lacking() {
        List<Estimand> leading = agenda.leading();
        List<Estimand> others = agenda.others();
        List<Estimand> first = Stream.concat(leading.stream(), others.stream().filter(each -> !each.interior()))
                .toList();
        return lacking(Review.Stage.QUICK, leading, MOST_ASKING)
                .or(() -> lacking(Review.Stage.QUICK, shuffled(others), MOST_ASKING))
                .or(() -> lacking(Review.Stage.CHECKED, first, 1))
                .or(this::stationRuns)
                .or(() -> lacking(Review.Stage.CHECKED, others, 1))
                .or(() -> lacking(Review.Stage.THOROUGH, leading, 1))
                .or(() -> lacking(Review.Stage.THOROUGH, others, 1));
    }

    private List<Estimand> shuffled(List<Estimand> ordered) {
        List<Estimand> order = new ArrayList<>(ordered);
        ListSampler.shuffle(
                estimates.analysis().seed("stations").and(estimates.iteration()).uniform(), order);
        return order;
    }

    /** What the first few of some estimands that do not pass a stage ask for; empty if all pass. */
    private Optional<Assessment> lacking(Review.Stage stage, List<Estimand> among, int most) {
        List<Estimand> asking = new ArrayList<>();
        for (int k = 0; k < among.size() && asking.size() < most; k++) {
            if (!estimates.review(among.get(k)).passes(stage)) {
                asking.add(among.get(k));
            }
        }
        if (asking.isEmpty()) {
            return Optional.empty();
        }
        Assessment first = estimates.review(asking.get(0)).shortfall(stage);
        if (agenda.equals(Agenda.of(asking.get(0)))) {
            return Optional.of(first);
        }
        List<Candidate> candidates = IntStream.range(0, asking.size())
                .boxed()
                .flatMap(k -> pooled(
                        asking.get(k),
                        k == 0 ? first : estimates.review(asking.get(k)).soFar(),
                        Candidate.MOST * 3 / 2 / asking.size()))
                .toList();
        return Optional.of(interim(candidates, first.caveats()));
    }

    /** At most so many of an estimand's candidates, as points of the whole domain, weighted by their share of its own probability. */
    private Stream<Candidate> pooled(Estimand estimand, Assessment assessment, int most) {
        return Candidate.pooled(assessment.candidates(), assessment.estimate().pf(), most)
                .map(candidate -> new Candidate(
                        estimates.analysis().domain().placed(estimand.station(), candidate.u()),
                        candidate.weight(),
                        candidate.suspects(),
                        candidate.directions()));
    }

    /** The runs at all stations that have none, which go out together. */
    private Optional<Assessment> stationRuns() {
        if (estimates.precise() || estimates.analysis().direct()) {
            return Optional.empty();
        }
        Station own = agenda.headline().station();
        boolean headlineToo = estimates.analysis().domain().contains(own)
                && agenda.others().stream().noneMatch(other -> other.station().equals(own));
        List<Point> points = Stream.concat(
                        agenda.others().stream(), Stream.of(agenda.headline()).filter(one -> headlineToo))
                .flatMap(estimand -> estimates.review(estimand).atStation().points().stream())
                .toList();
        return points.isEmpty() ? Optional.empty() : Optional.of(interim(List.of(), Caveats.interim(points, 0)));
    }

    private Assessment interim(List<Candidate> candidates, Caveats caveats) {
        return Assessment.interim(estimates.review(agenda.headline()).soFar().estimate(), candidates, caveats);
    }

    /** The final assessment: a headline's estimate and findings, with all that stands against any of the estimands. */
    public Assessment finished(FinalEstimate headline) {
        List<Caveats> each = agenda.all()
                .map(estimand -> estimates.finalOf(estimand).caveats())
                .toList();
        Assessment stated = headline.explained();
        Caveats decisive = estimates.widest(agenda).map(FinalEstimate::caveats).orElse(stated.caveats());
        Criterion criterion = agenda.headline().criterion();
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
                criterion.only() == null
                        && agenda.all()
                                .filter(estimand -> estimand.criterion().equals(criterion))
                                .allMatch(estimand ->
                                        estimates.finalOf(estimand).caveats().failsAtMedians()),
                stated.caveats().repeated(),
                decisive.masked());
        Findings findings = SampleSizes.addedTo(
                headline.withUpdating(Objects.requireNonNull(stated.findings()), estimates.iteration()),
                estimates.whole(criterion),
                estimates.iteration());
        return new Assessment(stated.estimate(), List.of(), caveats, findings);
    }
}

package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.posterior.Normaliser;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.problem.domain.Domain;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.Criterion;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one iteration's surrogates show of any estimand. Each figure is worked out once, on demand. */
public final class Estimates {
    /** No code asks for a Pf below this. */
    public static final double NEGLIGIBLE = 1e-10;

    private final Posterior whole;
    private final boolean precise;
    private final int iteration;
    private final Map<Estimand, Review> reviews = new HashMap<>();
    private final Map<Station, Normaliser> normalisers = new HashMap<>();
    private final Map<Estimand, Double> predicted = new HashMap<>();

    /** @param precise whether this iteration must give the final answer, however poor the surrogates are */
    public Estimates(Posterior whole, boolean precise, int iteration) {
        this.whole = whole;
        this.precise = precise;
        this.iteration = iteration;
    }

    public Analysis analysis() {
        return whole.analysis();
    }

    /** The posterior over the whole domain, with failure by a criterion. */
    Posterior whole(Criterion criterion) {
        return criterion.equals(Criterion.STATED)
                ? whole
                : whole.under(analysis().under(criterion));
    }

    boolean precise() {
        return precise;
    }

    int iteration() {
        return iteration;
    }

    /** Failure of the problem as it is stated, under a goal. */
    public Estimand stated(Settings goal) {
        Domain domain = analysis().domain();
        return new Estimand(
                domain.stated(), Criterion.STATED, goal, !domain.fixed() && domain.contains(domain.stated()));
    }

    /** Failure at a station, under a goal. */
    public Estimand at(Station station, Settings goal) {
        return new Estimand(station, Criterion.STATED, goal, analysis().domain().surrounds(station));
    }

    private Posterior posterior(Estimand estimand) {
        Analysis own = estimand.in(analysis());
        Posterior posterior = own.equals(analysis()) ? whole : whole.under(own);
        return own.layout().updated()
                ? posterior.normalised(normalisers.computeIfAbsent(estimand.station(), first -> posterior.normaliser()))
                : posterior;
    }

    private Review review(Estimand estimand, boolean last) {
        return new Review(posterior(estimand), last, iteration, estimand.interior() && !precise);
    }

    Review review(Estimand estimand) {
        return reviews.computeIfAbsent(estimand, first -> review(estimand, precise));
    }

    /** Its probability on the surrogates' medians. All estimands share their random numbers, so it changes smoothly between them. */
    public double predicted(Estimand estimand) {
        return predicted.computeIfAbsent(
                estimand,
                first -> RareEvent.roughly(
                                posterior(estimand).system().failure(),
                                Effort.THOROUGH,
                                analysis().seed("crossings"))
                        .defined());
    }

    /** A limit state's formula on the surrogates' medians, at a random sample of the inputs. */
    public double[] sample(String limitState) {
        int d = analysis().inputs().dimension();
        Seed seed = analysis().seed("sample");
        double[][] inputs = new double[d][Parallel.BLOCK];
        analysis()
                .inputs()
                .toPhysical(
                        Columns.of(d, Parallel.BLOCK, i -> seed.and(i).normals(Parallel.BLOCK))
                                .values(),
                        inputs,
                        Parallel.BLOCK);
        return whole.valuesAt(new Columns<>(inputs, Parallel.BLOCK))
                .of(whole.layout().limitStates().stream()
                        .filter(state -> state.name().equals(limitState))
                        .findFirst()
                        .orElseThrow()
                        .margin());
    }

    /** Its probability by the quick estimate; NaN under direct simulation, which needs none. */
    public double roughly(Estimand estimand) {
        return review(estimand).roughPf();
    }

    /** Its quick estimate, if the iteration has come as far as that. */
    public Optional<Estimate> soFar(Estimand estimand) {
        return Optional.of(review(estimand))
                .filter(Review::begun)
                .map(review -> review.soFar().estimate());
    }

    /** The final estimate of one that was on the {@link Agenda}. */
    public FinalEstimate finalOf(Estimand estimand) {
        return review(estimand).finished();
    }

    /** The final estimate of any other, which is held to no goal. All that its checks would test is in its interval. */
    public FinalEstimate asItStands(Estimand estimand) {
        return review(estimand, true).finished();
    }

    /** The same for one that the checks of an estimand on the agenda speak for. */
    public FinalEstimate beside(Estimand estimand, Estimand checked) {
        return review(estimand, true).finished(review(checked));
    }

    /** The ways to fail, on the surrogates' medians. */
    public List<Findings.Mode> modes(Estimand estimand) {
        return FinalEstimate.withoutSurrogateError(posterior(estimand)).modes();
    }

    /** Of those on an agenda that are held to a goal, the final estimate with the widest interval. */
    public Optional<FinalEstimate> widest(Agenda agenda) {
        return agenda.all().filter(Estimand::held).map(this::finalOf).max(Comparator.comparingDouble(Estimates::width));
    }

    /** One with no failure counts as narrower than any other, unless something could hide there. */
    private static double width(FinalEstimate found) {
        Estimate estimate = found.estimate();
        return estimate.pf() == 0 && estimate.interval().upper() < NEGLIGIBLE
                ? -1
                : ErrorBudget.halfWidth(estimate.pf(), estimate.interval());
    }
}

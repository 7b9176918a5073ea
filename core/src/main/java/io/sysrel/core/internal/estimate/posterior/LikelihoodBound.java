package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.problem.scenario.InputMap;
import io.sysrel.core.internal.problem.system.Evidence;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A bound on the likelihoods that have none of their own. The {@link Evidence} cuts off whatever exceeds it, and Pf is then wrong. */
public final class LikelihoodBound {
    /** It leaves this much room, in its logarithm, for the surrogates' errors. */
    private static final double HEADROOM = 2;

    /** A share of a probability that may be cut off, being well below any sampling error. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Posterior posterior;
    private final Seed seed;

    /** Minus the logarithm of their product. */
    private final Margin cost;

    private LikelihoodBound(Posterior posterior, Expression formula) {
        this.posterior = posterior;
        seed = posterior.analysis().seed("bound");
        InputMap inputs = posterior.layout().sampler().inputsOf(List.of(formula));
        int d = posterior.analysis().inputs().dimension();
        cost = Margin.of(
                inputs.variables(),
                u -> posterior.valuesAt(inputs.slots(inputs.scoresOfOwn(u), d)).of(formula));
    }

    private static Optional<LikelihoodBound> of(Posterior posterior) {
        return posterior.layout().unboundedCost().map(formula -> new LikelihoodBound(posterior, formula));
    }

    /** The same posterior with a bound, which observations need before anything is estimated. */
    public static Posterior applied(Posterior posterior) {
        return of(posterior).map(LikelihoodBound::found).orElse(posterior);
    }

    /** Whether a posterior's bound takes a part that matters from the probability that some complete points stand for. */
    public static boolean cuts(Posterior posterior, WeightedSample sample) {
        return of(posterior)
                .filter(own -> own.cutsAt(posterior.layout().logBound(), sample))
                .isPresent();
    }

    private boolean cutsAt(double logBound, WeightedSample sample) {
        double[] costs = cost.atComplete(sample.points());
        double[] lost = Vectors.of(costs.length, s -> costs[s] < -logBound ? Math.expm1(-logBound - costs[s]) : 0);
        return Vectors.dot(lost, sample.weights()) > NEGLIGIBLE * sample.total();
    }

    private Posterior found() {
        double climbed = climbed(RareEvent.FLOOR);
        // A climb ends on one peak, and a higher one is looked for as a mode of failure is.
        WeightedSample higher = RareEvent.estimate(
                        Event.of(mapped(own -> Double.isNaN(own) ? 1 : own + climbed), List.of()),
                        Effort.THOROUGH,
                        any -> true,
                        0,
                        seed.and("higher"))
                .sample();
        double logBound = above(cost.at(higher.points()), climbed);
        Posterior bounded = posterior.bounded(logBound);
        // The observations may lead further than any search for failure goes.
        return cutsAt(logBound, bounded.normaliser().sample())
                ? posterior.bounded(Math.max(logBound, climbed(Normaliser.FLOOR)))
                : bounded;
    }

    /** The logarithm of a bound from a search down to a probability. */
    private double climbed(double floor) {
        // It must never fail, or the search would end there.
        Margin ranked = mapped(own -> Double.isNaN(own) ? 4 : 2 + Math.atan(own / 100));
        WeightedSample last = new SubsetSimulation(
                        Effort.QUICK.samplesPerLevel, SubsetSimulation.USUAL_CHAIN_LENGTH, floor)
                .run(ranked, seed)
                .last();
        return above(cost.at(last.points()), HEADROOM);
    }

    private Margin mapped(DoubleUnaryOperator function) {
        return Margin.of(
                cost.variables(),
                u -> DoubleStream.of(cost.evaluate(u)).map(function).toArray());
    }

    /** The logarithm of a bound above some costs' likelihoods. One that is zero wherever it was tried must not be scaled up to one. */
    private static double above(double[] costs, double otherwise) {
        return DoubleStream.of(costs)
                .filter(own -> Double.isFinite(own) && own < -Math.log(2 * Evidence.ZERO))
                .map(own -> HEADROOM - own)
                .max()
                .orElse(otherwise);
    }
}

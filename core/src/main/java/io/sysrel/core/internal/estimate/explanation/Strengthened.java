package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.error.Misclassification;
import io.sysrel.core.internal.estimate.posterior.JointPrediction;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.estimate.posterior.SystemFunction;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.Judgement;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.FaultTree;
import java.util.Arrays;
import java.util.Optional;

/** The failure probability of a system in which one limit state cannot fail. */
final class Strengthened {
    /** While this share of failure remains, the sample of the whole system's gives it to 2% or so. */
    private static final double REMAINING = 0.25;

    /** So many of the samples in which the limit state has failed are tried with the surrogates' errors drawn. */
    private static final int DRAWN = 2000;

    private Strengthened() {}

    /** @param involved the part of the system's failure in which the limit state has failed */
    static Estimate.Without of(Failure failure, int index, WeightedSample involved) {
        boolean monotone = onlyWeakens(failure.posterior().layout().system(), index);
        if (monotone && involved.size() == 0) {
            return new Estimate.Without(failure.pf(), failure.errors().interval(failure.pf(), failure.cov()));
        }
        SystemFunction stronger = failure.posterior().without(index);
        return (monotone ? withinFailure(failure, stronger, involved) : Optional.<Estimate.Without>empty())
                .orElseGet(() -> byItself(
                        failure, stronger, failure.seed().and("without").and(index)));
    }

    /** Whether the system reads the limit state only through gates, and never negated. */
    private static boolean onlyWeakens(Expression system, int index) {
        return FaultTree.of(system).leaves().stream()
                .allMatch(leaf ->
                        leaf instanceof Expression.Variable || leaf.slots().noneMatch(state -> state == index));
    }

    /** From the sample of the system's failure, of which what remains is a part; empty if that is too coarse. */
    private static Optional<Estimate.Without> withinFailure(
            Failure failure, SystemFunction stronger, WeightedSample involved) {
        double[] values = stronger.whole().margin().atComplete(involved.points());
        double remaining = 1
                - involved.where(s -> values[s] > 0).total() / failure.sample().total();
        double pf = remaining * failure.pf();
        double exposed = exposed(failure, stronger.whole(), involved.thinned(DRAWN));
        if (remaining < REMAINING || exposed + failure.relativeError() * failure.pf() > LimitStateShares.ROUGH * pf) {
            return Optional.empty();
        }
        double cov = Math.hypot(
                failure.cov(), Math.sqrt((1 / remaining - 1) / failure.sample().effectiveSize()));
        return Optional.of(new Estimate.Without(
                pf, failure.errors().plusUnknown(exposed, exposed).interval(pf, cov)));
    }

    /** The misclassified probability where the limit state has failed. It hid the others there, so no run went to them. */
    private static double exposed(Failure failure, Subsystem stronger, WeightedSample involved) {
        int[] errors = stronger.learned();
        int labels = failure.posterior().quantities().labelCount();
        Columns<Standard> u = involved.points()
                .<Standard>map(point -> Arrays.copyOf(point, labels))
                .columns(labels);
        for (int slot : errors) {
            u = u.with(slot, failure.seed().and("exposed").and(slot).normals(involved.size()));
        }
        JointPrediction prediction = stronger.predict(u);
        double[] predicted = stronger.value(prediction.medians());
        double[] drawn = stronger.value(prediction.draw(u));
        return involved.where(s -> Judgement.of(predicted[s], drawn[s]).misclassified())
                        .total()
                / failure.sample().total()
                * failure.pf();
    }

    private static Estimate.Without byItself(Failure failure, SystemFunction stronger, Seed seed) {
        Posterior posterior = failure.posterior();
        EventProbability probability = LimitStateShares.probability(posterior, stronger, seed);
        double pf = probability.defined();
        ErrorBudget errors = ErrorBudget.NONE;
        boolean known = true;
        if (stronger.whole().learned().length > 0) {
            Misclassification surrogates = new Misclassification(posterior, stronger, Effort.QUICK, seed.and("errors"));
            double crashed = failure.errors().unknownSafe() + failure.errors().unknownFailed();
            known = surrogates.relativeTo(pf) <= LimitStateShares.ROUGH
                    && crashed <= LimitStateShares.ROUGH * pf
                    && !LimitStateShares.neverValidated(posterior, stronger);
            // The checks searched only for modes that matter beside the one that is now gone.
            double unsearched =
                    new Goal(failure.analysis().settings()).negligibleShare() * Math.max(0, failure.pf() - pf);
            errors = (known ? surrogates.budget() : surrogates.budget().distrusted())
                    .plusUnknown(
                            failure.errors().unknownSafe() + unsearched,
                            failure.errors().unknownFailed());
        }
        boolean possible = stronger.whole().slots().length > 0;
        return new Estimate.Without(
                known ? Double.valueOf(pf) : null,
                errors.plusUnknown(possible ? probability.bound() + probability.undefined() : 0, 0)
                        .interval(pf, probability.cov()));
    }
}

package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.error.Misclassification;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.SystemFunction;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Each limit state's part in a system's failure. */
final class LimitStateShares {
    /** A limit state's own Pf is a diagnostic, and is not sampled more finely than this, or more often. */
    private static final double FINEST_OWN_COV = 0.01;

    private static final long MOST_OWN_SAMPLES = 1_000_000;

    /** A probability is called rough when this share of it may be misclassified. */
    static final double ROUGH = 0.2;

    private final Failure failure;
    private final Posterior posterior;
    private final List<SystemFunction> limitStates;
    private final List<Estimate.Share> shares;

    LimitStateShares(Failure failure) {
        this.failure = failure;
        posterior = failure.posterior();
        limitStates =
                Parallel.map(posterior.layout().definition().ownLimitStates().size(), posterior::limitState);
        shares = Parallel.map(limitStates.size(), this::share);
    }

    List<Estimate.Share> shares() {
        return shares;
    }

    /** The probability of a system other than the study's own. */
    static EventProbability probability(Posterior posterior, SystemFunction other, Seed seed) {
        double cov = Math.max(FINEST_OWN_COV, posterior.analysis().settings().cov());
        return RareEvent.estimate(
                other.failure(), Effort.THOROUGH, soFar -> soFar.cov() <= cov, MOST_OWN_SAMPLES, seed);
    }

    private Estimate.Share share(int index) {
        SystemFunction own = limitStates.get(index);
        WeightedSample failures = failure.sample();
        double[] values = own.whole().margin().atComplete(failures.points());
        WeightedSample involved = failures.where(s -> values[s] <= 0);
        return new Estimate.Share(
                posterior.layout().limitStates().get(index).name(),
                own.sameAs(posterior.system())
                        ? failure.pf()
                        : probability(posterior, own, failure.seed().and(index)).defined(),
                failure.pf() > 0 ? Math.min(1, involved.total() / failures.total()) : 0,
                Strengthened.of(failure, index, involved));
    }

    /** Runs go where the system is in doubt, so a limit state that hardly matters to it may be poorly known. */
    List<String> rough() {
        List<Boolean> rough = Parallel.map(shares.size(), this::rough);
        return IntStream.range(0, shares.size())
                .filter(rough::get)
                .mapToObj(j -> shares.get(j).name())
                .toList();
    }

    private boolean rough(int index) {
        SystemFunction own = limitStates.get(index);
        if (own.sameAs(posterior.system()) || own.whole().learned().length == 0) {
            return false;
        }
        return neverValidated(posterior, own)
                || new Misclassification(
                                        posterior,
                                        own,
                                        Effort.QUICK,
                                        failure.seed().and("rough").and(index))
                                .relativeTo(Math.max(shares.get(index).pf(), failure.pf()))
                        > ROUGH;
    }

    /** Whether it reads a surrogate that has yet to predict a run. */
    static boolean neverValidated(Posterior posterior, SystemFunction function) {
        return Arrays.stream(function.whole().learned())
                .mapToObj(posterior::emulatorOf)
                .anyMatch(emulator -> emulator.design().completed().size() > 1
                        && emulator.residuals().get(0).length == 0);
    }
}

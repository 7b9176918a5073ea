package io.sysrel.core.internal.estimate.error;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.estimate.posterior.CrashAssumption;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Quantity;
import io.sysrel.core.internal.estimate.posterior.SystemFunction;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.runs.crash.CrashRegion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * What runs that gave no answer could hide: all crashed ones under {@code onFailedRun: bound}, and lost ones always.
 *
 * @param unknownSafe probability counted as safe that would fail if the worst held wherever a call may crash
 * @param unknownFailed probability counted as failed that would be safe if the best held there
 * @param probes places between completed and crashed runs where another run is worth its risk; none once that gains little
 */
public record CrashBound(double unknownSafe, double unknownFailed, List<Candidate> probes) {
    private static final CrashBound NONE = new CrashBound(0, 0, List.of());

    /** Probing ends when the undecided rim is this small a share of the hidden probability. */
    private static final double THIN_RIM = 0.15;

    /** Probing ends after d crashes and this many more, or one for so many completed runs if that is more. */
    private static final int SPARE_CRASHES = 3;

    private static final int RUNS_PER_CRASH = 5;

    /**
     * The bound of a posterior.
     *
     * @param predictedFailures as complete points; asked for only if there are crashes to bound
     */
    public static CrashBound of(
            Posterior posterior, Supplier<WeightedSample> predictedFailures, Effort effort, Seed seed) {
        if (!posterior.boundsCrashes()) {
            return NONE;
        }
        WeightedSample failures = predictedFailures.get();
        SystemFunction worst = posterior.system(CrashAssumption.WORST);
        EventProbability upper = RareEvent.roughly(worst.failure(), effort, seed);
        WeightedSample worstFailures = upper.sample()
                .completed(worst.whole().margin(), posterior.quantities().width(), seed.and("rest"));
        WeightedSample unknownSafe = safeUnder(posterior.system(), worstFailures);
        WeightedSample unknownFailed = safeUnder(posterior.system(CrashAssumption.BEST), failures);
        WeightedSample hidden = WeightedSample.join(List.of(unknownSafe, unknownFailed), 1);
        List<Candidate> probes = probes(posterior, worst.whole().learned(), hidden.thinned(Candidate.MOST / 2));
        double rim = probes.stream().mapToDouble(Candidate::weight).sum();
        boolean worthwhile =
                hidden.total() > new Goal(posterior.analysis().settings()).hiddenAllowance(failures.total()) / 2
                        && rim > THIN_RIM * hidden.total();
        return new CrashBound(
                unknownSafe.total() * (1 + 2 * upper.cov()), unknownFailed.total(), worthwhile ? probes : List.of());
    }

    public double total() {
        return unknownSafe + unknownFailed;
    }

    private static WeightedSample safeUnder(SystemFunction system, WeightedSample sample) {
        double[] values = system.whole().margin().atComplete(sample.points());
        return sample.where(s -> !Margin.fails(values[s]));
    }

    private static List<Candidate> probes(Posterior posterior, int[] learned, WeightedSample hidden) {
        List<Candidate> probes = new ArrayList<>();
        for (int s = 0; s < hidden.size(); s++) {
            double[] u = posterior.quantities().forMessage(hidden.points().get(s));
            double[] x = posterior.layout().inputs().toPhysical(u);
            int[] suspects = Arrays.stream(learned)
                    .filter(slot -> inRim(posterior, slot, x))
                    .toArray();
            if (suspects.length > 0) {
                probes.add(new Candidate(u, hidden.weights()[s], suspects));
            }
        }
        return probes;
    }

    /** Whether the call is nearer a completed run than a crashed one, yet not clear, and more crashes can be afforded. */
    private static boolean inRim(Posterior posterior, int slot, double[] x) {
        Quantity quantity = posterior.quantities().get(slot);
        Emulator emulator = posterior.emulatorOf(slot);
        CrashRegion region = emulator.unknown().nearest();
        int affordable = Math.max(
                SPARE_CRASHES + emulator.box().dimension(), region.completed().size() / RUNS_PER_CRASH);
        if (quantity.role() != Quantity.Role.CLEARANCE || region.crashed().size() >= affordable) {
            return false;
        }
        double clearance = emulator.unknown().clearance(posterior.argumentsAt(quantity.call(), x));
        return clearance > 0 && clearance < CrashRegion.CLEAR;
    }
}

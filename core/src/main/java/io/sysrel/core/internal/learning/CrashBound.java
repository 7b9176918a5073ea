package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.response.CrashRegion;
import io.sysrel.core.internal.response.Emulator;
import io.sysrel.core.internal.response.Layout;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.Probability;
import io.sysrel.core.internal.sampling.RareEvent;
import io.sysrel.core.internal.sampling.Weighted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * What crashed runs could hide under {@code onFailedRun: bound}.
 *
 * @param above probability counted as safe that would fail if the worst held wherever a call may crash
 * @param below probability counted as failed that would be safe if the best held there
 * @param probes places between good and crashed runs where another run is worth its risk; none once that gains little
 */
record CrashBound(double above, double below, List<Candidate> probes) {

    private static final CrashBound NONE = new CrashBound(0, 0, List.of());
    private static final int MOST_PROBES = 128;
    /** Probing ends when the undecided rim is this small a share of the hidden probability. */
    private static final double THIN_RIM = 0.15;

    /** The hidden probability that widens the interval about as much as the tolerance does. */
    static double allowance(Analysis analysis, double pf) {
        return Math.max(RareEvent.FLOOR, 5 * analysis.settings().tolerance() * pf);
    }

    /** @param failed samples of failure on the medians, in all the inputs' variables */
    static CrashBound of(
            Analysis analysis, Response response, Supplier<Weighted> failed, RareEvent.Effort effort, Seed seed) {
        if (!response.boundsCrashes()) {
            return NONE;
        }
        Weighted failures = failed.get();
        SystemView worst = response.system(Response.Stance.WORST);
        Probability upper =
                RareEvent.estimate(worst.failure(), effort, effort == RareEvent.Effort.QUICK ? 0.1 : 0.02, seed);
        Weighted wide = Samples.widen(
                upper.samples(),
                worst.whole().margin().variables(),
                analysis.inputs().dimension(),
                seed.and("rest"));
        Weighted above = safeUnder(response, Response.Stance.STATED, wide);
        Weighted below = safeUnder(response, Response.Stance.BEST, failures);
        Weighted hidden = Weighted.join(List.of(above, below), 1);
        List<Candidate> probes = probes(response, worst.whole().learned(), hidden.thinned(MOST_PROBES));
        double rim = probes.stream().mapToDouble(Candidate::weight).sum();
        boolean worthwhile =
                hidden.total() > allowance(analysis, failures.total()) / 2 && rim > THIN_RIM * hidden.total();
        return new CrashBound(above.total() * (1 + 2 * upper.cov()), below.total(), worthwhile ? probes : List.of());
    }

    double total() {
        return above + below;
    }

    private static Weighted safeUnder(Response response, Response.Stance stance, Weighted samples) {
        double[] values = Samples.values(response.system(stance).whole().margin(), samples.points());
        return samples.where(s -> !Margin.fails(values[s]));
    }

    private static List<Candidate> probes(Response response, int[] learned, Weighted hidden) {
        List<Candidate> probes = new ArrayList<>();
        for (int s = 0; s < hidden.size(); s++) {
            double[] u = Samples.rounded(hidden.points()[s]);
            double[] x = response.layout().inputs().toPhysical(u);
            int[] suspects = Arrays.stream(learned)
                    .filter(slot -> undecided(response, response.layout().quantity(slot), x))
                    .toArray();
            if (suspects.length > 0) {
                probes.add(new Candidate(u, hidden.weights()[s], suspects));
            }
        }
        return probes;
    }

    /** Whether the call is nearer a good run than a crashed one, yet not clear, and its black box has not crashed too often. */
    private static boolean undecided(Response response, Layout.Quantity quantity, double[] x) {
        Emulator emulator = response.emulators().get(quantity.box());
        CrashRegion region = emulator.crashes();
        int patience = Math.max(3 + emulator.box().dimension(), region.good().size() / 5);
        if (quantity.output() != Layout.Quantity.SURVIVAL || region.crashed().size() >= patience) {
            return false;
        }
        double clearance =
                region.clearance(emulator.box().position(quantity.call().argumentsAt(x)));
        return clearance > 0 && clearance < CrashRegion.CLEAR;
    }
}

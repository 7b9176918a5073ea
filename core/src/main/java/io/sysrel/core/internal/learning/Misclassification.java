package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.Belief;
import io.sysrel.core.internal.response.Layout;
import io.sysrel.core.internal.response.Part;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.response.Verdict;
import io.sysrel.core.internal.sampling.Event;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.Probability;
import io.sysrel.core.internal.sampling.RareEvent;
import io.sysrel.core.internal.sampling.Weighted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The expected probability that the surrogates put on the wrong side of the system's boundary.
 *
 * <p>Each learned quantity gets a standard normal variable that sets its error, and the sampler explores those together
 * with the inputs. So it also finds places where failure is not predicted but is plausible, for any system formula.
 */
final class Misclassification {

    private static final int MOST_CANDIDATES = 256;

    private final Layout layout;
    private final Part system;
    private final int[] variables;
    private final Probability possible;

    Misclassification(Analysis analysis, SystemView view, RareEvent.Effort effort, Seed seed) {
        layout = analysis.layout();
        system = view.whole();
        Event event = view.possibleFailure();
        variables = event.margin().variables();
        // Enough doubtful samples to choose among, or enough failed ones to have met that many at the tolerance.
        int wanted = effort == RareEvent.Effort.QUICK ? 80 : 200;
        double tolerance = analysis.settings().tolerance();
        possible = RareEvent.estimate(
                event,
                effort,
                so -> doubtful(so.samples()).effectiveSize() >= wanted
                        || so.samples().effectiveSize() * tolerance >= wanted / 2.0,
                wanted * 750L,
                seed);
    }

    private static Weighted doubtful(Weighted samples) {
        return samples.where(s -> samples.values()[s] < Verdict.BOTH.code());
    }

    private Weighted where(Verdict verdict) {
        return possible.samples().where(s -> possible.samples().values()[s] == verdict.code());
    }

    /** Samples of failure on the medians, in all the inputs' variables. */
    Weighted failures(Seed seed) {
        return Samples.widen(
                Weighted.join(List.of(where(Verdict.BOTH), where(Verdict.MEDIAN_ONLY)), 1),
                variables,
                layout.inputs().dimension(),
                seed);
    }

    double pf() {
        return Math.min(
                1, where(Verdict.BOTH).total() + where(Verdict.MEDIAN_ONLY).total());
    }

    double cov() {
        return pf() == 0 ? 0 : Math.min(1, possible.cov() * Math.sqrt(possible.value() / pf()));
    }

    Uncertainty uncertainty() {
        return new Uncertainty(
                where(Verdict.DRAW_ONLY).total(), where(Verdict.MEDIAN_ONLY).total(), 0, 0);
    }

    /** Doubtful samples. The suspects of each are the quantities without whose error the draw would have agreed. */
    List<Candidate> candidates() {
        Weighted chosen = doubtful(possible.samples()).thinned(MOST_CANDIDATES);
        int count = chosen.size();
        double[][] rows = Arrays.stream(chosen.points())
                .map(point -> Samples.widen(point, variables, layout.slotCount()))
                .toArray(double[][]::new);
        double[][] columns = Vectors.columns(rows, layout.slotCount());
        Belief belief = system.belief(columns, count);
        double[][] drawn = belief.draw(columns);
        double[] median = system.value(belief.medians(), count);
        int[] learned = system.learned();
        double[][] without = Arrays.stream(learned)
                .mapToObj(slot -> swapped(drawn, belief.medians(), slot, count))
                .toArray(double[][]::new);
        double[][] alone = Arrays.stream(learned)
                .mapToObj(slot -> swapped(belief.medians(), drawn, slot, count))
                .toArray(double[][]::new);
        List<Candidate> candidates = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            int[] suspects = slotsWhere(learned, without, s, Margin.fails(median[s]));
            if (suspects.length == 0) {
                suspects = slotsWhere(learned, alone, s, !Margin.fails(median[s]));
            }
            candidates.add(new Candidate(
                    Samples.rounded(Arrays.copyOf(rows[s], layout.inputs().dimension())),
                    chosen.weights()[s],
                    suspects.length > 0 ? suspects : learned));
        }
        return candidates;
    }

    private double[] swapped(double[][] base, double[][] other, int slot, int count) {
        double[][] mixed = base.clone();
        mixed[slot] = other[slot];
        return system.value(mixed, count);
    }

    private static int[] slotsWhere(int[] learned, double[][] values, int sample, boolean fails) {
        return IntStream.range(0, learned.length)
                .filter(k -> Margin.fails(values[k][sample]) == fails)
                .map(k -> learned[k])
                .toArray();
    }
}

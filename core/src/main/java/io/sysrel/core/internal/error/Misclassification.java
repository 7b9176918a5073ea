package io.sysrel.core.internal.error;

import io.sysrel.core.internal.acquisition.Candidate;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.JointPrediction;
import io.sysrel.core.internal.posterior.Subsystem;
import io.sysrel.core.internal.posterior.SystemFunction;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.rareevent.Event;
import io.sysrel.core.internal.rareevent.EventProbability;
import io.sysrel.core.internal.rareevent.Margin;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.rareevent.Verdict;
import io.sysrel.core.internal.rareevent.WeightedSample;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Slots;
import io.sysrel.core.internal.space.Space.Standard;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.Layout;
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
public final class Misclassification {
    /** Enough to choose a batch among, and few enough for one message. */
    private static final int MOST_CANDIDATES = 256;

    /** Misclassified points wanted, which give the error to about 11% and 7%. */
    private static final int WANTED_QUICK = 80;

    private static final int WANTED_THOROUGH = 200;

    /** Sampling ends after this many points for each one wanted, however few were met. */
    private static final long POINTS_PER_WANTED = 750;

    private final Layout layout;
    private final Subsystem system;
    private final Margin margin;
    private final EventProbability possible;

    public Misclassification(Analysis analysis, SystemFunction function, Effort effort, Seed seed) {
        layout = analysis.layout();
        system = function.whole();
        Event event = function.possibleFailure();
        margin = event.margin();
        int wanted = effort == Effort.QUICK ? WANTED_QUICK : WANTED_THOROUGH;
        double tolerance = analysis.settings().tolerance();
        // It is also enough to have so many failed points that half as many would be misclassified at the tolerance.
        possible = RareEvent.estimate(
                event,
                effort,
                soFar -> soFar.sample().judged(Verdict::misclassified).effectiveSize() >= wanted
                        || soFar.sample().effectiveSize() * tolerance >= wanted / 2.0,
                wanted * POINTS_PER_WANTED,
                seed);
    }

    private WeightedSample judged(Verdict verdict) {
        return possible.sample().judged(verdict::equals);
    }

    /** A sample of predicted failure, as complete points. */
    public WeightedSample failures(Seed seed) {
        return WeightedSample.join(List.of(judged(Verdict.FAILED), judged(Verdict.FALSE_FAILURE)), 1)
                .completed(margin, layout.inputs().dimension(), seed);
    }

    /** The probability of predicted failure. */
    public double pf() {
        return Math.min(
                1,
                judged(Verdict.FAILED).total() + judged(Verdict.FALSE_FAILURE).total());
    }

    /** The coefficient of variation of {@link #pf}, which only part of the sample serves. */
    public double cov() {
        return pf() == 0 ? 0 : Math.min(1, possible.cov() * Math.sqrt(possible.value() / pf()));
    }

    public ErrorBudget budget() {
        return new ErrorBudget(
                judged(Verdict.FALSE_SAFE).total(),
                judged(Verdict.FALSE_FAILURE).total(),
                0,
                0);
    }

    /**
     * Misclassified points. The suspects of each are the quantities without whose error the draw would have agreed with
     * the prediction; failing that, those whose error alone makes it disagree; failing that, all.
     */
    public List<Candidate> candidates() {
        WeightedSample chosen = possible.sample().judged(Verdict::misclassified).thinned(MOST_CANDIDATES);
        Rows<Standard> points = chosen.points().map(point -> margin.complete(point, new double[layout.slotCount()]));
        Columns<Standard> u = points.columns(layout.slotCount());
        JointPrediction prediction = system.predict(u);
        Columns<Slots> medians = prediction.medians();
        Columns<Slots> drawn = prediction.draw(u);
        double[] predicted = system.value(medians);
        int[] learned = system.learned();
        List<double[]> withoutEach = Arrays.stream(learned)
                .mapToObj(slot -> system.value(drawn.with(slot, medians.get(slot))))
                .toList();
        List<double[]> eachAlone = Arrays.stream(learned)
                .mapToObj(slot -> system.value(medians.with(slot, drawn.get(slot))))
                .toList();
        List<Candidate> candidates = new ArrayList<>();
        for (int s = 0; s < chosen.size(); s++) {
            int[] suspects = slotsWhere(withoutEach, s, Margin.fails(predicted[s]));
            if (suspects.length == 0) {
                suspects = slotsWhere(eachAlone, s, !Margin.fails(predicted[s]));
            }
            candidates.add(new Candidate(
                    Vectors.rounded(Arrays.copyOf(points.get(s), layout.inputs().dimension())),
                    chosen.weights()[s],
                    suspects.length > 0 ? suspects : learned));
        }
        return candidates;
    }

    /** The learned slots whose variant of the system has this sign at a point. */
    private int[] slotsWhere(List<double[]> variants, int point, boolean fails) {
        return IntStream.range(0, variants.size())
                .filter(k -> Margin.fails(variants.get(k)[point]) == fails)
                .map(k -> system.learned()[k])
                .toArray();
    }
}

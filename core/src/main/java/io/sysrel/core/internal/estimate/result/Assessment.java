package io.sysrel.core.internal.estimate.result;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.runs.design.Run.Point;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What sampling the surrogates of one iteration shows.
 *
 * @param candidates where more runs could help
 * @param findings null unless the estimate is final
 *
 */
public record Assessment(
        Estimate estimate,
        List<Candidate> candidates,
        Caveats caveats,
        @Nullable Findings findings) {
    /** One that is not final. */
    public static Assessment interim(Estimate estimate, List<Candidate> candidates, Caveats caveats) {
        return new Assessment(estimate, candidates, caveats, null);
    }

    /**
     * What stands between an estimate and trust.
     *
     * @param shortOfGoal whether more runs are needed to meet the tolerance
     * @param checks the runs that must still test the surrogates
     * @param crashed the probability whose outcome is hidden by crashed runs
     * @param undefined the probability that a formula has no value
     * @param flat the outputs that have had one value in every run
     * @param rough the limit states whose own failure probability is poorly known
     * @param failsAtMedians whether the system has failed with every input at its median
     * @param repeated the outputs that have had one value at unlike inputs
     * @param masked the probability of failure that those values hide, if they are a solver's giving up
     */
    public record Caveats(
            boolean shortOfGoal,
            List<Point> checks,
            double crashed,
            double undefined,
            List<String> flat,
            List<String> rough,
            boolean failsAtMedians,
            List<RepeatedValue> repeated,
            double masked) {
        public static final Caveats NONE =
                new Caveats(false, List.of(), 0, 0, List.of(), List.of(), false, List.of(), 0);

        /** Those of an iteration that goes on. */
        public static Caveats interim(List<Point> checks, double crashed) {
            return new Caveats(true, checks, crashed, 0, List.of(), List.of(), false, List.of(), 0);
        }

        public Caveats withRough(List<String> limitStates) {
            return new Caveats(
                    shortOfGoal, checks, crashed, undefined, flat, limitStates, failsAtMedians, repeated, masked);
        }

        /** Whether the undefined probability is worth a warning: a tenth of what the tolerance allows. It is in the interval anyway. */
        public boolean undefinedMatters(Settings settings, double pf) {
            return undefined > new Goal(settings).tolerance() * pf / 10;
        }
    }

    /**
     * An output that has been exactly the same at unlike inputs, where its other runs predict something else.
     *
     * @param output as limit states write it
     * @param value the first such
     * @param distinct how many such values there are. A solver that gives its previous answer has many.
     */
    public record RepeatedValue(String output, double value, int distinct) {
        public String described() {
            String number =
                    Double.toString(value).replaceFirst("\\.0(?=E|$)", "").replace('E', 'e');
            return output + " = " + number
                    + (distinct > 1 ? " (one of " + distinct + " such, as if it were the previous run's answer)" : "");
        }
    }

    /**
     * A point at which the surrogates may be wrong about the system. An estimator finds them, and an acquisition chooses.
     *
     * @param u its inputs' place in standard normal space
     * @param weight how much it stands for: misclassified probability, or a share of a pool of samples
     * @param suspects the slots of the learned quantities to blame, if the estimator tells
     * @param directions for each suspect, 1 if a higher value would raise Pf, and -1 if it would lower it
     */
    public record Candidate(double[] u, double weight, int[] suspects, int[] directions) {
        /** Enough to choose a batch among. One message holds so many, and half as many again at the edge of crashes. */
        public static final int MOST = 256;

        /** One whose suspects all push Pf the same way. */
        public Candidate(double[] u, double weight, int[] suspects) {
            this(u, weight, suspects, IntStream.of(suspects).map(suspect -> 1).toArray());
        }

        /** At most so many of those of one probability, each weighted by its share of that and of all their weights. */
        public static Stream<Candidate> pooled(List<Candidate> all, double probability, int most) {
            double possible =
                    probability + all.stream().mapToDouble(Candidate::weight).sum();
            int stride = (all.size() + most - 1) / most;
            return IntStream.iterate(0, k -> k < all.size(), k -> k + stride)
                    .mapToObj(all::get)
                    .map(own -> new Candidate(own.u, stride * own.weight / possible, own.suspects, own.directions));
        }

        public Candidate weighted(double factor) {
            return new Candidate(u, factor * weight, suspects, directions);
        }

        public static Rows<Standard> points(List<Candidate> candidates) {
            return Rows.of(candidates.stream().map(Candidate::u));
        }
    }
}

package io.sysrel.core.internal.estimate.error;

import io.sysrel.core.internal.estimate.posterior.ErrorField;
import io.sysrel.core.internal.estimate.posterior.JointPrediction;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Quantities;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Judgement;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * How far the true Pf may lie from the predicted one, by joint draws of the surrogates over a sample of misclassified
 * points. In a draw some points turn from safe to failed and others the opposite way, so errors cancel as far as the
 * posterior's correlations let them.
 *
 * <p>A point was sampled in proportion to its chance p of being misclassified. So in a draw where it is, it stands for
 * its weight over p, and the draws average to the misclassified probability.
 *
 * @param down how far below the predicted Pf the true one may lie, at 97.5%
 * @param up how far above
 */
public record PosteriorOfPf(double down, double up) {
    /** Ten draws then lie beyond each end of the interval. */
    private static final int DRAWS = 400;

    /** Beyond this many places of one surrogate, the rest are drawn independently. */
    private static final int MOST_PLACES = 600;

    /**
     * The posterior takes its kernel as known, and so is too sure. With this factor the interval holds as often as it
     * claims on the generated problems of docs/benchmarks.md.
     */
    private static final double CALIBRATION = 1.2;

    /** One suspect of one point. */
    private record Place(int point, int slot) {}

    /** @param prediction at the sample's points, of which the candidates are the inputs */
    static PosteriorOfPf of(
            Posterior posterior, Subsystem system, JointPrediction prediction, List<Candidate> candidates, Seed seed) {
        int count = candidates.size();
        double[] predicted = system.value(prediction.medians());
        IntFunction<double[][]> errors = errorVariables(posterior, system, candidates, seed);
        boolean[][] wrong = new boolean[DRAWS][count];
        int[] times = new int[count];
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] drawn = system.value(prediction.drawAsCorrelated(new Columns<>(errors.apply(draw), count)));
            for (int s = 0; s < count; s++) {
                wrong[draw][s] = Judgement.of(predicted[s], drawn[s]).misclassified();
                times[s] += wrong[draw][s] ? 1 : 0;
            }
        }
        double[] shifts = new double[DRAWS];
        double falseSafe = 0;
        double falseFailure = 0;
        for (int s = 0; s < count; s++) {
            double signed = candidates.get(s).weight() * (predicted[s] > 0 ? 1 : -1);
            falseSafe += Math.max(0, signed);
            falseFailure += Math.max(0, -signed);
            for (int draw = 0; draw < DRAWS; draw++) {
                shifts[draw] += times[s] == 0 ? signed : wrong[draw][s] ? signed * DRAWS / times[s] : 0;
            }
        }
        // A side is never narrower than its expected error, which a rare but large one may be mostly made of.
        return new PosteriorOfPf(
                CALIBRATION * Math.max(falseFailure, -Vectors.quantile(shifts, ErrorBudget.TAIL)),
                CALIBRATION * Math.max(falseSafe, Vectors.quantile(shifts, 1 - ErrorBudget.TAIL)));
    }

    /** By draw, slot and point. Only suspects get errors, since the others' cannot change a point's sign. */
    private static IntFunction<double[][]> errorVariables(
            Posterior posterior, Subsystem system, List<Candidate> candidates, Seed seed) {
        Quantities quantities = posterior.quantities();
        List<List<Place>> groups = new ArrayList<>();
        for (int s = 0; s < candidates.size(); s++) {
            for (int slot : candidates.get(s).suspects()) {
                Predicate<List<Place>> open = group -> group.size() < MOST_PLACES
                        && quantities.get(group.get(0).slot()).sharesErrorsWith(quantities.get(slot));
                Place place = new Place(s, slot);
                groups.stream()
                        .filter(open)
                        .findFirst()
                        .ifPresentOrElse(group -> group.add(place), () -> groups.add(new ArrayList<>(List.of(place))));
            }
        }
        Rows<Physical> physical = Candidate.points(candidates).map(quantities::toPhysical);
        List<double[][]> drawn = Parallel.map(groups.size(), g -> {
            Rows<Physical> inputs = Rows.of(groups.get(g).stream()
                    .map(place ->
                            posterior.argumentsAt(quantities.get(place.slot()).call(), physical.get(place.point()))));
            return ErrorField.of(posterior, quantities.get(groups.get(g).get(0).slot()), inputs)
                    .draws(DRAWS, seed.and(g));
        });
        return draw -> {
            double[][] errors = new double[quantities.slotCount()][];
            IntStream.of(system.learned()).forEach(slot -> errors[slot] = new double[candidates.size()]);
            for (int g = 0; g < groups.size(); g++) {
                for (int k = 0; k < groups.get(g).size(); k++) {
                    Place place = groups.get(g).get(k);
                    errors[place.slot()][place.point()] = drawn.get(g)[k][draw];
                }
            }
            return errors;
        };
    }
}

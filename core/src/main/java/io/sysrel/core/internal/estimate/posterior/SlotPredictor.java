package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.emulator.Crashes;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Space.Reduced;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.scenario.InputMap;
import io.sysrel.core.internal.problem.system.BlackBox;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Fills some slots for a block of points, and does no work for the others. */
final class SlotPredictor {
    /** Errors are drawn jointly for this many calls of a model at most; the cost grows with the square. */
    private static final int MOST_JOINT = 12;

    private final Posterior posterior;
    private final Quantities quantities;
    private final InputMap inputs;
    private final int[] noiseVariables;

    /** The slots of crashed regions that no surrogate gives as they are. */
    private final int[] clearances;

    /** Slots that share a surrogate, and are drawn jointly. */
    private final List<int[]> groups = new ArrayList<>();

    /** Those that a surrogate gives, ascending, so that each comes after all that feed it. */
    private final int[] predicted;

    /** Those of them that feed another call, and those that another call feeds. */
    private final int[] feeding;

    private final int[] fed;

    /** @param slots with all that feed them */
    SlotPredictor(Posterior posterior, int[] slots) {
        this.posterior = posterior;
        quantities = posterior.quantities();
        inputs = new InputMap(posterior.analysis().inputs(), quantities.inputsOf(slots));
        int[] learned = Arrays.stream(slots).filter(quantities::isLearned).toArray();
        noiseVariables = Arrays.stream(learned)
                .filter(slot -> quantities.get(slot).noiseDeviation() > 0)
                .map(quantities::noiseLabel)
                .toArray();
        IntPredicate isClearance = slot ->
                quantities.get(slot).surrogate() == null || quantities.get(slot).role() == Quantity.Role.CLEARANCE;
        clearances = Arrays.stream(learned).filter(isClearance).toArray();
        predicted = Arrays.stream(learned).filter(isClearance.negate()).toArray();
        feeding = Arrays.stream(learned)
                .flatMap(quantities::feeding)
                .distinct()
                .sorted()
                .toArray();
        fed = Arrays.stream(predicted)
                .filter(slot -> quantities.feeding(slot).findAny().isPresent())
                .toArray();
        Map<Surrogate, List<Integer>> bySurrogate = Arrays.stream(predicted)
                .boxed()
                .collect(Collectors.groupingBy(this::surrogate, LinkedHashMap::new, Collectors.toList()));
        for (List<Integer> shared : bySurrogate.values()) {
            for (int from = 0; from < shared.size(); from += MOST_JOINT) {
                groups.add(shared.stream()
                        .skip(from)
                        .limit(MOST_JOINT)
                        .mapToInt(Integer::intValue)
                        .toArray());
            }
        }
    }

    /** The way to the inputs that the slots depend on. */
    InputMap inputs() {
        return inputs;
    }

    int[] noiseVariables() {
        return noiseVariables;
    }

    /**
     * The slots with each learned quantity at its median.
     *
     * @param u holds the noise variables; without them the simulators are taken as noiseless
     */
    Columns<Slots> medians(Columns<Scores> z, Columns<Standard> u) {
        Columns<Slots> slots = start(z, u);
        Arrays.stream(predicted)
                .filter(slot -> slots.get(slot) == null)
                .forEach(slot -> slots.values()[slot] = median(slot, z, slots, u));
        return slots;
    }

    JointPrediction predict(Columns<Standard> u) {
        Columns<Scores> z = inputs.scores(u);
        Columns<Slots> slots = start(z, u);
        JointPrediction prediction = new JointPrediction(
                posterior.errorModel(),
                slots,
                Arrays.stream(clearances)
                        .filter(slot -> quantities.get(slot).role() == Quantity.Role.SURVIVAL)
                        .toArray(),
                own -> carried(own, slots, z, u));
        for (int[] group : groups) {
            Surrogate surrogate = surrogate(group[0]);
            Crashes unknown = posterior.emulatorOf(group[0]).unknown();
            prediction.add(
                    surrogate,
                    quantities.get(group[0]).role() != Quantity.Role.VALUE,
                    Arrays.stream(group)
                            .mapToObj(slot -> {
                                Prediction own = surrogate.predict(reduced(slot, surrogate, z, slots));
                                return new JointPrediction.Member(
                                        slot,
                                        own,
                                        withNoise(own.mean().clone(), slot, u),
                                        unknown.isEmpty() ? null : clearance(slot, unknown, z, slots));
                            })
                            .toList());
        }
        return prediction;
    }

    /** Each quantity that others feed keeps its own error, about its median at the values that those now have. */
    private Columns<Slots> carried(Columns<Slots> own, Columns<Slots> medians, Columns<Scores> z, Columns<Standard> u) {
        Columns<Slots> slots = own;
        for (int slot : fed) {
            Columns<Slots> now = slots;
            if (quantities.feeding(slot).anyMatch(other -> !Arrays.equals(now.get(other), medians.get(other)))) {
                double[] moved = median(slot, z, now, u);
                slots = now.with(
                        slot, Vectors.of(moved.length, s -> moved[s] + (own.get(slot)[s] - medians.get(slot)[s])));
            }
        }
        return slots;
    }

    private double[] median(int slot, Columns<Scores> z, Columns<Slots> slots, Columns<Standard> u) {
        Surrogate surrogate = surrogate(slot);
        return surrogate.outputs(withNoise(surrogate.mean(reduced(slot, surrogate, z, slots)), slot, u));
    }

    private double[] withNoise(double[] warped, int slot, Columns<Standard> u) {
        double deviation = quantities.get(slot).noiseDeviation();
        int label = quantities.noiseLabel(slot);
        if (deviation > 0 && label < u.values().length) {
            Vectors.add(warped, deviation, u.get(label), warped.length);
        }
        return warped;
    }

    /** The inputs, the quantities that calls take as arguments, and the clearances. */
    private Columns<Slots> start(Columns<Scores> z, Columns<Standard> u) {
        Columns<Slots> slots = inputs.slots(z, quantities.slotCount());
        for (int slot : feeding) {
            slots.values()[slot] = median(slot, z, slots, u);
        }
        for (int slot : clearances) {
            Emulator emulator = posterior.emulatorOf(slot);
            slots.values()[slot] = clearance(
                    slot,
                    quantities.get(slot).role() == Quantity.Role.SURVIVAL ? emulator.failing() : emulator.unknown(),
                    z,
                    slots);
        }
        return slots;
    }

    private double[] clearance(int slot, Crashes crashes, Columns<Scores> z, Columns<Slots> x) {
        Surrogate edge = crashes.edge();
        if (edge != null) {
            return Crashes.clearance(edge.predict(reduced(slot, edge, z, x)));
        }
        BlackBox box = crashes.box();
        return crashes.nearest().clearance(box.decorrelated(Columns.of(box.dimension(), z.count(), k -> {
            int input = box.varying()[k];
            Coordinate coordinate = box.coordinates().get(input);
            return takesScores(slot, input, coordinate)
                    ? inputScores(slot, input, z)
                    : DoubleStream.of(argument(slot, input, x))
                            .map(coordinate::position)
                            .toArray();
        })));
    }

    /** The arguments of a quantity's call, as a surrogate takes them. */
    private Columns<Reduced> reduced(int slot, Surrogate surrogate, Columns<Scores> z, Columns<Slots> x) {
        List<Coordinate> coordinates = surrogate.training().coordinates();
        boolean scores = surrogate.scores();
        return Columns.of(
                coordinates.size(),
                z.count(),
                i -> scores && takesScores(slot, i, coordinates.get(i))
                        ? inputScores(slot, i, z)
                        : coordinates.get(i).reduced(argument(slot, i, x), scores, z.count()));
    }

    /** The samplers' scores serve only while the input has the distribution under which the coordinate was made. */
    private boolean takesScores(int slot, int input, Coordinate coordinate) {
        return coordinate.takesInputScores()
                && quantities.get(slot).call().arguments().get(input) instanceof Expression.Variable variable
                && coordinate.takesScoresOf(
                        posterior.analysis().inputs().marginals().get(variable.slot()));
    }

    private double[] inputScores(int slot, int input, Columns<Scores> z) {
        return z.get(
                ((Expression.Variable) quantities.get(slot).call().arguments().get(input)).slot());
    }

    private double[] argument(int slot, int input, Columns<Slots> x) {
        return quantities.arguments(slot).get(input).column(x.values(), x.count());
    }

    private Surrogate surrogate(int slot) {
        return Objects.requireNonNull(quantities.get(slot).surrogate());
    }
}

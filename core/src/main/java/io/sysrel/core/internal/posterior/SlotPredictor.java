package io.sysrel.core.internal.posterior;

import io.sysrel.core.internal.emulator.Crashes;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Coordinate;
import io.sysrel.core.internal.space.Space.Reduced;
import io.sysrel.core.internal.space.Space.Scores;
import io.sysrel.core.internal.space.Space.Slots;
import io.sysrel.core.internal.space.Space.Standard;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.surrogate.kriging.Prediction;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** Fills some slots for a block of points, and does no work for the others. */
final class SlotPredictor {
    /** Errors are drawn jointly for this many calls of a model at most; the cost grows with the square. */
    private static final int MOST_JOINT = 12;

    private final Posterior posterior;
    private final Quantities quantities;
    private final JointDistribution joint;
    private final int[] inputs;
    private final int[] inputVariables;
    private final int[] noiseVariables;
    private final boolean dependent;

    /** The slots of crashed regions that no surrogate gives as they are. */
    private final int[] clearances;

    /** Slots that share a surrogate, and are drawn jointly. */
    private final List<int[]> groups = new ArrayList<>();

    SlotPredictor(Posterior posterior, int[] slots) {
        this.posterior = posterior;
        quantities = posterior.quantities();
        joint = posterior.analysis().inputs();
        BitSet used = quantities.inputsOf(slots);
        inputs = used.stream().toArray();
        boolean anyDependent = false;
        for (int[] block : joint.blocks()) {
            // A Rosenblatt transform takes each input from its own variable and from those before it.
            boolean needed = false;
            for (int k = block.length - 1; k >= 0; k--) {
                needed |= used.get(block[k]);
                used.set(block[k], needed);
            }
            anyDependent |= needed;
        }
        dependent = anyDependent;
        inputVariables = used.stream().toArray();
        int[] learned = Arrays.stream(slots).filter(quantities::isLearned).toArray();
        noiseVariables = Arrays.stream(learned)
                .filter(slot -> quantities.get(slot).noiseDeviation() > 0)
                .map(quantities::noiseLabel)
                .toArray();
        IntPredicate isClearance = slot ->
                quantities.get(slot).surrogate() == null || quantities.get(slot).role() == Quantity.Role.CLEARANCE;
        clearances = Arrays.stream(learned).filter(isClearance).toArray();
        Map<Surrogate, List<Integer>> bySurrogate = Arrays.stream(learned)
                .filter(isClearance.negate())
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

    /** The labels of the inputs' variables that the slots depend on. */
    int[] inputVariables() {
        return inputVariables;
    }

    int[] noiseVariables() {
        return noiseVariables;
    }

    /** The normal scores of the inputs. Only the columns of {@link #inputVariables} are read. */
    Columns<Scores> scores(Columns<Standard> u) {
        if (!dependent) {
            return new Columns<>(u.values(), u.count());
        }
        double[][] all = new double[joint.dimension()][];
        Arrays.fill(all, new double[u.count()]);
        for (int variable : inputVariables) {
            all[variable] = u.get(variable);
        }
        double[][] z = new double[joint.dimension()][u.count()];
        joint.toScores(all, z, u.count());
        return new Columns<>(z, u.count());
    }

    /**
     * The slots with each learned quantity at its median.
     *
     * @param u holds the noise variables; without them the simulators are taken as noiseless
     */
    Columns<Slots> medians(Columns<Scores> z, Columns<Standard> u) {
        Columns<Slots> slots = inputsAndClearances(z);
        for (int[] group : groups) {
            Surrogate surrogate = surrogate(group[0]);
            for (int slot : group) {
                slots.values()[slot] = surrogate.outputs(
                        withNoise(surrogate.mean(reduced(quantities.get(slot).call(), surrogate, z, slots)), slot, u));
            }
        }
        return slots;
    }

    JointPrediction predict(Columns<Standard> u) {
        Columns<Scores> z = scores(u);
        Columns<Slots> slots = inputsAndClearances(z);
        JointPrediction prediction = new JointPrediction(
                posterior.errorModel(),
                slots,
                Arrays.stream(clearances)
                        .filter(slot -> quantities.get(slot).role() == Quantity.Role.SURVIVAL)
                        .toArray());
        for (int[] group : groups) {
            Surrogate surrogate = surrogate(group[0]);
            Crashes unknown = posterior.emulatorOf(group[0]).unknown();
            prediction.add(
                    surrogate,
                    quantities.get(group[0]).role() != Quantity.Role.VALUE,
                    Arrays.stream(group)
                            .mapToObj(slot -> {
                                Call call = quantities.get(slot).call();
                                Prediction own = surrogate.predict(reduced(call, surrogate, z, slots));
                                return new JointPrediction.Member(
                                        slot,
                                        own,
                                        withNoise(own.mean().clone(), slot, u),
                                        unknown.isEmpty() ? null : clearance(call, unknown, z, slots));
                            })
                            .toList());
        }
        return prediction;
    }

    private double[] withNoise(double[] warped, int slot, Columns<Standard> u) {
        double deviation = quantities.get(slot).noiseDeviation();
        int label = quantities.noiseLabel(slot);
        if (deviation > 0 && label < u.values().length) {
            Vectors.add(warped, deviation, u.get(label), warped.length);
        }
        return warped;
    }

    private Columns<Slots> inputsAndClearances(Columns<Scores> z) {
        double[][] values = new double[quantities.slotCount()][];
        Columns<Slots> slots = new Columns<>(values, z.count());
        for (int input : inputs) {
            values[input] = new double[z.count()];
            joint.marginals().get(input).fromStandard(z.get(input), values[input], z.count());
        }
        for (int slot : clearances) {
            Quantity quantity = quantities.get(slot);
            Emulator emulator = posterior.emulatorOf(slot);
            values[slot] = clearance(
                    quantity.call(),
                    quantity.role() == Quantity.Role.SURVIVAL ? emulator.failing() : emulator.unknown(),
                    z,
                    slots);
        }
        return slots;
    }

    private static double[] clearance(Call call, Crashes crashes, Columns<Scores> z, Columns<Slots> x) {
        Surrogate edge = crashes.edge();
        if (edge != null) {
            return Crashes.clearance(edge.predict(reduced(call, edge, z, x)));
        }
        BlackBox box = crashes.box();
        return crashes.nearest().clearance(box.decorrelated(Columns.of(box.dimension(), z.count(), k -> {
            Coordinate coordinate = box.coordinates().get(box.varying()[k]);
            Expression argument = call.arguments().get(box.varying()[k]);
            return argument instanceof Expression.Variable variable
                    ? coordinate.position(x.get(variable.slot()), z.get(variable.slot()), z.count())
                    : Vectors.filled(z.count(), coordinate.position(((Expression.Constant) argument).value()));
        })));
    }

    /** A call's arguments, as a surrogate takes them. */
    private static Columns<Reduced> reduced(Call call, Surrogate surrogate, Columns<Scores> z, Columns<Slots> x) {
        List<Coordinate> coordinates = surrogate.training().coordinates();
        boolean scores = surrogate.parameters().scores();
        return Columns.of(coordinates.size(), z.count(), i -> {
            Coordinate coordinate = coordinates.get(i);
            Expression argument = call.arguments().get(i);
            if (argument instanceof Expression.Variable variable) {
                return scores && coordinate.hasScores()
                        ? z.get(variable.slot())
                        : coordinate.standardised(x.get(variable.slot()), z.count());
            }
            return Vectors.filled(z.count(), coordinate.standardised(((Expression.Constant) argument).value()));
        });
    }

    private Surrogate surrogate(int slot) {
        return Objects.requireNonNull(quantities.get(slot).surrogate());
    }
}

package io.sysrel.core.internal.posterior;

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
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Layout;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Fills some slots for a block of points, and does no work for the others. */
final class SlotPredictor {
    /** Errors are drawn jointly for this many calls of a model at most; the cost grows with the square. */
    private static final int MOST_JOINT = 12;

    private final Posterior posterior;
    private final Layout layout;
    private final int[] inputs;
    private final int[] variables;
    private final boolean dependent;
    private final int[] survivals;

    /** Slots that share a surrogate, and are drawn jointly. */
    private final List<int[]> groups = new ArrayList<>();

    SlotPredictor(Posterior posterior, int[] slots) {
        this.posterior = posterior;
        layout = posterior.layout();
        BitSet used = layout.inputsOf(slots);
        inputs = used.stream().toArray();
        boolean anyDependent = false;
        for (int[] block : layout.inputs().blocks()) {
            // A Rosenblatt transform takes each input from its own variable and from those before it.
            boolean needed = false;
            for (int k = block.length - 1; k >= 0; k--) {
                needed |= used.get(block[k]);
                used.set(block[k], needed);
            }
            anyDependent |= needed;
        }
        dependent = anyDependent;
        variables = used.stream().toArray();
        survivals = Arrays.stream(slots)
                .filter(slot -> layout.isLearned(slot) && layout.quantity(slot).isSurvival())
                .toArray();
        Map<Surrogate, List<Integer>> bySurrogate = Arrays.stream(slots)
                .filter(slot -> layout.isLearned(slot) && !layout.quantity(slot).isSurvival())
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

    /** The variables of standard normal space that the slots depend on. */
    int[] variables() {
        return variables;
    }

    /** The normal scores of the inputs. Only the columns of {@link #variables} are read. */
    Columns<Scores> scores(Columns<Standard> u) {
        if (!dependent) {
            return new Columns<>(u.values(), u.count());
        }
        JointDistribution joint = layout.inputs();
        double[][] all = new double[joint.dimension()][];
        Arrays.fill(all, new double[u.count()]);
        for (int variable : variables) {
            all[variable] = u.get(variable);
        }
        double[][] z = new double[joint.dimension()][u.count()];
        joint.toScores(all, z, u.count());
        return new Columns<>(z, u.count());
    }

    /** The slots with each learned quantity at its median. */
    Columns<Slots> medians(Columns<Scores> z) {
        Columns<Slots> slots = inputsAndSurvivals(z);
        for (int[] group : groups) {
            for (int slot : group) {
                slots.values()[slot] = surrogate(slot).median(reduced(slot, z, slots));
            }
        }
        return slots;
    }

    JointPrediction predict(Columns<Scores> z) {
        Columns<Slots> slots = inputsAndSurvivals(z);
        JointPrediction joint = new JointPrediction(posterior.errorModel(), slots, survivals);
        for (int[] group : groups) {
            Surrogate surrogate = surrogate(group[0]);
            boolean bounded = posterior.boundsCrashes()
                    && !posterior.emulatorOf(group[0]).crashes().isEmpty();
            joint.add(
                    surrogate,
                    Arrays.stream(group)
                            .mapToObj(slot -> new JointPrediction.Member(
                                    slot,
                                    surrogate.predict(reduced(slot, z, slots)),
                                    bounded ? clearance(slot, z, slots) : null))
                            .toList());
        }
        return joint;
    }

    private Columns<Slots> inputsAndSurvivals(Columns<Scores> z) {
        double[][] values = new double[layout.slotCount()][];
        Columns<Slots> slots = new Columns<>(values, z.count());
        for (int input : inputs) {
            values[input] = new double[z.count()];
            layout.inputs().marginals().get(input).fromStandard(z.get(input), values[input], z.count());
        }
        for (int slot : survivals) {
            values[slot] = clearance(slot, z, slots);
        }
        return slots;
    }

    /** The clearance from crashed runs of the call behind a slot. */
    private double[] clearance(int slot, Columns<Scores> z, Columns<Slots> x) {
        Emulator emulator = posterior.emulatorOf(slot);
        BlackBox box = emulator.box();
        return emulator.crashes().clearance(Columns.of(box.dimension(), z.count(), k -> {
            Coordinate coordinate = box.coordinates().get(box.varying()[k]);
            Expression argument = layout.quantity(slot).call().arguments().get(box.varying()[k]);
            return argument instanceof Expression.Variable variable
                    ? coordinate.position(x.get(variable.slot()), z.get(variable.slot()), z.count())
                    : Vectors.filled(z.count(), coordinate.position(((Expression.Constant) argument).value()));
        }));
    }

    /** The arguments of the call behind a slot, as its surrogate takes them. */
    private Columns<Reduced> reduced(int slot, Columns<Scores> z, Columns<Slots> x) {
        List<Coordinate> coordinates = posterior.emulatorOf(slot).box().coordinates();
        boolean scores = surrogate(slot).parameters().scores();
        return Columns.of(coordinates.size(), z.count(), i -> {
            Coordinate coordinate = coordinates.get(i);
            Expression argument = layout.quantity(slot).call().arguments().get(i);
            if (argument instanceof Expression.Variable variable) {
                return scores && coordinate.hasScores()
                        ? z.get(variable.slot())
                        : coordinate.standardised(x.get(variable.slot()), z.count());
            }
            return Vectors.filled(z.count(), coordinate.standardised(((Expression.Constant) argument).value()));
        });
    }

    private Surrogate surrogate(int slot) {
        return posterior.emulatorOf(slot).surrogate(layout.quantity(slot).output());
    }
}

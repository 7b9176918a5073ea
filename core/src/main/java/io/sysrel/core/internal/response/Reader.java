package io.sysrel.core.internal.response;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.surrogate.Coordinate;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Fills some slots for a block of samples, and does no work for the others. Columns are indexed by slot. */
final class Reader {

    /** Errors are drawn jointly for this many calls of a model at most; the cost grows with the square. */
    private static final int MOST_JOINT = 12;

    private final Response response;
    private final Layout layout;
    private final int[] inputs;
    private final int[] variables;
    private final boolean dependent;
    private final int[] survivals;
    /** Slots that share a surrogate. */
    private final List<int[]> groups = new ArrayList<>();

    Reader(Response response, int[] slots) {
        this.response = response;
        layout = response.layout();
        BitSet used = layout.inputsOf(slots);
        inputs = used.stream().toArray();
        boolean touched = false;
        for (int[] block : layout.inputs().blocks()) {
            // A Rosenblatt map takes each input from its own variable and from those before it.
            boolean later = false;
            for (int k = block.length - 1; k >= 0; k--) {
                later |= used.get(block[k]);
                used.set(block[k], later);
            }
            touched |= later;
        }
        dependent = touched;
        variables = used.stream().toArray();
        survivals = Arrays.stream(slots)
                .filter(slot -> layout.isLearned(slot) && layout.quantity(slot).output() == Layout.Quantity.SURVIVAL)
                .toArray();
        Arrays.stream(slots)
                .filter(slot -> layout.isLearned(slot) && Arrays.binarySearch(survivals, slot) < 0)
                .boxed()
                .collect(Collectors.groupingBy(this::surrogate, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(shared -> {
                    for (int from = 0; from < shared.size(); from += MOST_JOINT) {
                        groups.add(shared.stream()
                                .skip(from)
                                .limit(MOST_JOINT)
                                .mapToInt(Integer::intValue)
                                .toArray());
                    }
                });
    }

    /** The variables of standard normal space that the slots depend on. */
    int[] variables() {
        return variables;
    }

    /** The normal scores of the inputs, from standard normal columns of which only {@link #variables} are read. */
    double[][] scores(double[][] u, int count) {
        if (!dependent) {
            return u;
        }
        JointDistribution joint = layout.inputs();
        double[][] all = new double[joint.dimension()][];
        Arrays.fill(all, new double[count]);
        for (int variable : variables) {
            all[variable] = u[variable];
        }
        double[][] z = new double[joint.dimension()][count];
        joint.toScores(all, z, count);
        return z;
    }

    /** The slots with each learned quantity at its median. */
    double[][] medians(double[][] z, int count) {
        double[][] slots = certain(z, count);
        for (int[] group : groups) {
            for (int slot : group) {
                slots[slot] = surrogate(slot).median(placed(slot, z, slots, count), count);
            }
        }
        return slots;
    }

    Belief belief(double[][] z, int count) {
        double[][] slots = certain(z, count);
        Belief belief = new Belief(response.settings(), slots, survivals, count);
        for (int[] group : groups) {
            Surrogate surrogate = surrogate(group[0]);
            boolean hidden =
                    response.boundsCrashes() && !emulator(group[0]).crashes().isEmpty();
            belief.add(
                    surrogate,
                    Arrays.stream(group)
                            .mapToObj(slot -> new Belief.Member(
                                    slot,
                                    surrogate.predict(placed(slot, z, slots, count), count),
                                    hidden ? clearance(slot, z, slots, count) : null))
                            .toList());
        }
        return belief;
    }

    private double[][] certain(double[][] z, int count) {
        double[][] slots = new double[layout.slotCount()][];
        for (int input : inputs) {
            slots[input] = new double[count];
            layout.inputs().marginals().get(input).fromStandard(z[input], slots[input], count);
        }
        for (int slot : survivals) {
            slots[slot] = clearance(slot, z, slots, count);
        }
        return slots;
    }

    private double[] clearance(int slot, double[][] z, double[][] x, int count) {
        BlackBox box = emulator(slot).box();
        double[][] positions = new double[box.dimension()][];
        for (int k = 0; k < positions.length; k++) {
            Coordinate coordinate = box.coordinates().get(box.varying()[k]);
            Expression argument = layout.quantity(slot).call().arguments().get(box.varying()[k]);
            positions[k] = argument instanceof Expression.Variable variable
                    ? coordinate.position(x[variable.slot()], z[variable.slot()], count)
                    : Vectors.filled(count, coordinate.position(((Expression.Constant) argument).value()));
        }
        return emulator(slot).crashes().clearance(positions, count);
    }

    private double[][] placed(int slot, double[][] z, double[][] x, int count) {
        List<Coordinate> coordinates = emulator(slot).box().coordinates();
        boolean scores = surrogate(slot).parameters().scores();
        double[][] placed = new double[coordinates.size()][];
        Arrays.setAll(
                placed,
                i -> column(
                        layout.quantity(slot).call(),
                        i,
                        coordinates.get(i),
                        scores && coordinates.get(i).stretches(),
                        z,
                        x,
                        count));
        return placed;
    }

    private static double[] column(
            Call call, int i, Coordinate coordinate, boolean scores, double[][] z, double[][] x, int count) {
        if (call.arguments().get(i) instanceof Expression.Variable variable) {
            return scores ? z[variable.slot()] : coordinate.physical(x[variable.slot()], count);
        }
        return Vectors.filled(
                count,
                coordinate.physical(((Expression.Constant) call.arguments().get(i)).value()));
    }

    private Emulator emulator(int slot) {
        return response.emulators().get(layout.quantity(slot).box());
    }

    private Surrogate surrogate(int slot) {
        return emulator(slot).surrogate(layout.quantity(slot).output());
    }
}

package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.probability.JointDistribution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The way from standard normal space to some of the inputs, which does no work for the others. */
public final class InputMap {
    private final JointDistribution joint;
    private final int[] inputs;
    private final int[] variables;
    private final boolean dependent;

    public InputMap(JointDistribution joint, BitSet wanted) {
        this.joint = joint;
        BitSet used = withGiven(joint, wanted);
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
        variables = used.stream().toArray();
    }

    /** The inputs whose distributions are conditional on others. */
    public static BitSet conditional(JointDistribution joint) {
        BitSet conditional = new BitSet();
        IntStream.range(0, joint.dimension())
                .filter(k -> joint.given(k).length > 0)
                .forEach(conditional::set);
        return conditional;
    }

    /** These inputs, and those that their distributions are conditional on. */
    public static BitSet withGiven(JointDistribution joint, BitSet inputs) {
        BitSet all = (BitSet) inputs.clone();
        for (int input = all.length() - 1; input >= 0; input = all.previousSetBit(input - 1)) {
            IntStream.of(joint.given(input)).forEach(all::set);
        }
        return all;
    }

    /** Those that are wanted, and those that they are conditional on. */
    public int[] inputs() {
        return inputs;
    }

    /** The standard normal variables that those depend on. */
    public int[] variables() {
        return variables;
    }

    /** The normal scores of the inputs. Only the columns of {@link #variables} are read. */
    public Columns<Scores> scores(Columns<Standard> u) {
        if (!dependent) {
            return new Columns<>(u.values(), u.count());
        }
        double[][] all = new double[joint.dimension()][];
        Arrays.fill(all, new double[u.count()]);
        for (int variable : variables) {
            all[variable] = u.get(variable);
        }
        double[][] z = new double[joint.dimension()][u.count()];
        joint.toScores(all, z, u.count());
        return new Columns<>(z, u.count());
    }

    /** The same from points that have only the {@link #variables}. */
    public Columns<Scores> scoresOfOwn(Columns<Standard> own) {
        double[][] byLabel = new double[joint.dimension()][];
        IntStream.range(0, variables.length).forEach(k -> byLabel[variables[k]] = own.get(k));
        return scores(new Columns<>(byLabel, own.count()));
    }

    /** So many slots, of which those of the inputs are filled. */
    public Columns<Slots> slots(Columns<Scores> z, int slotCount) {
        double[][] values = new double[slotCount][];
        for (int input : inputs) {
            values[input] = new double[z.count()];
            joint.fromScores(input, z.get(input), values, z.count());
        }
        return new Columns<>(values, z.count());
    }
}

package io.sysrel.core.internal.system;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The numbered slots that formulas read: the inputs, then the learned quantities. These are each call's outputs and,
 * last, whether each call survives. Learning limit states is the case where each is a model that is called once; their
 * formulas are dropped here, so nothing after can read them.
 */
public final class Layout {

    /** A learned quantity: an output of a call, or with {@link #SURVIVAL} for the output, whether the call survives. */
    public record Quantity(int box, Call call, int output) {
        public static final int SURVIVAL = -1;

        public boolean isSurvival() {
            return output == SURVIVAL;
        }
    }

    private final JointDistribution inputs;
    private final SystemDefinition system;
    private final List<BlackBox> boxes = new ArrayList<>();
    private final List<Quantity> quantities = new ArrayList<>();

    Layout(JointDistribution inputs, SystemDefinition definition, Settings.Learn learn) {
        this.inputs = inputs;
        system = learn == Settings.Learn.LIMIT_STATES ? asBlackBoxes(definition) : definition;
        BitSet read = new BitSet();
        system.limitStates()
                .forEach(state ->
                        Arrays.stream(Program.of(state.margin()).slots()).forEach(read::set));
        int[] boxOf = new int[system.models().size()];
        for (int m = 0; m < boxOf.length; m++) {
            int model = m;
            Signature signature = system.models().get(m);
            List<Call> calls = system.calls().stream()
                    .filter(call -> call.model() == model)
                    .toList();
            int[] outputs = IntStream.range(0, signature.outputs().size())
                    .filter(o -> calls.stream().anyMatch(call -> read.get(call.firstSlot() + o)))
                    .toArray();
            boxOf[m] = boxes.size();
            if (!calls.isEmpty()) {
                boxes.add(BlackBox.of(signature, calls, outputs, inputs.marginals()));
            }
        }
        for (Call call : system.calls()) {
            for (int o = 0; o < system.models().get(call.model()).outputs().size(); o++) {
                quantities.add(new Quantity(boxOf[call.model()], call, o));
            }
        }
        system.calls().forEach(call -> quantities.add(new Quantity(boxOf[call.model()], call, Quantity.SURVIVAL)));
    }

    private static SystemDefinition asBlackBoxes(SystemDefinition open) {
        List<Signature> models = new ArrayList<>();
        List<Call> calls = new ArrayList<>();
        List<LimitState> states = new ArrayList<>();
        for (int j = 0; j < open.limitStates().size(); j++) {
            String name = open.limitStates().get(j).name();
            int[] named = open.inputsOf(j);
            int slot = open.inputs().size() + j;
            models.add(new Signature(
                    name, Arrays.stream(named).mapToObj(open.inputs()::get).toList(), List.of(name)));
            calls.add(new Call(
                    j,
                    Arrays.stream(named)
                            .<Expression>mapToObj(Expression.Variable::new)
                            .toList(),
                    slot));
            states.add(new LimitState(name, new Expression.Variable(slot)));
        }
        return new SystemDefinition(open.inputs(), models, calls, states, open.system());
    }

    public JointDistribution inputs() {
        return inputs;
    }

    public List<LimitState> limitStates() {
        return system.limitStates();
    }

    /** The formula whose variable j is limit state j. */
    public Expression system() {
        return system.system();
    }

    public List<BlackBox> boxes() {
        return boxes;
    }

    public int slotCount() {
        return inputs.dimension() + quantities.size();
    }

    public boolean isLearned(int slot) {
        return slot >= inputs.dimension();
    }

    public Quantity quantity(int slot) {
        return quantities.get(slot - inputs.dimension());
    }

    public int survivalSlot(Call call) {
        return slotCount() - system.calls().size() + system.calls().indexOf(call);
    }

    /** The inputs that these slots are, or are computed from. */
    public BitSet inputsOf(int[] slots) {
        BitSet used = new BitSet();
        for (int slot : slots) {
            for (Expression argument :
                    isLearned(slot) ? quantity(slot).call().arguments() : List.of(new Expression.Variable(slot))) {
                if (argument instanceof Expression.Variable variable) {
                    used.set(variable.slot());
                }
            }
        }
        return used;
    }
}

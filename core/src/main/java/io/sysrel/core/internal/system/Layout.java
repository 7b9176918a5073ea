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
 * The numbered slots that limit states read: the inputs, then each call's outputs. Learning limit states is the case where
 * each is a model that is called once; their formulas are dropped here, so nothing after can read them.
 */
public final class Layout {

    /** One output of one call, by its place in the black box's signature. */
    public record Output(int box, Call call, int index) {}

    private final JointDistribution inputs;
    private final SystemDefinition system;
    private final List<BlackBox> boxes = new ArrayList<>();
    private final List<Output> callOutputs = new ArrayList<>();

    Layout(JointDistribution inputs, SystemDefinition definition, Settings.Learn learn) {
        this.inputs = inputs;
        system = learn == Settings.Learn.LIMIT_STATES ? asBlackBoxes(definition) : definition;
        BitSet read = new BitSet();
        system.limitStates()
                .forEach(state ->
                        Arrays.stream(Program.of(state.margin()).slots()).forEach(read::set));
        ScoreCorrelation correlation = new ScoreCorrelation(inputs);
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
                boxes.add(BlackBox.of(signature, calls, outputs, inputs.marginals(), correlation));
            }
        }
        for (Call call : system.calls()) {
            for (int o = 0; o < system.models().get(call.model()).outputs().size(); o++) {
                callOutputs.add(new Output(boxOf[call.model()], call, o));
            }
        }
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
        return inputs.dimension() + callOutputs.size();
    }

    public Output output(int slot) {
        return callOutputs.get(slot - inputs.dimension());
    }

    /** Whether a limit state that the system reads calls this black box. */
    public boolean affectsSystem(int box) {
        return Arrays.stream(Program.of(system()).slots())
                .flatMap(state -> Arrays.stream(
                        Program.of(limitStates().get(state).margin()).slots()))
                .anyMatch(slot -> slot >= inputs.dimension() && output(slot).box() == box);
    }
}

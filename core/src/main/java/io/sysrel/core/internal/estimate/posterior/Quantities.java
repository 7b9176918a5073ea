package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.problem.scenario.InputMap;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.problem.system.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Numbers what the emulators have learned. Slots hold the problem's inputs, then the quantities. Standard normal
 * variables have the same numbers as labels: an input's places a point, and a quantity's is its error variable. A noisy
 * quantity also has a noise variable, which counts as one more random input, and whose label follows all those.
 */
public final class Quantities {

    /** How the value of one output of one call is made of slots. */
    sealed interface Parts {
        record Slot(int slot) implements Parts {}

        /** A piece that has had one value in all its runs. */
        record Level(double value) implements Parts {}

        record Envelope(boolean least, List<Parts> pieces) implements Parts {}

        record Jump(int gate, Parts positive, Parts negative) implements Parts {}
    }

    private final Layout layout;
    private final int inputs;
    private final List<Quantity> quantities = new ArrayList<>();
    private final Map<Integer, Parts> outputs = new HashMap<>();

    /** By the first slot that each call has in the layout. */
    private final Map<Integer, List<Program>> arguments = new HashMap<>();

    private final boolean noisy;

    Quantities(Layout layout, List<Emulator> emulators) {
        this.layout = layout;
        inputs = layout.inputs().dimension();
        for (Call call : layout.definition().calls()) {
            arguments.put(
                    call.firstSlot(),
                    call.arguments().stream()
                            .map(argument -> Program.of(new Pieces(this).exact(argument)))
                            .toList());
            Emulator emulator = emulators.get(layout.boxOf(call));
            for (int index : emulator.box().outputs()) {
                int slot = call.firstSlot() + index;
                outputs.put(slot, parts(layout.output(slot), emulator.response(index), true));
            }
        }
        for (int box = 0; box < emulators.size(); box++) {
            Emulator emulator = emulators.get(box);
            for (Call call : emulator.box().calls()) {
                if (!emulator.failing().isEmpty()) {
                    add(new Quantity(
                            box,
                            call,
                            Quantity.Role.SURVIVAL,
                            emulator.failing().edge()));
                }
                if (!emulator.unknown().isEmpty()) {
                    add(new Quantity(
                            box,
                            call,
                            Quantity.Role.CLEARANCE,
                            emulator.unknown().edge()));
                }
            }
        }
        noisy = quantities.stream().anyMatch(quantity -> quantity.noiseDeviation() > 0);
    }

    private Parts parts(Layout.Output output, Response response, boolean whole) {
        if (response instanceof Response.Jump jump) {
            int gate = add(new Quantity(output.box(), output.call(), Quantity.Role.GATE, jump.gate()));
            return new Parts.Jump(gate, parts(output, jump.positive(), false), parts(output, jump.negative(), false));
        }
        if (response instanceof Response.Envelope envelope) {
            return new Parts.Envelope(
                    envelope.least(),
                    envelope.pieces().stream()
                            .map(piece -> parts(output, new Response.Smooth(piece), false))
                            .toList());
        }
        Surrogate surrogate = response.pieces().get(0);
        return !whole && surrogate.constant()
                ? new Parts.Level(surrogate.training().outputs()[0])
                : new Parts.Slot(add(new Quantity(output.box(), output.call(), Quantity.Role.VALUE, surrogate)));
    }

    private int add(Quantity quantity) {
        quantities.add(quantity);
        return slotCount() - 1;
    }

    /** The parts of the output that limit states read from this slot of the layout. */
    Parts partsOf(int layoutSlot) {
        return Objects.requireNonNull(outputs.get(layoutSlot));
    }

    /** The slot of a call's survival or clearance, if it has that. */
    OptionalInt slotOf(Call call, Quantity.Role role) {
        return IntStream.range(inputs, slotCount())
                .filter(slot -> get(slot).role() == role && get(slot).call().equals(call))
                .findFirst();
    }

    public int slotCount() {
        return inputs + quantities.size();
    }

    public boolean isLearned(int slot) {
        return slot >= inputs;
    }

    public Quantity get(int slot) {
        return quantities.get(slot - inputs);
    }

    /** The label of a noisy quantity's noise variable. */
    public int noiseLabel(int slot) {
        return slot + quantities.size();
    }

    /** The number of labels of all kinds. */
    public int labelCount() {
        return noisy ? inputs + 2 * quantities.size() : slotCount();
    }

    /** The length of a complete point, which has every variable that a prediction reads. */
    public int width() {
        return noisy ? labelCount() : inputs;
    }

    /** The inputs at a complete point, in the user's units. */
    public double[] toPhysical(double[] u) {
        return layout.inputs().toPhysical(Arrays.copyOf(u, inputs));
    }

    /** A point's inputs in standard normal space, short enough to travel. A stratum may be thinner than the rounding. */
    public double[] forMessage(double[] u) {
        double[] own = Arrays.copyOf(u, inputs);
        return layout.inputs().marginals().stream().anyMatch(Stratified.class::isInstance) ? own : Vectors.rounded(own);
    }

    /** The arguments of a quantity's call, as formulas of these slots. */
    List<Program> arguments(int slot) {
        return Objects.requireNonNull(arguments.get(get(slot).call().firstSlot()));
    }

    private IntStream read(int slot) {
        return arguments(slot).stream().flatMapToInt(argument -> IntStream.of(argument.slots()));
    }

    /** The learned slots that the arguments of a quantity's call read. */
    IntStream feeding(int slot) {
        return read(slot).filter(this::isLearned);
    }

    /** These slots and all the learned ones that feed them, ascending. */
    int[] withFeeding(int[] slots) {
        BitSet all = new BitSet();
        IntStream.of(slots).forEach(all::set);
        for (int slot = all.length() - 1; slot >= inputs; slot = all.previousSetBit(slot - 1)) {
            feeding(slot).forEach(all::set);
        }
        return all.stream().toArray();
    }

    /** The inputs that these slots are, are computed from, or are conditional on. */
    public BitSet inputsOf(int[] slots) {
        BitSet used = new BitSet();
        IntStream.of(withFeeding(slots))
                .flatMap(slot -> isLearned(slot) ? read(slot) : IntStream.of(slot))
                .filter(slot -> !isLearned(slot))
                .forEach(used::set);
        return InputMap.withGiven(layout.inputs(), used);
    }
}

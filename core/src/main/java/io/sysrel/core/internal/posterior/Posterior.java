package io.sysrel.core.internal.posterior;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.ErrorModel;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.space.Space.Slots;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.ArgumentSampler;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.FaultTree;
import io.sysrel.core.internal.system.Layout;
import io.sysrel.core.internal.system.SlotValues;
import java.util.List;

/** The problem with an emulator in the place of each black box. Immutable. */
public final class Posterior {
    private final Analysis analysis;
    private final List<Emulator> emulators;
    private final ErrorModel errorModel;
    private final SlotValues.Predictor medians;
    private final ArgumentSampler sampler;
    private final Quantities quantities;
    private final SystemFunction system;

    public Posterior(Analysis analysis, List<Emulator> emulators, ErrorModel errorModel) {
        List<BlackBox> boxes = emulators.stream().map(Emulator::box).toList();
        Layout layout = analysis.layout()
                .restrictedTo(boxes.stream().map(BlackBox::outputs).toList())
                .withBoxes(boxes);
        this.analysis = new Analysis(layout, analysis.settings());
        this.emulators = emulators;
        medians = Emulator.medians(
                layout, emulators.stream().map(Emulator::responses).toList());
        sampler = layout.sampler(medians);
        this.errorModel = errorModel;
        quantities = new Quantities(layout, emulators);
        system = system(CrashAssumption.STATED);
    }

    public Analysis analysis() {
        return analysis;
    }

    public Layout layout() {
        return analysis.layout();
    }

    public Quantities quantities() {
        return quantities;
    }

    /** What a call passes at these values of the inputs, with any model that feeds it at its median. */
    public double[] argumentsAt(Call call, double[] inputs) {
        if (!layout().definition().chained(call)) {
            return call.argumentsAt(inputs);
        }
        Columns<Physical> arguments = new SlotValues(
                        layout().definition(),
                        medians,
                        Rows.<Slots>single(inputs).columns(inputs.length))
                .arguments(call);
        return Vectors.of(call.arguments().size(), k -> arguments.get(k)[0]);
    }

    /** The sampler of a call's arguments. The layout's own remembers what it found in earlier iterations. */
    public ArgumentSampler sampler(Call call) {
        return layout().definition().chained(call) ? sampler : layout().sampler();
    }

    /** In the order of the black boxes. */
    public List<Emulator> emulators() {
        return emulators;
    }

    /** The emulator behind a learned slot. */
    public Emulator emulatorOf(int slot) {
        return emulators.get(quantities.get(slot).box());
    }

    ErrorModel errorModel() {
        return errorModel;
    }

    /** The system under what the settings say of crashes. */
    public SystemFunction system() {
        return system;
    }

    public SystemFunction system(CrashAssumption assumption) {
        return function(layout().system(), assumption);
    }

    /** One limit state as a system of its own. */
    public SystemFunction limitState(int index) {
        return function(new Expression.Variable(index), CrashAssumption.STATED);
    }

    /** Whether runs have given no answer, and the interval must cover what they hide. */
    public boolean boundsCrashes() {
        return emulators.stream().anyMatch(emulator -> !emulator.unknown().isEmpty());
    }

    private SystemFunction function(Expression overLimitStates, CrashAssumption assumption) {
        return new SystemFunction(
                this, FaultTree.of(new SystemFormula(layout(), quantities, assumption).of(overLimitStates)));
    }
}

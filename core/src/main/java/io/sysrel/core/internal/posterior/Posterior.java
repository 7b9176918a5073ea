package io.sysrel.core.internal.posterior;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.ErrorModel;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.FaultTree;
import io.sysrel.core.internal.system.Layout;
import java.util.List;

/** The problem with an emulator in the place of each black box. Immutable. */
public final class Posterior {
    private final Analysis analysis;
    private final List<Emulator> emulators;
    private final ErrorModel errorModel;
    private final Quantities quantities;
    private final SystemFunction system;

    public Posterior(Analysis analysis, List<Emulator> emulators, ErrorModel errorModel) {
        this.analysis = analysis;
        this.emulators = emulators;
        this.errorModel = errorModel;
        quantities = new Quantities(analysis.layout(), emulators);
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

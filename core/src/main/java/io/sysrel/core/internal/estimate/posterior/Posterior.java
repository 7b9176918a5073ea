package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.ErrorModel;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.ArgumentSampler;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.problem.system.Criterion;
import io.sysrel.core.internal.problem.system.FaultTree;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.problem.system.SlotValues;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The problem with an emulator in the place of each black box. Immutable. */
public final class Posterior {
    /** A margin above any real one, yet finite when squared. */
    private static final double NEVER_FAILS = 1e100;

    private final Analysis analysis;
    private final List<Emulator> emulators;
    private final ErrorModel errorModel;
    private final SlotValues.Predictor medians;
    private final ArgumentSampler sampler;
    private final Quantities quantities;
    private final SystemFunction system;
    private @Nullable Normaliser normaliser;

    public Posterior(Analysis analysis, List<Emulator> emulators, ErrorModel errorModel) {
        List<BlackBox> boxes = emulators.stream().map(Emulator::box).toList();
        Layout layout = analysis.layout()
                .restrictedTo(boxes.stream().map(BlackBox::outputs).toList())
                .withBoxes(boxes);
        this.analysis = analysis.with(layout);
        this.emulators = emulators;
        medians = Emulator.medians(
                layout, emulators.stream().map(Emulator::responses).toList());
        sampler = layout.sampler(medians);
        this.errorModel = errorModel;
        quantities = new Quantities(layout, emulators);
        system = system(CrashAssumption.STATED);
    }

    /** The same with the logarithm of a {@link LikelihoodBound}. */
    Posterior bounded(double logBound) {
        return new Posterior(analysis.with(layout().bounded(logBound)), emulators, errorModel);
    }

    /** The event that one observation was made, or with null all, in the place of failure. It has half of the goal. */
    public Posterior evidence(@Nullable String only) {
        return under(analysis.under(new Criterion(only, Map.of(), Criterion.Part.EVIDENCE))
                .with(new Goal(analysis.settings()).forEvidence()));
    }

    /** The same as if nothing had been observed. */
    public Posterior prior() {
        Criterion own = layout().criterion();
        return under(analysis.under(new Criterion(own.only(), own.levels(), Criterion.Part.PRIOR))
                .with(new Goal(analysis.settings()).forPrior()));
    }

    /** It is found when first needed, and only roughly. */
    public Normaliser normaliser() {
        // No lock is held, since sampling runs on all cores. Two threads would find the same.
        Normaliser known = normaliser;
        if (known == null) {
            known = layout().updated() ? Normaliser.of(evidence(null), Effort.THOROUGH.roughCov) : Normaliser.NONE;
            normaliser = known;
        }
        return known;
    }

    /** The same with a better one. */
    public Posterior normalised(Normaliser better) {
        Posterior copy = new Posterior(analysis, emulators, errorModel);
        copy.normaliser = better;
        return copy;
    }

    /** An event whose probability is conditional on the observations, if those count. */
    Event given(Event event) {
        return layout().criterion().part() == Criterion.Part.EVIDENCE
                ? event.given(1, Normaliser.FLOOR)
                : event.given(
                        normaliser().divisor(), RareEvent.FLOOR * normaliser().divisor());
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

    /** The same emulators in a problem whose inputs, formulas or settings differ, but not its calls. */
    public Posterior under(Analysis other) {
        List<BlackBox> called = other.layout()
                .restrictedTo(emulators.stream()
                        .map(emulator -> emulator.box().outputs())
                        .toList())
                .boxes();
        List<Emulator> seen = IntStream.range(0, emulators.size())
                .mapToObj(b -> {
                    Emulator own = emulators.get(b);
                    return own.with(
                            own.box().with(called.get(b).calls(), called.get(b).outputs()), own.responses());
                })
                .toList();
        return new Posterior(other.with(other.layout().bounded(layout().logBound())), seen, errorModel);
    }

    /** The same problem with other emulators. */
    public Posterior with(List<Emulator> others) {
        return new Posterior(analysis, others, errorModel);
    }

    /** The same with each black box placed among the arguments that it gets under these inputs, as the checks need it. */
    public Posterior localised() {
        Posterior local = with(emulators.stream()
                .map(emulator -> emulator.with(emulator.box().within(layout(), sampler), emulator.responses()))
                .toList());
        local.normaliser = normaliser;
        return local;
    }

    /** What a call passes at these values of the inputs, with any model that feeds it at its median. */
    public double[] argumentsAt(Call call, double[] inputs) {
        if (!layout().definition().chained(call)) {
            return call.argumentsAt(inputs);
        }
        Columns<Physical> arguments =
                valuesAt(Rows.<Slots>single(inputs).columns(inputs.length)).arguments(call);
        return Vectors.of(call.arguments().size(), k -> arguments.get(k)[0]);
    }

    /** The problem's formulas at these values of the inputs, with every model at its median. */
    public SlotValues valuesAt(Columns<Slots> inputs) {
        return new SlotValues(layout().definition(), medians, inputs);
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
        return function(layout().given(new Expression.Variable(index)), CrashAssumption.STATED);
    }

    /** The system in which one limit state cannot fail. */
    public SystemFunction without(int index) {
        return function(
                Expressions.substitute(
                        layout().system(),
                        state ->
                                state == index ? new Expression.Constant(NEVER_FAILS) : new Expression.Variable(state)),
                CrashAssumption.STATED);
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

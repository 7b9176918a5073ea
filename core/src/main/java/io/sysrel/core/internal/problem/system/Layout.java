package io.sysrel.core.internal.problem.system;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.problem.domain.Domain;
import io.sysrel.core.internal.problem.scenario.ConditionalBranches;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The numbered slots that limit states read: the inputs, then each call's outputs. Learning limit states is the case where
 * each is a model that is called once; their formulas are dropped here, so nothing after can read them.
 */
public final class Layout {
    /** One output of one call, by its place in the black box's signature. */
    public record Output(int box, Call call, int index) {}

    private final JointDistribution inputs;
    private final Domain domain;
    private final Criterion criterion;

    /** See {@link Evidence#event}. */
    private final double logBound;

    /** The inputs that have one value, and that formulas therefore hold as numbers. */
    private final BitSet fixed;

    private final List<Signature> signatures;
    private final ListSums sums;
    private final Reductions reductions;
    private final ConditionalBranches conditional;
    private final ArgumentSampler sampler;

    /** The model of each black box. */
    private final int[] models;

    private final SystemDefinition definition;
    private final List<BlackBox> boxes;

    Layout(JointDistribution inputs, Domain domain, SystemDefinition given, Settings.Learn learn) {
        this.inputs = inputs;
        this.domain = domain;
        criterion = Criterion.STATED;
        logBound = 0;
        fixed = fixedInputs(inputs);
        SystemDefinition plain = plain(given, learn, inputs);
        models =
                plain.calls().stream().mapToInt(Call::model).distinct().sorted().toArray();
        signatures = IntStream.of(models).mapToObj(plain.models()::get).toList();
        sums = ListSums.of(plain);
        definition = criterion.applied(sums.definition(), logBound);
        reductions = new Reductions(definition);
        conditional = new ConditionalBranches(inputs);
        sampler = new ArgumentSampler(inputs, definition, null, conditional);
        BitSet read = definition.slotsBehind(definition.formulas().toList());
        boxes = IntStream.of(models)
                .mapToObj(model -> {
                    Signature signature = definition.models().get(model);
                    List<Call> calls = callsOf(definition, model);
                    int[] outputs = IntStream.range(0, signature.outputs().size())
                            .filter(o -> calls.stream().anyMatch(call -> read.get(call.firstSlot() + o)))
                            .toArray();
                    return BlackBox.of(signature, calls, outputs, this);
                })
                .toList();
    }

    private Layout(Layout whole, SystemDefinition definition, List<BlackBox> boxes) {
        inputs = whole.inputs;
        domain = whole.domain;
        criterion = whole.criterion;
        logBound = whole.logBound;
        fixed = whole.fixed;
        signatures = whole.signatures;
        sums = whole.sums;
        reductions = whole.reductions;
        conditional = whole.conditional;
        sampler = whole.sampler;
        models = whole.models;
        this.definition = definition;
        this.boxes = boxes;
    }

    private Layout(
            Layout like,
            JointDistribution inputs,
            Criterion criterion,
            double logBound,
            ListSums sums,
            Reductions reductions) {
        this.logBound = logBound;
        this.inputs = inputs;
        this.criterion = criterion;
        this.sums = sums;
        this.reductions = reductions;
        domain = like.domain;
        fixed = like.fixed;
        signatures = like.signatures;
        models = like.models;
        boxes = like.boxes;
        definition = criterion.applied(sums.definition(), logBound);
        conditional = new ConditionalBranches(inputs);
        sampler = new ArgumentSampler(inputs, definition, null, conditional);
    }

    /** The same formulas under other distributions. The black boxes keep their coordinates. */
    public Layout under(JointDistribution others) {
        return new Layout(this, others, criterion, logBound, sums, reductions);
    }

    /** The same with something else counted as failure. */
    Layout under(Criterion other) {
        return new Layout(this, inputs, other, logBound, sums, reductions);
    }

    /** The same with a bound on its likelihoods. */
    public Layout bounded(double logarithm) {
        return logarithm == logBound ? this : new Layout(this, inputs, criterion, logarithm, sums, reductions);
    }

    public double logBound() {
        return logBound;
    }

    public Criterion criterion() {
        return criterion;
    }

    /** Whether its probabilities are conditional on observations. */
    public boolean updated() {
        return criterion.part() == Criterion.Part.UPDATED
                && definition.evidence().any();
    }

    /** A formula over limit states, together with the observations if those count. */
    public Expression given(Expression overLimitStates) {
        return criterion.given(overLimitStates, definition, logBound);
    }

    /** Minus the logarithm of the likelihoods that have no bound of their own, as a formula of the slots; empty if there are none. */
    public Optional<Expression> unboundedCost() {
        List<Expression> terms = definition
                .evidence()
                .variables(definition.ownLimitStates().size(), term -> term.kind() == Evidence.Kind.LIKELIHOOD);
        return terms.isEmpty()
                ? Optional.empty()
                : Optional.of(Expressions.substitute(
                        Expressions.over(Expression.Operator.ADD, terms),
                        j -> limitStates().get(j).margin()));
    }

    /** The same with other numbers in its formulas too; empty if that changes the calls, or what is learned of them. */
    public Optional<Layout> under(Parameters.Variant variant, Settings.Learn learn) {
        ListSums others = ListSums.of(plain(variant.system(), learn, variant.inputs()));
        Function<ListSums, List<Integer>> called =
                each -> each.definition().calls().stream().map(Call::model).toList();
        return others.formulas().equals(sums.formulas()) && called.apply(others).equals(called.apply(sums))
                ? Optional.of(new Layout(
                        this, variant.inputs(), criterion, logBound, others, new Reductions(others.definition())))
                : Optional.empty();
    }

    private static List<Call> callsOf(SystemDefinition system, int model) {
        return system.calls().stream().filter(call -> call.model() == model).toList();
    }

    private static SystemDefinition asBlackBoxes(SystemDefinition open) {
        List<Signature> models = new ArrayList<>();
        List<Call> calls = new ArrayList<>();
        List<LimitState> states = new ArrayList<>();
        for (int j = 0; j < open.ownLimitStates().size(); j++) {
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
        states.addAll(
                open.limitStates().subList(states.size(), open.limitStates().size()));
        return new SystemDefinition(open.inputs(), models, calls, states, open.system(), open.evidence());
    }

    private static BitSet fixedInputs(JointDistribution inputs) {
        return IntStream.range(0, inputs.dimension())
                .filter(k -> inputs.marginals().get(k).lower()
                                == inputs.marginals().get(k).upper()
                        && inputs.given(k).length == 0)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** An input with one value must not count as a dimension of a black box. */
    private SystemDefinition plain(SystemDefinition given, Settings.Learn learn, JointDistribution values) {
        return (learn == Settings.Learn.LIMIT_STATES ? asBlackBoxes(given) : given)
                .rewritten(formula -> Expressions.folded(Expressions.rewrite(
                        formula,
                        part -> part instanceof Expression.Variable variable && fixed.get(variable.slot())
                                ? new Expression.Constant(
                                        values.marginals().get(variable.slot()).lower())
                                : null)));
    }

    /** The same with only these outputs of each black box learned, and so without the list elements that cannot govern. */
    public Layout restrictedTo(List<int[]> outputs) {
        SystemDefinition whole = criterion.applied(sums.definition(), logBound);
        BitSet learned = new BitSet();
        for (Call call : whole.calls()) {
            IntStream.of(outputs.get(boxOf(call))).forEach(output -> learned.set(call.firstSlot() + output));
        }
        SystemDefinition restricted = reductions.all().isEmpty()
                ? whole
                : whole.rewritten(formula -> reductions.restricted(formula, learned));
        return new Layout(
                this,
                restricted,
                IntStream.range(0, models.length)
                        .mapToObj(b -> boxes.get(b).with(callsOf(restricted, models[b]), outputs.get(b)))
                        .toList());
    }

    /** The same with black boxes whose coordinates and arguments are better known. */
    public Layout withBoxes(List<BlackBox> known) {
        return new Layout(this, definition, known);
    }

    public JointDistribution inputs() {
        return inputs;
    }

    public Domain domain() {
        return domain;
    }

    public SystemDefinition definition() {
        return definition;
    }

    public List<LimitState> limitStates() {
        return definition.limitStates();
    }

    /** The formula whose variable j is limit state j. */
    public Expression system() {
        return definition.system();
    }

    public List<BlackBox> boxes() {
        return boxes;
    }

    /** Those of the black boxes, with the outputs that a run gives. */
    public List<Signature> signatures() {
        return signatures;
    }

    /** An output of a black box, which may be a sum, from all that a run gave. */
    public double value(int box, int output, double[] run) {
        int own = signatures.get(box).outputs().size();
        return output < own
                ? run[output]
                : sums.formulas().get(models[box]).get(output - own).evaluate(run);
    }

    public Reductions reductions() {
        return reductions;
    }

    /** For arguments that read no model. */
    public ArgumentSampler sampler() {
        return sampler;
    }

    /** For any arguments, with a stand-in for the models. */
    public ArgumentSampler sampler(SlotValues.Predictor standIn) {
        return new ArgumentSampler(inputs, definition, standIn, conditional);
    }

    public int slotCount() {
        return definition.slotCount();
    }

    public int boxOf(Call call) {
        return Arrays.binarySearch(models, call.model());
    }

    public Output output(int slot) {
        Call call = definition.callAt(slot);
        return new Output(boxOf(call), call, slot - call.firstSlot());
    }

    /** Whether another model feeds any call of this black box. */
    public boolean chained(int box) {
        return boxes.get(box).calls().stream().anyMatch(definition::chained);
    }

    /** Whether another model feeds this input of a black box, in any call. */
    public boolean fed(int box, int input) {
        return callsOf(sums.definition(), models[box]).stream()
                .anyMatch(call -> definition.readsOutputs(call.arguments().get(input)));
    }

    /** Those of a black box's outputs that must be learned, whichever list elements govern. */
    public int[] requiredOutputs(int box) {
        List<Call> calls = boxes.get(box).calls();
        return IntStream.of(boxes.get(box).outputs())
                .filter(output -> calls.stream().anyMatch(call -> reductions.required(call.firstSlot() + output)))
                .toArray();
    }

    /** Whether any of a black box's outputs may be left out. */
    public boolean reduced(int box) {
        return requiredOutputs(box).length < boxes.get(box).outputs().length;
    }

    /** The calls that a formula over limit states needs, if only for elements that are left out. */
    public List<Call> callsBehind(Expression overLimitStates) {
        return overLimitStates
                .slots()
                .mapToObj(sums.definition()::callsOf)
                .flatMap(List::stream)
                .map(call -> definition.callAt(call.firstSlot()))
                .distinct()
                .toList();
    }

    /** Whether a limit state that the system reads needs this black box. */
    public boolean affectsSystem(int box) {
        return callsBehind(system()).stream().anyMatch(call -> boxOf(call) == box);
    }
}

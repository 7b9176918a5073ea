package io.sysrel.core.internal.problem.statement;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.problem.domain.Domain;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.internal.problem.scenario.InputMap;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.core.internal.problem.system.Evidence;
import io.sysrel.core.internal.problem.system.Formulation;
import io.sysrel.core.internal.problem.system.Parameters;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemBuilder;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A statement under a question that may set some of its constants. Those, and the constants that are formulas of them, are
 * <i>varied</i>: formulas read them from slots, and a model that reads one by itself takes it as a further argument.
 */
public final class StatedProblem implements Formulation {
    private final Statement statement;
    private final List<SetConstant> set;
    private final List<String> varied;

    /** The marginals and copulas that no constant changes. They may be slow to build, and are needed at every station. */
    private final Map<String, Marginal> marginals = new ConcurrentHashMap<>();

    private final Map<Statement.Block, Copula> copulas = new ConcurrentHashMap<>();

    public StatedProblem(Statement statement, List<SetConstant> set) {
        this.statement = statement;
        this.set = set;
        varied = statement.constants().following(setNames());
    }

    private List<String> setNames() {
        return set.stream().map(SetConstant::name).toList();
    }

    /** The names of the varied constants, in the order of their slots. */
    public List<String> varied() {
        return varied;
    }

    private List<String> slotNames() {
        return Stream.concat(varied.stream(), statement.inputs().keySet().stream())
                .toList();
    }

    private Map<String, Double> stated() {
        return statement.constants().values();
    }

    @Override
    public Domain domain() {
        return new Domain(set, varied.size(), this::inputsAt);
    }

    @Override
    public Parameters parameters(Settings.Learn learn) {
        return new StatedParameters(statement, this, learn);
    }

    @Override
    public Map<String, Double> costs() {
        Map<String, Double> costs = new LinkedHashMap<>();
        statement
                .models()
                .forEach(model -> Optional.ofNullable(model.cost())
                        .ifPresent(cost -> costs.put(model.signature().name(), cost)));
        return costs;
    }

    @Override
    public JointDistribution inputs() {
        if (set.isEmpty()) {
            return inputs(stated(), Map.of());
        }
        JointDistribution.Builder builder = JointDistribution.builder();
        set.forEach(constant -> builder.input(constant.name(), new Spread(constant.range())));
        varied.stream()
                .skip(set.size())
                .forEach(name -> builder.input(
                        name,
                        setNames(),
                        at -> Marginals.constant(Objects.requireNonNull(
                                constantsAt(Station.of(at)).get(name)))));
        addInputs(builder, slotNames(), stated(), Map.of());
        return joined(
                builder,
                inputsAt(new Station(set.stream()
                        .map(constant -> constant.range().valueAt(0))
                        .toList())));
    }

    private Map<String, Double> constantsAt(Station station) {
        Map<String, Double> values = new LinkedHashMap<>();
        set.forEach(constant -> values.put(constant.name(), station.value(values.size())));
        return statement.constants().with(values);
    }

    private JointDistribution inputsAt(Station station) {
        try {
            return inputs(constantsAt(station), Map.of());
        } catch (IllegalArgumentException e) {
            String place = IntStream.range(0, set.size())
                    .mapToObj(k -> set.get(k).name() + " = "
                            + Wording.fourDigits(station.value(k)).toPlainString())
                    .collect(Collectors.joining(" and "));
            throw new AnalysisException("where " + place + ", " + e.getMessage());
        }
    }

    /** The slots at these values of all constants, with some marginals replaced. */
    JointDistribution inputs(Map<String, Double> constants, Map<String, Marginal> replaced) {
        JointDistribution.Builder builder = withVariedAt(constants);
        addInputs(builder, List.copyOf(statement.inputs().keySet()), constants, replaced);
        return joined(builder, builder.build());
    }

    /** The slots with each fit allowing for its sample, as if that were so many times as large. The copulas stay as they are. */
    JointDistribution allowingForSamples(double factor) {
        JointDistribution.Builder builder = withVariedAt(stated());
        List<String> names = List.copyOf(statement.inputs().keySet());
        statement.inputs().forEach((name, input) -> {
            Statement.Law law = input.law(names, stated(), factor);
            builder.input(name, law.given(), law::marginal);
        });
        return joined(builder, inputs(stated(), Map.of()));
    }

    private JointDistribution.Builder withVariedAt(Map<String, Double> constants) {
        JointDistribution.Builder builder = JointDistribution.builder();
        varied.forEach(name -> builder.input(name, Marginals.constant(Objects.requireNonNull(constants.get(name)))));
        return builder;
    }

    private void addInputs(
            JointDistribution.Builder builder,
            List<String> random,
            Map<String, Double> constants,
            Map<String, Marginal> replaced) {
        statement.inputs().forEach((name, input) -> {
            try {
                Statement.Law law = input.law(random, constants, null);
                if (replaced.containsKey(name)) {
                    builder.input(name, replaced.get(name));
                } else if (input.fixed()) {
                    builder.input(name, marginals.computeIfAbsent(name, fixed -> law.marginal(new double[0])));
                } else {
                    builder.input(name, law.given(), law::marginal);
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("inputs." + name + ": " + e.getMessage(), e);
            }
        });
    }

    /** @param alone has the marginals that copulas are matched to */
    private JointDistribution joined(JointDistribution.Builder builder, JointDistribution alone) {
        if (!statement.observations().isEmpty()) {
            builder.input(Evidence.AUXILIARY, Marginals.exponential(1));
        }
        for (Statement.Block block : statement.dependence()) {
            boolean fixed = !block.matched() || block.inputs().stream().allMatch(marginals::containsKey);
            builder.dependence(
                    fixed ? copulas.computeIfAbsent(block, same -> block.joining(alone)) : block.joining(alone),
                    block.inputs());
        }
        return builder.build();
    }

    @Override
    public SystemDefinition system() {
        return system(stated());
    }

    /** The parsed limit states and system, at these values of the constants that are not varied. */
    SystemDefinition system(Map<String, Double> constants) {
        SystemBuilder builder = new SystemBuilder(
                Stream.concat(
                                slotNames().stream(),
                                Stream.of(Evidence.AUXILIARY)
                                        .filter(one -> !statement.observations().isEmpty()))
                        .toList(),
                constants,
                statement.models().stream().map(this::asRun).toList());
        statement
                .models()
                .forEach(model -> builder.passingByName(
                        model.signature().name(), unlisted(model).size()));
        statement.variables().forEach(builder::variable);
        statement.limitStates().forEach(state -> builder.limitState(state.name(), state.formula()));
        statement.observations().forEach(builder::observation);
        return builder.build(statement.system());
    }

    /** Why the constants that are set cannot be, if there is a reason that holds however the problem was stated. */
    public Optional<String> unanswerable() {
        if (set.isEmpty()) {
            return Optional.empty();
        }
        String names = String.join(" and ", setNames());

        if (statement.system() != null
                && References.of(List.of(statement.system())).values().stream()
                        .anyMatch(name -> varied.contains(name)
                                && statement.limitStates().stream()
                                        .noneMatch(state -> state.name().equals(name)))) {
            return Optional.of("cannot vary " + names + ", which system reads; move it into a limit state");
        }
        SystemDefinition system = system();
        BitSet read = system.inputsBehind(IntStream.concat(
                        system.system().slots(),
                        IntStream.range(
                                system.ownLimitStates().size(),
                                system.limitStates().size()))
                .mapToObj(j -> system.limitStates().get(j).margin())
                .toList());
        return InputMap.withGiven(inputs(), read).get(0, varied.size()).isEmpty()
                ? Optional.of("the system does not depend on " + names + ", so varying it would change nothing")
                : Optional.empty();
    }

    /** The varied constants that a model reads by itself. */
    private List<String> unlisted(Statement.Model model) {
        return model.inside().stream().filter(varied::contains).toList();
    }

    private Signature asRun(Statement.Model model) {
        Signature own = model.signature();
        return new Signature(
                own.name(),
                Stream.concat(own.inputs().stream(), unlisted(model).stream()).toList(),
                own.outputs());
    }

    /** The names of the values in a run of a model: its inputs, and then the varied constants that it reads by itself. */
    public List<String> argumentsOf(String model) {
        return asRun(statement.models().stream()
                        .filter(each -> each.signature().name().equals(model))
                        .findFirst()
                        .orElseThrow())
                .inputs();
    }
}

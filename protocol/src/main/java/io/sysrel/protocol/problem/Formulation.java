package io.sysrel.protocol.problem;

import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.ledger.ModelRun;
import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.internal.system.AnalysisException;
import io.sysrel.core.internal.system.Questions;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemBuilder;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.internal.system.Variation;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.marginal.InputLaw;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A problem in the terms of core: its joint distribution, its system, and its built-in models. A constant that is varied is
 * here an input, before the others, and so is each constant that is a formula of it. A formula or a truss that reads one of
 * those takes it as a further argument.
 */
public final class Formulation {
    private final Problem problem;
    private final List<String> varied;

    /** The marginals and copulas that no constant changes. They may be slow to build, and are needed at every value of each. */
    private final Map<String, Marginal> marginals = new ConcurrentHashMap<>();

    private final Map<Dependence, Copula> copulas = new ConcurrentHashMap<>();

    Formulation(Problem problem, List<String> varied) {
        this.problem = problem;
        this.varied = varied;
    }

    /** The constants that are inputs here. */
    List<String> varied() {
        return varied;
    }

    private List<String> inputNames() {
        return Stream.concat(varied.stream(), problem.inputs().keySet().stream())
                .toList();
    }

    Learner learner() {
        Target target = problem.target();
        Vary vary = problem.vary();
        Variation variation = vary == null
                ? null
                : new Variation(
                        vary.constant(),
                        vary.range(target != null),
                        Objects.requireNonNull(problem.constants().get(vary.constant())),
                        varied.size(),
                        target == null ? List.of() : vary.catalogue(),
                        this::station);
        return new Learner(
                () -> variation == null ? inputs(problem.constants(), Map.of()) : overRange(variation.range()),
                () -> definition(problem.constants()),
                target == null ? problem.settings() : problem.settings().withTarget(target.probability()),
                new Questions(
                        variation,
                        new ProblemParameters(problem, this),
                        asksOfSamples() ? this::allowingForSamples : null),
                problem.costs());
    }

    private boolean asksOfSamples() {
        return problem.inputs().values().stream()
                .flatMap(input -> input.measurements().stream())
                .anyMatch(data -> Objects.requireNonNullElse(data.predictive(), problem.target() != null));
    }

    /** The inputs with each fit allowing for its sample, as if that were so many times as large. The copulas stay as they are. */
    private JointDistribution allowingForSamples(double factor) {
        JointDistribution.Builder builder = withVariedAt(problem.constants());
        List<String> names = List.copyOf(problem.inputs().keySet());
        problem.inputs().forEach((name, input) -> {
            InputLaw law = new InputLaw(input, names, problem.constants(), factor);
            builder.input(name, law.given(), law::marginal);
        });
        return joined(builder, inputs(problem.constants(), Map.of()));
    }

    private JointDistribution.Builder withVariedAt(Map<String, Double> constants) {
        JointDistribution.Builder builder = JointDistribution.builder();
        varied.forEach(name -> builder.input(name, Marginals.constant(Objects.requireNonNull(constants.get(name)))));
        return builder;
    }

    /** The inputs with the varied constant at a value. */
    JointDistribution station(double value) {
        try {
            return inputs(problem.constantsWithFormulas().with(varied.get(0), value), Map.of());
        } catch (IllegalArgumentException e) {
            throw new AnalysisException(
                    "where " + varied.get(0) + " = " + Numbers.rounded(value) + ", " + e.getMessage());
        }
    }

    /** The inputs at these values of all constants, with some marginals replaced. */
    JointDistribution inputs(Map<String, Double> constants, Map<String, Marginal> replaced) {
        JointDistribution.Builder builder = withVariedAt(constants);
        addInputs(builder, List.copyOf(problem.inputs().keySet()), constants, replaced);
        return joined(builder, builder.build());
    }

    /** The inputs with the varied constant spread over its range, by which the first runs are placed. */
    private JointDistribution overRange(Swept range) {
        String name = varied.get(0);
        JointDistribution.Builder builder = JointDistribution.builder().input(name, range);
        varied.stream()
                .skip(1)
                .forEach(other -> builder.input(
                        other,
                        List.of(name),
                        at -> Marginals.constant(Objects.requireNonNull(problem.constantsWithFormulas()
                                .with(name, at[0])
                                .get(other)))));
        addInputs(builder, inputNames(), problem.constants(), Map.of());
        return joined(builder, station(range.fromStandard(0)));
    }

    private void addInputs(
            JointDistribution.Builder builder,
            List<String> random,
            Map<String, Double> constants,
            Map<String, Marginal> replaced) {
        problem.inputs().forEach((name, input) -> {
            try {
                InputLaw law = new InputLaw(input, random, constants);
                if (replaced.containsKey(name)) {
                    builder.input(name, replaced.get(name));
                } else if (input.formulas().isEmpty()) {
                    builder.input(name, marginals.computeIfAbsent(name, fixed -> law.marginal(new double[0])));
                } else {
                    builder.input(name, law.given(), law::marginal);
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("inputs." + name + ": " + e.getMessage(), e);
            }
        });
    }

    /** @param alone has the marginals that Pearson's correlations are matched to */
    private JointDistribution joined(JointDistribution.Builder builder, JointDistribution alone) {
        for (Dependence block : problem.dependence()) {
            boolean fixed = block.pearson() == null || block.inputs().stream().allMatch(marginals::containsKey);
            builder.dependence(
                    fixed ? copulas.computeIfAbsent(block, same -> block.toCopula(alone)) : block.toCopula(alone),
                    block.inputs());
        }
        return builder.build();
    }

    /** The parsed limit states and system, at these values of the constants that are not varied. */
    SystemDefinition definition(Map<String, Double> constants) {
        SystemBuilder builder = new SystemBuilder(
                inputNames(),
                constants,
                problem.models().entrySet().stream()
                        .map(model -> new Signature(
                                model.getKey(),
                                inputsOf(model.getKey()),
                                model.getValue().outputNames()))
                        .toList());
        problem.models()
                .keySet()
                .forEach(model -> builder.passingByName(model, unlisted(model).size()));
        problem.variables().forEach(builder::variable);
        problem.limitStates().forEach(builder::limitState);
        return builder.build(problem.system());
    }

    /** The constants that a model reads in its own formulas, and not as its inputs. */
    List<String> constantsInside(String model) {
        return problem.model(model) instanceof ModelDefinition.BuiltIn own
                ? BuiltInModel.of(own, problem.constants(), Map.of()).constants().keySet().stream()
                        .filter(name -> !own.inputs().contains(name))
                        .toList()
                : List.of();
    }

    /** Those of them that are varied. */
    List<String> unlisted(String model) {
        return varied.isEmpty()
                ? List.of()
                : constantsInside(model).stream().filter(varied::contains).toList();
    }

    /** The names of the values in a run of a model. */
    public List<String> inputsOf(String model) {
        return Stream.concat(problem.model(model).inputs().stream(), unlisted(model).stream())
                .toList();
    }

    /** What a model run names, if any worker can run it: a formula, a truss, or a limit state that calls no model. */
    public BuiltInModel builtIn(String name) {
        if (!problem.models().containsKey(name)) {
            boolean plain = problem.limitStates().containsKey(name);
            return builtInLimitState(plain ? name : name.substring(0, name.length() - ModelRun.NAMESAKE.length()));
        }
        if (!(problem.model(name) instanceof ModelDefinition.BuiltIn definition)) {
            throw new IllegalArgumentException(name + " is not a formula or a truss");
        }
        return BuiltInModel.of(definition.taking(inputsOf(name)), problem.constants(), Map.of());
    }

    /** A limit state that calls no model, as a model of the inputs it names, in their order. Its one output has its name. */
    private BuiltInModel builtInLimitState(String limitState) {
        String formula = Objects.requireNonNull(problem.limitStates().get(limitState), limitState);
        int[] read = definition(problem.constants())
                .inputsOf(List.copyOf(problem.limitStates().keySet()).indexOf(limitState));
        return BuiltInModel.of(
                new ModelDefinition.Formula(
                        Arrays.stream(read).mapToObj(inputNames()::get).toList(),
                        Map.of(limitState, formula),
                        null,
                        null),
                problem.constants(),
                problem.variables());
    }
}

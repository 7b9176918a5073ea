package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.problem.scenario.Branch;
import io.sysrel.core.internal.problem.scenario.Condition;
import io.sysrel.core.internal.problem.scenario.ConditionalBranches;
import io.sysrel.core.internal.problem.scenario.InputMap;
import io.sysrel.core.internal.problem.scenario.SampledMarginal;
import io.sysrel.core.internal.problem.scenario.Scenario;
import io.sysrel.core.internal.problem.scenario.Scenarios;
import io.sysrel.core.internal.problem.scenario.Stratum;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how the arguments of calls are distributed. An input has its marginal. A formula, a conditional input or another
 * model's output is sampled.
 */
public final class ArgumentSampler {
    /** Gives a correlation of 0.99 to 0.0003, and one of zero to 0.016. */
    private static final int SAMPLES = 4096;

    /** Keeps a matrix factorable where a call passes one input twice. */
    private static final double SHRINKAGE = 1e-6;

    private record Key(Expression argument, List<Condition> conditions) {}

    private final JointDistribution joint;
    private final SystemDefinition system;
    private final SlotValues.@Nullable Predictor models;
    private final Map<Key, Marginal> sampled = new ConcurrentHashMap<>();
    private final Map<Expression, List<Branch>> byFormula = new ConcurrentHashMap<>();
    private final ConditionalBranches conditional;

    /** @param models null before any has been run; an argument that reads one then has a standard normal stand-in */
    ArgumentSampler(
            JointDistribution joint,
            SystemDefinition system,
            SlotValues.@Nullable Predictor models,
            ConditionalBranches conditional) {
        this.conditional = conditional;
        this.joint = joint;
        this.system = system;
        this.models = models;
    }

    /** The input that an argument is, if it is just one that is not conditional. */
    public OptionalInt plainInput(Expression argument) {
        return argument instanceof Expression.Variable variable
                        && variable.slot() < joint.dimension()
                        && joint.given(variable.slot()).length == 0
                ? OptionalInt.of(variable.slot())
                : OptionalInt.empty();
    }

    /** The way to the inputs that these arguments depend on. */
    public InputMap inputsOf(List<Expression> arguments) {
        return new InputMap(joint, system.inputsBehind(arguments));
    }

    /** The branches of these inputs' conditional distributions, and of the formulas among these arguments. */
    public List<Branch> branches(int[] inputs, List<Expression> arguments) {
        return Stream.concat(
                        conditional.of(inputs).stream(),
                        arguments.stream()
                                .filter(argument -> argument instanceof Expression.Apply && !unknown(argument))
                                .distinct()
                                .flatMap(argument -> branchesOf(argument).stream()))
                .toList();
    }

    private List<Branch> branchesOf(Expression argument) {
        if (!byFormula.containsKey(argument)) {
            InputMap inputs = inputsOf(List.of(argument));
            byFormula.putIfAbsent(argument, new FormulaBranches(inputs, z -> values(inputs, z)).of(argument));
        }
        return Objects.requireNonNull(byFormula.get(argument));
    }

    /** The places of the arguments whose distribution a scenario changes. */
    public int[] affected(Scenario scenario, Call call) {
        return IntStream.range(0, call.arguments().size())
                .filter(i -> !bearing(scenario, call.arguments().get(i)).isEmpty())
                .toArray();
    }

    /** The scenario's conditions that bear on an argument. */
    private List<Condition> bearing(Scenario scenario, Expression argument) {
        int[] inputs = scenario.conditions().isEmpty()
                ? new int[0]
                : inputsOf(List.of(argument)).inputs();
        return scenario.conditions().stream()
                .filter(condition ->
                        IntStream.of(condition.inputs()).anyMatch(input -> Arrays.binarySearch(inputs, input) >= 0))
                .toList();
    }

    Passed passed(Call call, Scenario scenario) {
        return new Passed(
                call,
                Parallel.map(
                        call.arguments().size(), k -> marginal(call.arguments().get(k), scenario)));
    }

    private boolean unknown(Expression argument) {
        return models == null && system.readsOutputs(argument);
    }

    private Marginal marginal(Expression argument, Scenario scenario) {
        if (argument instanceof Expression.Constant constant) {
            return Marginals.constant(constant.value());
        }
        if (unknown(argument)) {
            return Marginals.normal(0, 1);
        }
        Key key = new Key(argument, bearing(scenario, argument));
        OptionalInt input = plainInput(argument);
        if (input.isPresent()) {
            Marginal whole = joint.marginals().get(input.getAsInt());
            if (key.conditions().isEmpty()) {
                return whole;
            }
            if (Stratum.fewValued(whole) && key.conditions().get(0) instanceof Stratum stratum) {
                return Marginals.constant(whole.fromStandard(stratum.scoreAt(0)));
            }
        }
        // Not computeIfAbsent: sampling runs on other threads, which may come back here.
        Marginal known = sampled.get(key);
        if (known != null) {
            return known;
        }
        InputMap inputs = inputsOf(List.of(argument));
        Marginal found = SampledMarginal.of(Margin.of(
                        inputs.variables(),
                        u -> values(inputs, scenario.given(inputs.scoresOfOwn(u)))
                                .of(argument)))
                .orElseThrow(() ->
                        new AnalysisException("An argument of a model has no finite value wherever it was tried."));
        return Objects.requireNonNullElse(sampled.putIfAbsent(key, found), found);
    }

    private SlotValues values(InputMap inputs, Columns<Scores> z) {
        return new SlotValues(
                system,
                (call, arguments) -> Objects.requireNonNull(models).outputs(call, arguments),
                inputs.slots(z, joint.dimension()));
    }

    private Columns<Scores> scores(InputMap inputs, Scenario scenario, int count) {
        int[] variables = inputs.variables();
        return scenario.given(
                inputs.scoresOfOwn(Columns.of(variables.length, count, k -> new Seed(variables[k]).normals(count))));
    }

    /** So many samples of a call's arguments in a scenario, the same every time. */
    public Columns<Physical> sample(Call call, Scenario scenario, int count) {
        InputMap inputs = inputsOf(call.arguments());
        return values(inputs, scores(inputs, scenario, count)).arguments(call);
    }

    /**
     * The Cholesky factor of the correlation of some arguments' normal scores, averaged over calls; null if they are
     * independent. An argument with few values is left out, since each of its values is searched by itself.
     */
    @Nullable
    Triangular correlation(List<Passed> calls, int[] varying, Scenario scenario) {
        int d = varying.length;
        double[][] matrix = new double[d][d];
        calls.forEach(call -> addCorrelations(matrix, call, varying, scenario, calls.size()));
        boolean dependent =
                Arrays.stream(matrix).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry != 0);
        IntStream.range(0, d).forEach(a -> matrix[a][a] = 1);
        return dependent ? Triangular.cholesky(matrix).orElse(null) : null;
    }

    private void addCorrelations(double[][] matrix, Passed passed, int[] varying, Scenario scenario, int calls) {
        List<Expression> arguments =
                IntStream.of(varying).mapToObj(passed.call().arguments()::get).toList();
        List<BitSet> sources = IntStream.range(0, varying.length)
                .mapToObj(k -> unknown(arguments.get(k))
                                || passed.random(varying[k])
                                        .filter(own -> !Stratum.fewValued(own))
                                        .isEmpty()
                        ? new BitSet()
                        : blocksBehind(arguments.get(k)))
                .toList();
        Map<Integer, double[]> scores = new HashMap<>();
        InputMap inputs = inputsOf(arguments);
        Columns<Scores> z = null;
        for (int a = 0; a < varying.length; a++) {
            for (int b = 0; b < a; b++) {
                if (sources.get(a).intersects(sources.get(b))) {
                    z = z == null ? scores(inputs, scenario, SAMPLES) : z;
                    for (int k : new int[] {a, b}) {
                        if (!scores.containsKey(k)) {
                            scores.put(k, scoresOf(passed, varying[k], scenario, z));
                        }
                    }
                    double[] x = Objects.requireNonNull(scores.get(a));
                    double[] y = Objects.requireNonNull(scores.get(b));
                    double correlation = Vectors.dot(x, y) / Vectors.norm(x) / Vectors.norm(y);
                    matrix[a][b] += Double.isNaN(correlation) ? 0 : (1 - SHRINKAGE) * correlation / calls;
                    matrix[b][a] = matrix[a][b];
                }
            }
        }
    }

    private BitSet blocksBehind(Expression argument) {
        BitSet blocks = new BitSet();
        IntStream.of(inputsOf(List.of(argument)).inputs())
                .forEach(input -> blocks.set(Scenarios.blockOf(joint, input)));
        return blocks;
    }

    private double[] scoresOf(Passed passed, int place, Scenario scenario, Columns<Scores> z) {
        Expression argument = passed.call().arguments().get(place);
        OptionalInt input = plainInput(argument);
        if (input.isPresent() && bearing(scenario, argument).isEmpty()) {
            return z.get(input.getAsInt());
        }
        return DoubleStream.of(values(inputsOf(List.of(argument)), z).of(argument))
                .map(passed.marginals().get(place)::toStandard)
                .map(score -> Double.isFinite(score) ? score : 0)
                .toArray();
    }
}

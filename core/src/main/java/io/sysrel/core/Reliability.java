package io.sysrel.core;

import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.problem.statement.StatedProblem;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.internal.problem.statement.Statement.Constants;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemBuilder.Observation;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.curve.CurveQuestion;
import io.sysrel.core.internal.question.exceedance.ExceedanceQuestion;
import io.sysrel.core.internal.question.probability.ProbabilityQuestion;
import io.sysrel.core.internal.question.size.SizeQuestion;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes the failure probability of a system whose models or limit states are Java functions, calling them as seldom as it
 * can. Functions are called on the thread that computes. A value that is not finite is a failed run, and an exception ends
 * the computation.
 *
 * <pre>{@code
 * Result result = Reliability.of(inputs)
 *         .limitState("yield", List.of("strength", "load"), x -> x[0] - x[1])
 *         .compute();
 * }</pre>
 */
public final class Reliability {
    private static final int LONGEST_LIST = 999_999;

    private final Map<String, Double> constants = new LinkedHashMap<>();
    private final Map<String, Statement.Input> inputs = new LinkedHashMap<>();
    private final List<Statement.Block> dependence = new ArrayList<>();
    private final Map<String, Model> models = new LinkedHashMap<>();
    private final List<Statement.Margin> limitStates = new ArrayList<>();
    private final Map<String, Observation> observations = new LinkedHashMap<>();
    private @Nullable String system;
    private Function<Settings, Question> question = ProbabilityQuestion::of;

    private record Model(Signature signature, UnaryOperator<double[]> function) {}

    private Reliability(JointDistribution joint) {
        List<String> names = joint.names();
        Function<int[], List<String>> named =
                places -> IntStream.of(places).mapToObj(names::get).toList();
        for (String name : names) {
            int input = inputs.size();
            List<String> given = named.apply(joint.given(input));
            inputs.put(
                    name,
                    new FunctionInput(
                            given,
                            at -> joint.marginalAt(input, other -> at[given.indexOf(names.get(other))])
                                    .orElseThrow(() -> new IllegalArgumentException(
                                            name + " has no distribution at " + Arrays.toString(at)))));
        }
        for (Copula copula : joint.copulas()) {
            dependence.add(
                    new Statement.Block(named.apply(joint.blocks().get(dependence.size())), alone -> copula, false));
        }
    }

    /** Starts a problem over these inputs. */
    public static Reliability of(JointDistribution inputs) {
        return new Reliability(inputs);
    }

    /** Names a number, which functions may take as an argument, formulas may read, and a question may vary. */
    public Reliability constant(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " must be a finite number; got " + value);
        }
        constants.put(unused(name), value);
        return this;
    }

    /**
     * Adds an input whose distribution depends on constants, or on earlier inputs.
     *
     * @param distribution receives their values in the order of {@code given}, on any thread
     */
    public Reliability input(String name, List<String> given, Function<double[], Marginal> distribution) {
        inputs.put(unused(name), new FunctionInput(known(name, given), distribution));
        return this;
    }

    private List<String> values() {
        return Stream.concat(inputs.keySet().stream(), constants.keySet().stream())
                .toList();
    }

    private String unused(String name) {
        if (values().contains(name)) {
            throw new IllegalArgumentException("there is already an input or a constant named " + name);
        }
        return name;
    }

    private List<String> known(String taker, List<String> names) {
        for (String name : names) {
            if (!values().contains(name)) {
                throw new IllegalArgumentException(taker + " takes '" + name + "', which is not an input"
                        + (constants.isEmpty() ? "" : " or a constant") + Wording.hint(name, values()));
            }
        }
        return List.copyOf(names);
    }

    /**
     * Adds a model, which limit states share. A formula reads its output as {@code beam.stress}, with the inputs and constants
     * that its arguments name, or as {@code beam(2*load, depth).stress}.
     *
     * @param outputs the names of what the function returns, in order. One such as {@code stress[12]} is a list of so many values.
     */
    public Reliability model(
            String name, List<String> arguments, List<String> outputs, UnaryOperator<double[]> function) {
        List<String> each = outputs.stream()
                .flatMap(output -> Signature.declared(output)
                        .filter(list -> list.length() > 0 && list.length() <= LONGEST_LIST)
                        .map(list -> Signature.elements(list.name(), list.length()))
                        .orElse(List.of(output))
                        .stream())
                .toList();
        if (each.isEmpty() || Set.copyOf(each).size() < each.size()) {
            throw new IllegalArgumentException(name + " needs outputs, each with a name of its own; got " + outputs);
        }
        return add(new Model(new Signature(name, List.copyOf(arguments), each), function));
    }

    private Reliability add(Model model) {
        if (models.putIfAbsent(model.signature().name(), model) != null) {
            throw new IllegalArgumentException(
                    "there is already a function named " + model.signature().name());
        }
        return this;
    }

    /**
     * Adds a limit state, which has failed where it is at most zero.
     *
     * @param arguments the inputs and constants that it depends on, in the order in which it receives their values
     */
    public Reliability limitState(String name, List<String> arguments, ToDoubleFunction<double[]> margin) {
        Statement.Margin state = newLimitState(name, null);
        add(new Model(new Signature(name, known(name, arguments), List.of(name)), x ->
                new double[] {margin.applyAsDouble(x)}));
        limitStates.add(state);
        return this;
    }

    /** The same as a formula of inputs, constants and models, such as {@code strength - max(beam.stress)}. */
    public Reliability limitState(String name, String formula) {
        limitStates.add(newLimitState(name, formula));
        return this;
    }

    private Statement.Margin newLimitState(String name, @Nullable String formula) {
        if (limitStates.stream().anyMatch(other -> other.name().equals(name))) {
            throw new IllegalArgumentException("there is already a limit state named " + name);
        }
        return new Statement.Margin(name, formula);
    }

    /** Says how the limit states combine, as in {@code min(g1, max(g2, g3))}. One limit state needs no system. */
    public Reliability system(String formula) {
        system = formula;
        return this;
    }

    /** Adds the observation that a comparison, such as {@code beam.reserve > 900}, was true. Every figure is then conditional on it. */
    public Reliability observed(String name, String comparison) {
        return observation(name, new Observation.Holds(comparison));
    }

    /** Adds measurements of a formula with normal errors: one for each element of a list, or repeats of one number. */
    public Reliability measured(String name, String formula, List<Double> values, double std) {
        return observation(name, new Observation.Measured(formula, List.copyOf(values), std, false));
    }

    /** The same with lognormal errors whose mean is one. */
    public Reliability measuredWithCov(String name, String formula, List<Double> values, double cov) {
        return observation(name, new Observation.Measured(formula, List.copyOf(values), cov, true));
    }

    /** Adds any other observation by its likelihood, which need be right only up to a factor. */
    public Reliability likelihood(String name, String formula) {
        return observation(name, new Observation.Likelihood(formula));
    }

    private Reliability observation(String name, Observation seen) {
        if (observations.putIfAbsent(name, seen) != null) {
            throw new IllegalArgumentException("there is already an observation named " + name);
        }
        return this;
    }

    /** Asks for a {@linkplain Result#curve curve}: Pf at these values of a constant. Functions are run at no others. */
    public Reliability curve(String constant, List<Double> values) {
        SetConstant set = set(constant, values, listed -> Range.over(listed, true));
        question = settings -> new CurveQuestion(set);
        return this;
    }

    /** Asks for a {@linkplain Result#sizes size}: the value of a constant, between two ends, at which the settings' target is just met. */
    public Reliability size(String constant, double from, double to) {
        SetConstant set = set(constant, List.of(from, to), ends -> Range.between(from, to, 0));
        question = settings -> new SizeQuestion(set, List.of());
        return this;
    }

    /** The same for the first value of a catalogue that meets the target. */
    public Reliability size(String constant, List<Double> catalogue) {
        SetConstant set = set(constant, catalogue, listed -> Range.over(listed, true));
        List<Double> preferred = List.copyOf(catalogue);
        question = settings -> new SizeQuestion(set, preferred);
        return this;
    }

    /**
     * Asks for the {@linkplain Result#exceedance value} that a formula, such as {@code max(beam.sag)}, exceeds with a probability
     * below 0.5. It needs no limit state; without one, exceeding that value stands for failure.
     */
    public Reliability exceedance(String formula, double probability) {
        Question asked = new ExceedanceQuestion(formula, probability);
        question = settings -> asked;
        return this;
    }

    private SetConstant set(String name, List<Double> values, Function<List<Double>, Range> range) {
        Double stated = constants.get(name);
        if (stated == null) {
            throw new IllegalArgumentException(
                    "'" + name + "' is not a constant" + Wording.hint(name, constants.keySet()));
        }
        if (values.size() < 2
                || Set.copyOf(values).size() < values.size()
                || !values.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    name + " needs two or more finite values that all differ; got " + values);
        }
        return new SetConstant(name, range.apply(values), stated);
    }

    /** Computes with the default settings. */
    public Result compute() {
        return compute(Settings.DEFAULTS);
    }

    /**
     * Computes with these settings. Each function is a black box, so {@link Settings#learn} makes no difference.
     *
     * @throws IllegalArgumentException if a formula is wrong or missing, the settings do not suit the question, or the budget does
     *     not cover the initial design
     * @throws IllegalStateException if the first runs of a function all fail, or any does under {@code OnFailedRun.STOP}
     */
    public Result compute(Settings settings) {
        Question asked = question.apply(settings);
        Statement statement = new Statement(
                new Constants(constants, Map.of()),
                inputs,
                dependence,
                models.values().stream()
                        .map(model -> new Statement.Model(model.signature(), List.of(), null))
                        .toList(),
                Map.of(),
                limitStates,
                system,
                observations,
                false);
        StatedProblem problem = new StatedProblem(asked.restated(statement), asked.constants());
        problem.unanswerable().ifPresent(reason -> {
            throw new IllegalArgumentException(reason);
        });
        Learner learner = new Learner(problem, asked, settings.withLearn(Settings.Learn.MODELS));
        if (learner.budget() < learner.initialSize()) {
            throw new IllegalArgumentException("maxEvaluations must cover the initial design of "
                    + learner.initialSize() + "; got " + learner.budget());
        }
        return new Result(Loop.run(learner, this::evaluate), List.copyOf(inputs.keySet()), settings.target());
    }

    private Run.Outcome evaluate(ModelRun run) {
        Model model = Objects.requireNonNull(models.get(run.model()));
        double[] values = model.function().apply(run.inputs().clone()).clone();
        int expected = model.signature().outputs().size();
        if (values.length != expected) {
            throw new IllegalStateException(run.model() + " must return " + expected + " values; got " + values.length);
        }
        OptionalDouble notFinite =
                DoubleStream.of(values).filter(value -> !Double.isFinite(value)).findFirst();
        return notFinite.isEmpty()
                ? new Run.Outcome.Completed(values)
                : new Run.Outcome.Crashed(
                        run.model() + " gave " + notFinite.getAsDouble() + " at " + Arrays.toString(run.inputs()));
    }
}

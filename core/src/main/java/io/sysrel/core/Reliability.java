package io.sysrel.core;

import io.sysrel.core.internal.design.RunOutcome;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.formula.Names;
import io.sysrel.core.internal.formula.Parser;
import io.sysrel.core.internal.formula.Scope;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.ledger.ModelRun;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.LimitState;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Computes the failure probability of a system whose limit states are Java functions, calling them as seldom as it can.
 *
 * <pre>{@code
 * Result result = Reliability.of(inputs)
 *         .limitState("yield", List.of("strength", "load"), x -> x[0] - x[1])
 *         .compute();
 * }</pre>
 */
public final class Reliability {

    private final JointDistribution inputs;
    private final List<Signature> signatures = new ArrayList<>();
    private final List<ToDoubleFunction<double[]>> functions = new ArrayList<>();
    private @Nullable String system;

    private Reliability(JointDistribution inputs) {
        this.inputs = inputs;
    }

    /** Starts a problem over these inputs. */
    public static Reliability of(JointDistribution inputs) {
        return new Reliability(inputs);
    }

    /**
     * Adds a limit state, which has failed where it is at most zero.
     *
     * @param arguments the inputs that it depends on, in the order in which it receives their values
     * @param margin called on the thread that computes; a value that is not finite is a failed run, and an exception
     *     ends the computation
     */
    public Reliability limitState(String name, List<String> arguments, ToDoubleFunction<double[]> margin) {
        if (names().contains(name)) {
            throw new IllegalArgumentException("there is already a limit state named " + name);
        }
        for (String argument : arguments) {
            if (!inputs.names().contains(argument)) {
                throw new IllegalArgumentException(name + " takes '" + argument + "', which is not an input"
                        + Names.hint(argument, inputs.names()));
            }
        }
        signatures.add(new Signature(name, List.copyOf(arguments), List.of(name)));
        functions.add(margin);
        return this;
    }

    /** Says how the limit states combine, as in {@code min(g1, max(g2, g3))}. One limit state needs no system. */
    public Reliability system(String formula) {
        system = formula;
        return this;
    }

    /** Computes with the default settings. */
    public Result compute() {
        return compute(Settings.DEFAULTS);
    }

    /**
     * Computes with these settings. Each function is a black box, so {@link Settings#learn} makes no difference.
     *
     * @throws IllegalArgumentException if the system's formula is wrong or missing, or the budget does not cover the initial design
     * @throws IllegalStateException if the first runs of a limit state all fail, or any does under {@code OnFailedRun.STOP}
     */
    public Result compute(Settings settings) {
        Learner learner = new Learner(() -> inputs, this::definition, settings.withLearn(Settings.Learn.MODELS));
        if (learner.budget() < learner.initialSize()) {
            throw new IllegalArgumentException("maxEvaluations must cover the initial design of "
                    + learner.initialSize() + "; got " + learner.budget());
        }
        return new Result(Loop.run(learner, this::evaluate));
    }

    private RunOutcome evaluate(ModelRun run) {
        double margin = functions
                .get(names().indexOf(run.model()))
                .applyAsDouble(run.inputs().clone());
        return Double.isFinite(margin)
                ? new RunOutcome.Completed(new double[] {margin})
                : new RunOutcome.Crashed(run.model() + " gave " + margin + " at " + Arrays.toString(run.inputs()));
    }

    private List<String> names() {
        return signatures.stream().map(Signature::name).toList();
    }

    private SystemDefinition definition() {
        if (system == null && signatures.size() != 1) {
            throw new IllegalArgumentException("a system formula is needed unless there is exactly one limit state");
        }
        List<Call> calls = new ArrayList<>();
        List<LimitState> states = new ArrayList<>();
        for (Signature signature : signatures) {
            int slot = inputs.dimension() + calls.size();
            calls.add(new Call(
                    calls.size(),
                    signature.inputs().stream()
                            .<Expression>map(name ->
                                    new Expression.Variable(inputs.names().indexOf(name)))
                            .toList(),
                    slot));
            states.add(new LimitState(signature.name(), new Expression.Variable(slot)));
        }
        Expression combined =
                system == null ? new Expression.Variable(0) : Parser.parse(system, Scope.of(names(), Map.of()));
        return new SystemDefinition(inputs.names(), List.copyOf(signatures), calls, states, combined);
    }
}

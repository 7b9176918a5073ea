package io.sysrel.worker.model;

import io.sysrel.protocol.argument.Argument;
import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.model.BuiltInModel;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Runs a model, with what all kinds share: named values, retries, and the rule that only finite outputs count. Several threads
 * may share one runner.
 */
public record ModelRunner(List<Argument> arguments, List<String> outputs, int retries, Simulator simulator)
        implements AutoCloseable {

    /**
     * The runner of a formula or a truss. It touches no file, process or network.
     *
     * @throws IllegalArgumentException if the model's formulas do not parse
     */
    public static ModelRunner of(BuiltInModel model) {
        UnaryOperator<double[]> function = model.compile();
        return of(model.definition(), 0, (inputs, runName, custody) -> {
            try {
                return function.apply(inputs.values().stream()
                        .mapToDouble(value -> value.number().orElseThrow())
                        .toArray());
            } catch (IllegalArgumentException e) {
                throw new RunFailure(String.valueOf(e.getMessage()), e);
            }
        });
    }

    public static ModelRunner of(ModelDefinition.Local model, Simulators simulators) {
        return of(model, model.retries(), model.match(simulators));
    }

    public static ModelRunner of(ModelDefinition model, int retries, Simulator simulator) {
        return new ModelRunner(model.arguments(), model.outputNames(), retries, simulator);
    }

    /**
     * Runs the model once, with any retries that its definition allows. All its outputs are finite, and in the model's order.
     *
     * @param runName names the run's working folder; any text is safe
     * @throws InterruptedException once an interrupt has stopped the run and all its processes
     */
    public Map<String, Double> run(Map<String, ArgumentValue> inputs, String runName, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        Map<String, ArgumentValue> point = new LinkedHashMap<>();
        for (Argument argument : arguments) {
            Optional<ArgumentValue> value =
                    Optional.ofNullable(inputs.get(argument.name())).flatMap(argument::accept);
            point.put(
                    argument.name(),
                    value.orElseThrow(() -> new RunFailure("the request has no finite value for " + argument.name())));
        }
        for (int retry = 0; ; retry++) {
            try {
                requireUninterrupted();
                return named(simulator.attempt(point, runName, custody));
            } catch (RunFailure | Outage e) {
                // An interrupt can surface as a failed read, which must not be recorded as a crash of the model.
                requireUninterrupted();
                if (retry >= retries && retries > 0 && e instanceof RunFailure) {
                    throw new RunFailure("after " + (retries + 1) + " attempts: " + e.getMessage(), e);
                } else if (retry >= retries) {
                    throw e;
                }
            }
        }
    }

    /** The same at a run's coordinates, for a run whose answer is not stored. */
    public Map<String, Double> runAt(double[] coordinates, String runName, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        try {
            Map<String, Double> values = run(Argument.valuesAt(arguments, coordinates), runName, custody);
            custody.answerIsStored();
            return values;
        } catch (RunFailure | Outage e) {
            custody.answerIsStored();
            throw e;
        }
    }

    /** Ends the processes that it keeps between runs, each once it is idle. */
    @Override
    public void close() {
        simulator.close();
    }

    private static void requireUninterrupted() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    private Map<String, Double> named(double[] values) throws RunFailure {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int k = 0; k < values.length; k++) {
            if (!Double.isFinite(values[k])) {
                throw new RunFailure("the output " + outputs.get(k) + " is " + values[k] + ", not a finite number");
            }
            named.put(outputs.get(k), values[k]);
        }
        return named;
    }
}

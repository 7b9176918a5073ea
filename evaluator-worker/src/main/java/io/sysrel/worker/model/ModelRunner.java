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
     * Runs the model once, with any retries that its definition allows.
     *
     * @param runName names the run's working folder; any text is safe
     * @throws InterruptedException once an interrupt has stopped the run and all its processes
     */
    public Outcome run(Map<String, ArgumentValue> inputs, String runName, Custody custody) throws InterruptedException {
        Map<String, ArgumentValue> point = new LinkedHashMap<>();
        for (Argument argument : arguments) {
            Optional<ArgumentValue> value =
                    Optional.ofNullable(inputs.get(argument.name())).flatMap(argument::accept);
            if (value.isEmpty()) {
                return new Outcome.Failed("the request has no finite value for " + argument.name());
            }
            point.put(argument.name(), value.get());
        }
        Outcome outcome = attempt(point, runName, custody);
        for (int retry = 0; retry < retries && outcome instanceof Outcome.Incomplete; retry++) {
            outcome = attempt(point, runName, custody);
        }
        return retries > 0 && outcome instanceof Outcome.Failed failed
                ? new Outcome.Failed("after " + (retries + 1) + " attempts: " + failed.error())
                : outcome;
    }

    /** The same at a run's coordinates, for a run whose answer is not stored. */
    public Outcome runAt(double[] coordinates, String runName, Custody custody) throws InterruptedException {
        Outcome outcome = run(Argument.valuesAt(arguments, coordinates), runName, custody);
        custody.answerIsStored();
        return outcome;
    }

    /** Ends the processes that it keeps between runs, each once it is idle. */
    @Override
    public void close() {
        simulator.close();
    }

    private Outcome attempt(Map<String, ArgumentValue> point, String runName, Custody custody)
            throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        try {
            return Outcome.of(outputs, simulator.attempt(point, runName, custody));
        } catch (RunFailure | Outage e) {
            // An interrupt can surface as a failed read, which must not be recorded as a crash of the model.
            if (Thread.interrupted()) {
                throw new InterruptedException(e.getMessage());
            }
            String error = String.valueOf(e.getMessage());
            return e instanceof Outage ? new Outcome.Unavailable(error) : new Outcome.Failed(error);
        }
    }
}

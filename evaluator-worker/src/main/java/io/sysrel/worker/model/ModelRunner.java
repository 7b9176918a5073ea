package io.sysrel.worker.model;

import io.sysrel.protocol.model.BuiltInModel;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Runs a model, with what all kinds share: named values, retries, and the rule that only finite outputs count. Several threads
 * may share one runner.
 */
public record ModelRunner(ModelDefinition model, int retries, Simulator simulator) implements AutoCloseable {

    /**
     * The runner of a formula or a truss. It touches no file, process or network.
     *
     * @throws IllegalArgumentException if the model's formulas do not parse
     */
    public static ModelRunner of(BuiltInModel model) {
        UnaryOperator<double[]> function = model.compile();
        return new ModelRunner(model.definition(), 0, (inputs, runName, custody) -> {
            try {
                return function.apply(inputs);
            } catch (IllegalArgumentException e) {
                throw new RunFailure(String.valueOf(e.getMessage()), e);
            }
        });
    }

    public static ModelRunner of(ModelDefinition.Local model, Simulators simulators) {
        return new ModelRunner(model, model.retries(), model.match(simulators));
    }

    /**
     * Runs the model once, with any retries that its definition allows.
     *
     * @param runName names the run's working folder; any text is safe
     * @throws InterruptedException once an interrupt has stopped the run and all its processes
     */
    public Outcome run(Map<String, Double> inputs, String runName, Custody custody) throws InterruptedException {
        double[] point = new double[model.inputs().size()];
        for (int k = 0; k < point.length; k++) {
            Double value = inputs.get(model.inputs().get(k));
            if (value == null || !Double.isFinite(value)) {
                return new Outcome.Failed(
                        "the request has no finite value for " + model.inputs().get(k));
            }
            point[k] = value;
        }
        Outcome outcome = attempt(point, runName, custody);
        for (int retry = 0; retry < retries && outcome instanceof Outcome.Incomplete; retry++) {
            outcome = attempt(point, runName, custody);
        }
        return retries > 0 && outcome instanceof Outcome.Failed failed
                ? new Outcome.Failed("after " + (retries + 1) + " attempts: " + failed.error())
                : outcome;
    }

    /** The same for a run whose answer is not stored. */
    public Outcome run(Map<String, Double> inputs, String runName) throws InterruptedException {
        Custody custody = Custody.none();
        Outcome outcome = run(inputs, runName, custody);
        custody.answerIsStored();
        return outcome;
    }

    /** Ends the processes that it keeps between runs, each once it is idle. */
    @Override
    public void close() {
        simulator.close();
    }

    private Outcome attempt(double[] point, String runName, Custody custody) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        try {
            return Outcome.of(model.outputNames(), simulator.attempt(point, runName, custody));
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

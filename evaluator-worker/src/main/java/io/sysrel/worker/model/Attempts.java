package io.sysrel.worker.model;

import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.util.Map;
import java.util.Optional;

/** What all kinds of model share: named values, retries, and the rule that only finite outputs count. */
record Attempts(ModelDefinition model, int retries, Simulator simulator) implements ModelRunner {

    @Override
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

    @Override
    public Optional<Simulator> launching() {
        return Optional.of(simulator);
    }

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

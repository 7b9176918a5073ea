package io.sysrel.worker.model;

import io.sysrel.protocol.problem.BuiltInModel;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.command.CommandSimulator;
import io.sysrel.worker.model.command.LinesSimulator;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.Simulator;
import io.sysrel.worker.model.umbridge.UmBridgeSimulator;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Runs a model. Several threads may share one runner. */
public interface ModelRunner extends AutoCloseable {

    /**
     * Runs the model once, with any retries that its definition allows.
     *
     * @param runName names the run's working folder; any text is safe
     * @throws InterruptedException once an interrupt has stopped the run and all its processes
     */
    Outcome run(Map<String, Double> inputs, String runName, Custody custody) throws InterruptedException;

    /** The same for a run whose answer is not stored. */
    default Outcome run(Map<String, Double> inputs, String runName) throws InterruptedException {
        Custody custody = Custody.none();
        Outcome outcome = run(inputs, runName, custody);
        custody.answerIsStored();
        return outcome;
    }

    /** The simulator that knows of the runs of earlier processes, if it has one. */
    default Optional<Simulator> launching() {
        return Optional.empty();
    }

    /** Ends the processes that it keeps between runs, each once it is idle. */
    @Override
    void close();

    /**
     * The runner of a formula or a truss. It touches no file, process or network.
     *
     * @throws IllegalArgumentException if the model's formulas do not parse
     */
    static ModelRunner of(BuiltInModel model) {
        return new Attempts(model.definition(), 0, BuiltIns.simulator(model));
    }

    /** The runner of a Python function that this simulator calls. */
    static ModelRunner of(ModelDefinition.PythonFunction model, Simulator simulator) {
        return new Attempts(model, model.retries(), simulator);
    }

    /** The runner of a command or a UM-Bridge model. Working folders go under the root; those of failed runs stay. */
    static ModelRunner of(ModelDefinition.Local model, Path workRoot) {
        return of(model, workRoot, false);
    }

    /** As {@link #of(ModelDefinition.Local, Path)}, with the choice to keep every working folder. */
    static ModelRunner of(ModelDefinition.Local model, Path workRoot, boolean keepAll) {
        if (model instanceof ModelDefinition.Command command) {
            return new Attempts(
                    command,
                    command.retries(),
                    command.protocol() == ModelDefinition.Command.Protocol.LINES
                            ? new LinesSimulator(command, workRoot, keepAll)
                            : new CommandSimulator(command, workRoot, keepAll));
        }
        if (model instanceof ModelDefinition.PythonFunction function) {
            return of(function, Functions.NONE.simulator(function.function(), function));
        }
        ModelDefinition.UmBridge server = (ModelDefinition.UmBridge) model;
        return new Attempts(server, server.retries(), new UmBridgeSimulator(server));
    }
}

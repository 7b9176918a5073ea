package io.sysrel.worker.model;

import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.model.FunctionModel;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.model.UmBridgeModel;
import io.sysrel.worker.model.command.CommandSimulator;
import io.sysrel.worker.model.command.LinesSimulator;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.Simulator;
import io.sysrel.worker.model.umbridge.UmBridgeSimulator;
import java.nio.file.Path;

/**
 * Makes the simulator of each kind of local model.
 *
 * @param name the model's in its problem
 * @param workRoot where working folders are made
 * @param keepAll whether those of good runs stay too
 */
public record Simulators(String name, Path workRoot, boolean keepAll, Functions functions)
        implements ModelDefinition.Local.Cases<Simulator> {
    @Override
    public Simulator command(CommandModel model) {
        return model.protocol() == CommandModel.Protocol.LINES
                ? new LinesSimulator(model, workRoot, keepAll)
                : new CommandSimulator(model, workRoot, keepAll);
    }

    @Override
    public Simulator umBridge(UmBridgeModel model) {
        return new UmBridgeSimulator(model);
    }

    @Override
    public Simulator function(FunctionModel model) {
        return functions.simulator(name, model);
    }
}

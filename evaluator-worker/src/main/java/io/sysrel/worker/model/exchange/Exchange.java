package io.sysrel.worker.model.exchange;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A way to hand a program its inputs and to take its outputs, with a process and a folder for each run. */
public interface Exchange {

    /** Writes the inputs, and gives the command as it is to be run. */
    Invocation send(Map<String, ArgumentValue> inputs, List<String> command, WorkFolder folder) throws IOException;

    /** The outputs, all finite. */
    double[] receive(WorkFolder folder) throws IOException, RunFailure;

    /** Whether a program that ended so has left outputs to read, where the model has no {@code okStatus}. */
    default boolean accepts(int status, WorkFolder folder) {
        return status == 0;
    }

    static Exchange of(CommandModel model) {
        return switch (model.protocol()) {
            case JSON, LINES -> new JsonExchange(model.outputNames());
            case DAKOTA -> new DakotaExchange(model.outputNames(), Path.of(model.directory()), model.aprepro());
            case FILES -> new FilesExchange(model.outputs());
        };
    }
}

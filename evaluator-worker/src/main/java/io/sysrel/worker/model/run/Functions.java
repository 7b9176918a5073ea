package io.sysrel.worker.model.run;

import io.sysrel.protocol.model.FunctionModel;

/** Reaches the functions of the Python program that has started this process. */
@FunctionalInterface
public interface Functions {
    /** For a process that no such program has started. */
    Functions NONE = (name, model) -> (inputs, runName, custody) -> {
        throw new Outage("it is the Python function " + model.function() + ", which runs only from Python");
    };

    Simulator simulator(String name, FunctionModel model);
}

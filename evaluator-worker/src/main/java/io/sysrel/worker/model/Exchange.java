package io.sysrel.worker.model;

import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.problem.ModelDefinition.Command;
import java.io.IOException;
import java.util.List;

/** A way to hand a program its inputs and to take its outputs. */
interface Exchange {

    /** Writes the inputs, and returns the arguments to add to the command. */
    List<String> send(double[] inputs, WorkFolder folder) throws IOException;

    /** The outputs, all finite. */
    double[] receive(WorkFolder folder) throws IOException, RunFailure;

    static Exchange of(Command model) {
        return switch (model.protocol()) {
            case JSON -> new JsonExchange(model.inputs(), model.outputNames());
            case DAKOTA -> new DakotaExchange(model.inputs(), model.outputNames());
            case FILES -> new FilesExchange(model.outputs());
        };
    }

    /** An output as the program printed it. */
    static double number(String output, String printed) throws RunFailure {
        double value = Numbers.parsePrinted(printed);
        if (!Double.isFinite(value)) {
            throw new RunFailure("the output " + output + " is " + RunFailure.quote(printed) + ", not a finite number");
        }
        return value;
    }
}

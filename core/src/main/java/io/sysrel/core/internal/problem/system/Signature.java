package io.sysrel.core.internal.problem.system;

import java.util.List;

/** The name, inputs and outputs of something expensive: a model, or a limit state taken as a black box. */
public record Signature(String name, List<String> inputs, List<String> outputs) {

    /** An output's name as limit states write it. */
    public static String label(String blackBox, String output) {
        return output.equals(blackBox) ? blackBox : blackBox + "." + output;
    }
}

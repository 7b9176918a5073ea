package io.sysrel.core.internal.runs.design;

import java.util.Arrays;

/** A request to run one black box, with values in the order of its inputs and in the user's units. */
public record Point(String blackBox, double[] inputs, Purpose purpose) {

    /** Whether both ask for the same run. */
    public boolean sameRunAs(Point other) {
        return blackBox.equals(other.blackBox) && Arrays.equals(inputs, other.inputs);
    }
}

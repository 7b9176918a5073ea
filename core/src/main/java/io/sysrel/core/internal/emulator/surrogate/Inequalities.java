package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;

/** Runs that tell of an output only that it lies above a value, or below. */
public record Inequalities(Rows<Physical> inputs, double[] bounds, boolean[] above) {
    public static final Inequalities NONE = new Inequalities(Rows.none(), new double[0], new boolean[0]);
}

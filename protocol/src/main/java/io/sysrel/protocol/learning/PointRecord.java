package io.sysrel.protocol.learning;

import io.sysrel.core.internal.runs.design.Run;

/** A {@link Run.Point}. */
public record PointRecord(String blackBox, double[] inputs, RunPurpose purpose) {

    public static PointRecord of(Run.Point point) {
        return new PointRecord(point.blackBox(), point.inputs(), RunPurpose.of(point.purpose()));
    }

    public Run.Point toCore() {
        return new Run.Point(blackBox, inputs, purpose.toCore());
    }
}

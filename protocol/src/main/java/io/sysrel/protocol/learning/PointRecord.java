package io.sysrel.protocol.learning;

import io.sysrel.core.internal.runs.design.Point;

/** A {@link Point}. */
public record PointRecord(String blackBox, double[] inputs, RunPurpose purpose) {

    public static PointRecord of(Point point) {
        return new PointRecord(point.blackBox(), point.inputs(), RunPurpose.of(point.purpose()));
    }

    public Point toCore() {
        return new Point(blackBox, inputs, purpose.toCore());
    }
}

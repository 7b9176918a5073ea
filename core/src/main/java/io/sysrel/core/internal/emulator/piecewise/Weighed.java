package io.sysrel.core.internal.emulator.piecewise;

import org.jspecify.annotations.Nullable;

/** A shape with its negative log-evidence. */
record Weighed(Shape shape, double cost) {
    Weighed or(@Nullable Weighed other) {
        return other != null && other.cost < cost ? other : this;
    }
}

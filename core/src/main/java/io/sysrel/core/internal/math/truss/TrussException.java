package io.sysrel.core.internal.math.truss;

/** A truss that cannot be solved; the message names the node, bar or section at fault. */
public final class TrussException extends IllegalArgumentException {

    private static final long serialVersionUID = 1;

    TrussException(String message) {
        super(message);
    }
}

package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.system.Signature;
import java.util.List;

/** A problem made ready for learning. Immutable and safe to share between threads. */
public final class Analysis {

    private Analysis() {}

    public Settings settings() {
        throw new UnsupportedOperationException();
    }

    /** What is learned, one design each; empty under direct simulation. */
    public List<Signature> blackBoxes() {
        throw new UnsupportedOperationException();
    }

    /** The budget of evaluations, with its default worked out. */
    public int budget() {
        throw new UnsupportedOperationException();
    }
}

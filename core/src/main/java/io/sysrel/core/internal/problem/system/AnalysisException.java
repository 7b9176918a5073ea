package io.sysrel.core.internal.problem.system;

/** An analysis cannot go on. The message is for the user. */
public final class AnalysisException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public AnalysisException(String reason) {
        super(reason);
    }
}

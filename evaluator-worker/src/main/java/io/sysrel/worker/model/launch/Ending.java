package io.sysrel.worker.model.launch;

/** How a launched run ended. */
public sealed interface Ending {
    /** The program ended by itself. A signal gives 128 plus its number. */
    record Exited(int status) implements Ending {}

    /** It was stopped for taking more time or memory than it may, which is a failed run. */
    record OverLimit(String reason) implements Ending {}

    /**
     * It was stopped from outside or never ran, which says nothing of its point.
     *
     * @param passing whether the cause is likely to be gone if it is started again
     */
    record Lost(String reason, boolean passing) implements Ending {}
}

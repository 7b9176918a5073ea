package io.sysrel.worker.model.launch;

import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run that has been started. */
public interface Launched {

    /**
     * Waits a moment for its end.
     *
     * @throws Outage if nothing can be learned of it, though it may still be running
     */
    Optional<Ending> poll() throws Outage, InterruptedException;

    /** Why it is not getting on, if it waits for a cluster. */
    default Optional<String> waiting() {
        return Optional.empty();
    }

    /** Whether the time that passes now counts against a timeout. */
    default boolean running() {
        return waiting().isEmpty();
    }

    /** How many seconds past its timeout it is given to stop by itself. */
    default double grace() {
        return 0;
    }

    /** The digest of the model that it was started with, if its cluster tells. Another worker may have started it. */
    default Optional<String> modelDigest() {
        return Optional.empty();
    }

    /** Stops it and all that it has started. False if it was left as it is. Deaf to interrupts. */
    boolean stop();

    /** Stops following it, if any other process can take it up without its folder. Returns whether it did. */
    default boolean handOver() {
        return false;
    }

    /** Removes what a cluster keeps of it once it has ended. It can then no longer be collected from there. */
    default void release() {}

    /**
     * Waits for its end, and tells the custody whenever it waits for a cluster.
     *
     * @param timeout in seconds of running, from now
     * @throws RunFailure after stopping it, once the timeout has passed
     */
    default Ending await(@Nullable Double timeout, Custody custody) throws Outage, InterruptedException, RunFailure {
        long ran = 0;
        try {
            while (true) {
                long before = System.nanoTime();
                Optional<Ending> ending = poll();
                modelDigest().ifPresent(custody::wasMadeWith);
                if (ending.isPresent()) {
                    return ending.get();
                }
                custody.waitsBecause(waiting().orElse(null));
                ran += running() ? System.nanoTime() - before : 0;
                if (timeout != null && ran > (timeout + grace()) * 1e9) {
                    stop();
                    throw RunFailure.timedOut(timeout);
                }
                if (custody.leaving() && handOver()) {
                    throw new Outage("its worker is being stopped, and leaves the run going for the next one");
                }
            }
        } finally {
            custody.waitsBecause(null);
        }
    }
}

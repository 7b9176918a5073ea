package io.sysrel.worker.model.launch;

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

    /** Whether its program is running, and not waiting in a queue. Only such time counts against a timeout. */
    boolean running();

    /** Stops it and all that it has started. False if that could not be done. Deaf to interrupts. */
    boolean stop();

    /**
     * Waits for its end.
     *
     * @param timeout in seconds of running, from now
     * @throws RunFailure after stopping it, once the timeout has passed
     */
    default Ending await(@Nullable Double timeout) throws Outage, InterruptedException, RunFailure {
        long ran = 0;
        while (true) {
            long before = System.nanoTime();
            Optional<Ending> ending = poll();
            if (ending.isPresent()) {
                return ending.get();
            }
            ran += running() ? System.nanoTime() - before : 0;
            if (timeout != null && ran > timeout * 1e9) {
                stop();
                throw RunFailure.timedOut(timeout);
            }
        }
    }
}

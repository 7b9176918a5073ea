package io.sysrel.transport;

import java.lang.System.Logger.Level;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Outlasts an absent broker. */
public final class Retry {
    private static final long PAUSE_MILLIS = 1_000;

    private Retry() {}

    /** Repeats the action until Kafka lets it through or the thread is interrupted. */
    public static void untilDone(String what, Runnable action) {
        while (true) {
            try {
                action.run();
                return;
            } catch (InterruptException | RecordTooLargeException e) {
                throw e;
            } catch (KafkaException e) {
                pauseAfter(what, e);
            }
        }
    }

    /** Logs a failure and waits a moment. */
    public static void pauseAfter(String what, RuntimeException failure) {
        System.getLogger(Retry.class.getName()).log(Level.WARNING, "Cannot " + what + " yet: " + failure);
        try {
            Thread.sleep(PAUSE_MILLIS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}

package io.sysrel.transport;

import java.lang.System.Logger.Level;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Outlasts an absent broker. */
public final class Retry {
    private static final long PAUSE_MILLIS = 1_000;

    private Retry() {}

    /** Repeats the action until Kafka lets it through or the thread is interrupted, and logs each new reason. */
    public static void untilDone(String what, Runnable action) {
        String logged = "";
        while (true) {
            try {
                action.run();
                return;
            } catch (InterruptException | RecordTooLargeException e) {
                throw e;
            } catch (KafkaException e) {
                if (!reason(e).equals(logged)) {
                    log(what, e);
                    logged = reason(e);
                }
                pause();
            }
        }
    }

    /** A failure as words that can follow a colon. */
    public static String reason(KafkaException failure) {
        KafkaException named = Rights.named(failure);
        if (named instanceof ApiException && named.getMessage() != null) {
            return named.getMessage();
        }
        return named.getCause() == null ? named.toString() : named + ": " + named.getCause();
    }

    public static void log(String what, KafkaException failure) {
        System.getLogger(Retry.class.getName()).log(Level.WARNING, "Cannot " + what + " yet: " + reason(failure));
    }

    /** Waits a moment before the next try. */
    public static void pause() {
        try {
            Thread.sleep(PAUSE_MILLIS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}

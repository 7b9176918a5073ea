package io.sysrel.transport.service;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Lets SIGTERM end a service that is still waiting for Kafka. Quarkus itself stops one only once its start has ended. */
@Singleton
final class InterruptibleStart {
    private volatile boolean started;

    void begin(@Observes @Priority(0) StartupEvent start) {
        Thread starting = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!started) {
                starting.interrupt();
            }
        }));
    }

    void end(@Observes @Priority(Integer.MAX_VALUE) StartupEvent start) {
        started = true;
    }
}

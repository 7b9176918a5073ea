package io.sysrel.transport.service;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Ends a service that {@code sysrel up} started when its standard input closes, as it does even after kill -9. */
@Singleton
final class ParentWatch {
    private ParentWatch() {}

    static void watch(
            @Observes @Priority(1) StartupEvent start,
            @ConfigProperty(name = "sysrel.exit-with-parent", defaultValue = "false") boolean wanted) {
        if (wanted) {
            Thread watch = new Thread(ParentWatch::haltAtEndOfInput, "parent-watch");
            watch.setDaemon(true);
            watch.start();
        }
    }

    private static void haltAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException brokenPipe) {
            // The parent is gone either way.
        }
        // The broker is going too, so an orderly end would only wait for it.
        Runtime.getRuntime().halt(1);
    }
}

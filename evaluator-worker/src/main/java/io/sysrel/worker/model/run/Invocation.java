package io.sysrel.worker.model.run;

import java.util.List;
import java.util.Map;

/**
 * A program to run in a working folder.
 *
 * @param environment what it gets besides the variables that it inherits
 * @param pathFirst folders that go before those of its {@code PATH}
 */
public record Invocation(List<String> command, Map<String, String> environment, List<String> pathFirst) {

    public static Invocation of(List<String> command) {
        return new Invocation(command, Map.of(), List.of());
    }
}

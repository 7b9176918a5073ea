package io.sysrel.worker.model.run;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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

    /** A word as a shell takes it literally. */
    public static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    public static String quoted(List<String> words) {
        return words.stream().map(Invocation::quoted).collect(Collectors.joining(" "));
    }

    /** The lines of a script that set its environment. */
    public StringBuilder exports() {
        StringBuilder lines = new StringBuilder();
        environment.forEach((name, value) -> lines.append("export " + name + "=" + quoted(value) + "\n"));
        return lines;
    }
}

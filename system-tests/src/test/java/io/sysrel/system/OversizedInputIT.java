package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Installation;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past the limits is refused as bad input, in a small heap. */
class OversizedInputIT {
    @TempDir
    Path folder;

    @Test
    void anAliasBomb() throws IOException {
        String bomb = "a0: &a0 lol\n"
                + IntStream.range(1, 30)
                        .mapToObj(k -> "a" + k + ": &a" + k + " [" + ("*a" + (k - 1) + ", ").repeat(9) + "]\n")
                        .collect(Collectors.joining());
        assertRefused("with its aliases expanded", "check", Files.writeString(folder.resolve("p.yaml"), bomb));
    }

    @Test
    void aHundredThousandBrackets() throws IOException {
        String brackets = "inputs: " + "[".repeat(100_000) + "]".repeat(100_000);
        assertRefused("nested at most", "check", Files.writeString(folder.resolve("p.yaml"), brackets));
    }

    @Test
    void millionsOfValuesInAFileOfLegalSize() throws IOException {
        assertRefused(
                "at most 1200000 values",
                "check",
                Files.writeString(folder.resolve("p.yaml"), "- 1\n".repeat(4_000_000)));
    }

    @Test
    void aGigabyte() throws IOException {
        Path huge = folder.resolve("huge");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(1L << 30);
        }
        assertRefused("larger than the limit of 16 MB", "check", huge);
        assertRefused("larger than the limit of 64 MB", "eval", Installation.example("four-branch.yaml"), "--at", huge);
    }

    private static void assertRefused(String rule, Object... arguments) {
        assertThat(Installation.sysrel(Map.of("JAVA_TOOL_OPTIONS", "-Xmx256m"), arguments)
                        .exitsWith(2)
                        .err())
                .contains(rule)
                .doesNotContain("\tat ");
    }
}

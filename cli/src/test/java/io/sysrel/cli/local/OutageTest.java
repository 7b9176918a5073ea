package io.sysrel.cli.local;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class OutageTest {

    /** Cannot start its solver for a positive x while the file `down` exists, and is slow meanwhile elsewhere. */
    private static final String DRIVER = """
            cd "$(dirname "$0")"
            if test -e down; then
              case $1 in -*|0|0.0) sleep 1 ;; *) exec ./absent-solver ;; esac
            fi
            echo "$1" >> log
            echo "{\\"y\\": $1}"
            """;

    @Test
    void anOutageIsNotStructuralFailureAndCostsNoRun(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("driver.sh"), DRIVER);
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [sh, driver.sh, '{{x}}'], inputs: [x], outputs: [y]}}
                limitStates: {g: 3 - m.y}
                analysis: {onFailedRun: failure, cov: 0.05}
                """);
        Path down = Files.createFile(folder.resolve("down"));
        Path log = Files.createFile(folder.resolve("log"));
        assertThat(sysrel(1, "run", problem, "--workers", 3, "--json", "--out", folder.resolve("cut")))
                .contains("the model m is unavailable", "absent-solver", "sysrel resume")
                .containsPattern("\"failed\" ?: 0");

        Files.delete(down);
        String resumed = sysrel(0, "resume", folder.resolve("cut"), "--json");
        assertThat(Files.readAllLines(log)).isNotEmpty().doesNotHaveDuplicates();
        assertThat(resumed).isEqualTo(sysrel(0, "run", problem, "--json", "--out", folder.resolve("whole")));
    }
}

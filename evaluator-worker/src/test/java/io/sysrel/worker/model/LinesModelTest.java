package io.sysrel.worker.model;

import static io.sysrel.worker.model.Script.failure;
import static io.sysrel.worker.model.Script.outage;
import static io.sysrel.worker.model.Script.y;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.worker.model.run.Custody;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code protocol: lines}, with a program that answers with how many lines it has read. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class LinesModelTest {
    private static final String SERVER = """
            echo $$ >> "$(dirname "$0")/pids"
            sleep 100 > /dev/null &
            echo $! >> "$(dirname "$0")/helpers"
            count=0
            while read -r line; do
              count=$((count + 1))
              echo "{solving} $line"
              case $line in
                *:2.0*) echo '{"error": "no convergence"}'; continue ;;
                *:3.0*) echo 'out of range' >&2; exit 4 ;;
                *:4.0*) sleep 100 ;;
                *:5.0*) test $count = 1 || exit 0 ;;
                *:6.0*) echo '{"progress": 1}' ;;
                *:7.0*) printf '{"y": 0}\\n{"y": 0}\\n'; touch "$(dirname "$0")/twice"; continue ;;
              esac
              echo "{\\"y\\": $count}"
            done
            """;

    private Script model;
    private ModelRunner runner;

    @BeforeEach
    void start(@TempDir Path temporary) throws IOException {
        model = Script.in(temporary);
        model.write("serve.sh", SERVER);
        runner = model.runner("protocol: lines, command: [sh, serve.sh], outputs: [y], timeout: 3");
    }

    @AfterEach
    void noProcessOutlivesItsRunner() throws IOException {
        runner.close();
        assertThat(Files.readAllLines(model.folder().resolve("pids")))
                .allMatch(pid -> ProcessHandle.of(Long.parseLong(pid)).isEmpty());
        assertThat(Files.readAllLines(model.folder().resolve("helpers"))).noneMatch(Script::isRunning);
    }

    private Outcome run(double x) throws InterruptedException {
        return Outcome.of(() -> runner.runAt(new double[] {x}, "run", Custody.none()));
    }

    @Test
    void oneProcessMakesManyRunsAndOutlivesAnErrorThatItReports() throws Exception {
        assertThat(run(1)).isEqualTo(y(1));
        assertThat(failure(run(2))).isEqualTo("the program reported 'no convergence'");
        assertThat(run(1)).isEqualTo(y(3));
        runner.close();
        assertThat(model.work()).isEmptyDirectory();
    }

    @Test
    void aCrashOrAHangFailsItsOwnRunOnly() throws Exception {
        assertThat(run(1)).isEqualTo(y(1));
        assertThat(failure(run(3))).contains("exit status 4", "out of range");
        assertThat(run(1)).isEqualTo(y(1));
        assertThat(failure(run(4)))
                .startsWith("timed out after 3 s")
                .contains("4.0")
                .doesNotContain("1.0", "\"y\"");
        assertThat(run(1)).isEqualTo(y(1));
    }

    @Test
    void aProcessThatRetiresIsNoCrash() throws Exception {
        assertThat(run(1)).isEqualTo(y(1));
        assertThat(run(5)).isEqualTo(y(1));
    }

    @Test
    void anAnswerIsNeverTakenForTheNextPoints() throws Exception {
        assertThat(failure(run(6))).contains("the output y is missing");
        assertThat(run(1)).isEqualTo(y(1));
        assertThat(run(7)).isEqualTo(y(0));
        // The second answer is read by another thread, just after it is logged.
        while (!Files.exists(model.folder().resolve("twice"))) {
            Thread.sleep(10);
        }
        Thread.sleep(500);
        assertThat(outage(run(1))).contains("one JSON line for each");
    }

    @Test
    void runsAtOnceHaveAProcessEach() throws Exception {
        CompletableFuture<Outcome> slow = CompletableFuture.supplyAsync(() -> {
            try {
                return run(4);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        while (!Files.exists(model.folder().resolve("pids"))) {
            Thread.sleep(10);
        }
        assertThat(run(1)).isEqualTo(y(1));
        assertThat(failure(slow.get())).startsWith("timed out");
    }
}

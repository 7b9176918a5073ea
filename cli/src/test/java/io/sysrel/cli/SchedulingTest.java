package io.sysrel.cli;

import static io.sysrel.cli.Answers.json;
import static io.sysrel.cli.Answers.tail;
import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.cli.display.IdleWorkers;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Asynchronous studies and costs through the command, with real processes. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class SchedulingTest {
    /** The run at the medians hangs for as long as the file `hang` exists, and any run fails while `broken` does. */
    private static final String DRIVER = """
            cd "$(dirname "$0")"
            echo "$1 $2" >> log
            case "$1 $2" in "0 0"|"0.0 0.0") echo $$ > hanging; while test -e hang; do sleep 0.1; done ;; esac
            test -e broken && exit 3
            sleep 0.2
            LC_ALL=C awk "BEGIN { printf \\"{\\\\\\"y\\\\\\": %.17g}\\", (3 - ($1)) * (2 + 0.1 * ($2)) }"
            """;

    private static final String PROBLEM = """
            inputs:
              x: {distribution: normal, mean: 0, std: 1}
              z: {distribution: normal, mean: 0, std: 1}
            models: {m: {type: command, command: [sh, driver.sh, '{{x}}', '{{z}}'], inputs: [x, z], outputs: [y]}}
            limitStates: {g: m.y}
            analysis: {asynchronous: true, batch: 3, cov: 0.03, tolerance: 0.03}
            """;

    @TempDir
    Path folder;

    private Path problem;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("driver.sh"), DRIVER);
        problem = Files.writeString(folder.resolve("p.yaml"), PROBLEM);
    }

    /** The order of the answers differs from one time to the next, so the 95% interval would now and then miss. */
    private static void assertNear(JsonNode result) {
        assertThat(result.get("pf").asDouble()).isCloseTo(tail(3), withinPercentage(15));
    }

    @Test
    void aHangingRunIsStoppedAndTheJournalGivesTheSameResultAgain() throws IOException {
        Files.createFile(folder.resolve("hang"));
        Path out = folder.resolve("run");
        String printed = sysrel(0, "run", problem, "--json", "--out", out);
        JsonNode result = json(printed);

        assertNear(result);
        assertThat(result.at("/evaluations/abandoned").asInt()).isPositive();
        long hanging =
                Long.parseLong(Files.readString(folder.resolve("hanging")).strip());
        assertThat(ProcessHandle.of(hanging).flatMap(process -> process.info().command()))
                .isEmpty();
        List<String> starts = Files.readAllLines(folder.resolve("log"));
        assertThat(starts).doesNotHaveDuplicates();
        assertThat(Files.readAllLines(out.resolve("durations.csv")))
                .startsWith("model,row,seconds")
                .hasSize(1 + result.at("/evaluations/total").asInt())
                .elements(1, 2)
                .allMatch(row -> Double.parseDouble(row.split(",", -1)[2]) >= 0.2);

        Files.delete(out.resolve("result.json"));
        assertThat(sysrel(0, "resume", out, "--json")).isEqualTo(printed);
        assertThat(folder.resolve("log")).hasContent(String.join("\n", starts));
    }

    @Test
    void aBrokenSimulatorIsFoundOutAndCanBeMended() throws IOException {
        Path broken = Files.createFile(folder.resolve("broken"));
        Path out = folder.resolve("run");
        assertThat(sysrel(1, "run", problem, "--out", out)).contains("runs of m all failed");
        Files.delete(broken);
        JsonNode result = json(sysrel(0, "resume", out, "--json"));
        assertNear(result);
        assertThat(result.at("/evaluations/failed").asInt()).isZero();
    }

    @Test
    void checkShowsBothKeysAndBadValuesAreNamed() {
        assertThat(sysrel(0, "check", problem, "--set", "models.m.cost=40"))
                .contains("cost 40 a run", "asynchronous with 3 in flight");
        assertThat(sysrel(2, "check", problem, "--set", "models.m.cost=0")).contains("models.m.cost must be positive");
        assertThat(sysrel(2, "check", problem, "--set", "analysis.asynchronous=often"))
                .contains("analysis.asynchronous");
        assertThat(sysrel(2, "check", problem, "--set", "analysis.method=paper"))
                .contains("asynchronous needs method adaptive");
    }

    @Test
    void aCostIsNoPartOfAModelAndReachesTheServer() {
        Problem plain = ProblemReader.read(problem, List.of());
        Problem dear = ProblemReader.read(problem, List.of("models.m.cost=40"));
        assertThat(plain.modelChanges(dear)).isEmpty();
        assertThat(dear.model("m").digest()).isEqualTo(plain.model("m").digest());
        Problem submitted = ProblemReader.readUntrusted(Json.bytes(dear.forSubmission()), List.of());
        assertThat(submitted.withoutData().model("m").cost()).isEqualTo(40.0);
        assertThat(submitted.settings().asynchronous()).isTrue();
    }

    @Test
    void theHintForIdleWorkersNamesTheKey() {
        Problem batches = ProblemReader.read(problem, List.of("analysis.asynchronous=false"));
        assertThat(IdleWorkers.note(batches, 3)).isEmpty();
        assertThat(IdleWorkers.note(batches, 8).orElseThrow())
                .contains("analysis.batch=8", "analysis.asynchronous=true");
    }
}

package io.sysrel.cli.display;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.StudySummary;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressLinesTest {
    @Test
    void theLiveLinesFitEightyColumnsAndKeepTheirFigures() {
        StudySummary study = Json.read("""
                {"id": "a", "name": "a", "status": "running", "pf": 1.234e-12, "beta": -7.005, "pfInterval": [1e-13, 1e-11], "iterations": 1234,
                 "evaluations": {"total": 123456, "failed": 1234, "byModel": {}}, "runsStillNeeded": 12345, "budget": 1000000}
                """.getBytes(StandardCharsets.UTF_8), StudySummary.class);
        String lines =
                ProgressLines.liveLines(study, "waiting for 12 runs of a model with a long name ".repeat(3), 400_000);
        assertThat(lines.lines()).hasSize(2).allMatch(line -> line.length() < 80);
        assertThat(lines)
                .contains("[1.000e-13, 1.000e-11]  beta -7.005", "runs 123456/1000000 (1234 failed)  about 12345 more");
    }

    @Test
    void whyRunsWaitIsToldWholeAndOnce() {
        var lines = new ProgressLines(new PrintWriter(Writer.nullWriter()));
        assertThat(lines.newReasons(waitingBecause("0/3 nodes are available")))
                .isEqualTo("A run of fe waits: 0/3 nodes are available\n");
        assertThat(lines.newReasons(waitingBecause("0/4 nodes are available"))).isEmpty();
        assertThat(lines.newReasons(waitingBecause("exceeded quota"))).contains("exceeded quota");
    }

    private static StudySummary waitingBecause(String reason) {
        return Json.read("""
                {"id": "a", "name": "a", "status": "running", "waitingFor": [{"model": "fe", "running": 1, "pending": 1, "reason": "%s"}]}
                """.formatted(reason).getBytes(StandardCharsets.UTF_8), StudySummary.class);
    }

    @ParameterizedTest
    @CsvSource({"45,45 s", "119,119 s", "150,3 min", "7100,118 min", "9000,3 h", "300000,3 days"})
    void theTimeLeftIsRounded(long seconds, String shown) {
        StudySummary study = Json.read("""
                {"id": "a", "name": "a", "status": "running", "pfInterval": [0, 1], "secondsStillNeeded": %d,
                 "evaluations": {"total": 12, "failed": 0, "byModel": {}}, "runsStillNeeded": 5, "budget": 500}
                """.formatted(seconds).getBytes(StandardCharsets.UTF_8), StudySummary.class);
        assertThat(ProgressLines.liveLines(study, "", 0)).contains("about 5 more  " + shown + " left");
    }
}

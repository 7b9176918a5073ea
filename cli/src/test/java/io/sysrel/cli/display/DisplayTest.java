package io.sysrel.cli.display;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.StudySummary;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class DisplayTest {
    @Test
    void theLiveLinesFitEightyColumnsAndKeepTheirFigures() {
        StudySummary study = Json.read("""
                {"id": "a", "name": "a", "status": "running", "pf": 1.234e-12, "beta": -7.005, "pfInterval": [1e-13, 1e-11], "iterations": 1234,
                 "evaluations": {"total": 123456, "failed": 1234, "byModel": {}}, "runsStillNeeded": 12345, "budget": 1000000}
                """.getBytes(StandardCharsets.UTF_8), StudySummary.class);
        String lines = Display.liveLines(study, "waiting for 12 runs of a model with a long name ".repeat(3), 400_000);
        assertThat(lines.lines()).hasSize(2).allMatch(line -> line.length() < 80);
        assertThat(lines)
                .contains("[1.000e-13, 1.000e-11]  beta -7.005", "runs 123456/1000000 (1234 failed)  about 12345 more");
    }
}

package io.sysrel.system;

import static io.sysrel.system.fixture.Installation.sysrel;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What format 1 left on users' disks and brokers must open in every later release. */
class StoredFormatsIT {
    private static final Path FORMAT_1 = Installation.ROOT.resolve("system-tests/src/test/fixtures/format-1");

    @Test
    void aRunFolderGivesItsResultAndReportAndCanBeCarriedOn(@TempDir Path folder) throws IOException {
        Path run = folder.resolve("run");
        Program.start("cp", "-R", FORMAT_1.resolve("run"), run).exitsWith(0);
        JsonNode stored = Api.json(Files.readString(run.resolve("result.json")));
        List<String> runs = Files.readAllLines(run.resolve("evaluations/beam.csv"));

        assertHasAllOf(stored, sysrel("resume", run, "--json").exitsWith(3).json());
        assertThat(run.resolve("report.html")).isNotEmptyFile();
        sysrel("resume", run, "--set", "analysis.maxEvaluations=100").exitsWith(0);
        assertThat(Files.readAllLines(run.resolve("evaluations/beam.csv")))
                .startsWith(runs.toArray(String[]::new))
                .hasSizeGreaterThan(runs.size());
    }

    @Test
    void aKafkaJournalIsRestoredWholeAndOneWhoseRequestsAreGoneSendsThemAgain() throws IOException {
        Pipeline pipeline = Pipeline.shared();
        List<String> journal = Files.readAllLines(FORMAT_1.resolve("kafka-journal.jsonl"));
        String id = Api.json(journal.get(0)).get("studyId").asText();
        List<String> cut = journal.stream()
                .takeWhile(entry -> !entry.contains("\"answered\""))
                .map(entry -> entry.replace(id, "cut-off"))
                .toList();
        // A restore comes before the orchestrators start; here one is running, and must not act on half a journal.
        pipeline.whileFrozen("orchestrator", () -> {
            pipeline.broker().produce("sysrel.studies.journal", id, journal.toArray(String[]::new));
            pipeline.broker().produce("sysrel.studies.journal", "cut-off", cut.toArray(String[]::new));
        });

        assertHasAllOf(
                Api.json(Files.readString(FORMAT_1.resolve("kafka-result.json"))),
                pipeline.api().awaitResult(id));
        assertThat(pipeline.api().get(Api.STUDIES + "/" + id + "/report").statusCode())
                .isEqualTo(200);
        assertThat(pipeline.api().awaitResult("cut-off").get("status").asText()).isEqualTo("converged");
    }

    /** A later release may add fields to a result, and change none. */
    private static void assertHasAllOf(JsonNode stored, JsonNode opened) {
        if (stored.isObject()) {
            stored.properties().forEach(field -> assertHasAllOf(field.getValue(), opened.path(field.getKey())));
        } else if (stored.isArray()) {
            assertThat(opened).hasSameSizeAs(stored);
            for (int i = 0; i < stored.size(); i++) {
                assertHasAllOf(stored.get(i), opened.get(i));
            }
        } else {
            assertThat(opened).isEqualTo(stored);
        }
    }
}

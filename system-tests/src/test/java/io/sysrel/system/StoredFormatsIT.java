package io.sysrel.system;

import static io.sysrel.system.fixture.InProcess.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What format 1 left on users' disks and brokers must open in every later release. */
class StoredFormatsIT {
    private static final Path FORMAT_1 = Installation.ROOT.resolve("system-tests/src/test/fixtures/format-1");

    /** The same format with sizes, curves, chains, lists and asynchronous studies. Its problems have closed forms. */
    private static final Path EXTENDED = FORMAT_1.resolveSibling("format-1-95bf3f7");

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

    @Test
    void aSizingGivesItsResultAndReportAndIsFinishedFromPartOfItsJournal(@TempDir Path folder) throws IOException {
        Path run = copy("sizing", folder);
        assertOpensAsItWas(run, 0);
        assertThat(run.resolve("report.html")).content().contains("id=\"curve\"", "2.2566");

        List<String> cut = firstIterations(Files.readAllLines(run.resolve("journal.jsonl")), 10);
        Files.write(run.resolve("journal.jsonl"), cut);
        JsonNode result = resumed(run);
        assertThat(result.get("verdict").asText()).isEqualTo("not-met");
        assertRight(result.at("/sizing/value"), result.at("/sizing/interval"), 2.25493, 0.01);
    }

    @Test
    void aChainWithAListGivesItsResultAndReportAndCanBeCarriedOn(@TempDir Path folder) throws IOException {
        Path run = copy("chain", folder);
        assertOpensAsItWas(run, 3);
        assertThat(run.resolve("report.html")).content().contains("budget-exhausted", "frame.stress[2]");

        JsonNode result = resumed(run, "--set", "analysis.maxEvaluations=100");
        assertRight(result.get("pf"), result.get("pfInterval"), tail(12 / Math.sqrt(15.25)), 0.1);
    }

    @Test
    void anAsynchronousStudyThatWasCutOffIsReportedAsRunningAndIsFinished(@TempDir Path folder) throws IOException {
        Path run = copy("asynchronous", folder);
        sysrel("report", run).exitsWith(0);
        assertThat(run.resolve("report.html")).content().contains("The study is not finished");

        JsonNode result = resumed(run);
        assertRight(result.get("pf"), result.get("pfInterval"), tail(3), 0.2);
    }

    @Test
    void aKafkaJournalOfACurveIsRestoredWholeAndIsFinishedFromPartOfIt() throws IOException {
        Pipeline pipeline = Pipeline.shared();
        List<String> journal = Files.readAllLines(EXTENDED.resolve("kafka-journal.jsonl"));
        String id = Api.json(journal.get(0)).get("studyId").asText();
        String[] cut = firstIterations(journal, 6).stream()
                .map(entry -> entry.replace(id, "cut-off-curve"))
                .toArray(String[]::new);
        pipeline.whileFrozen("orchestrator", () -> {
            pipeline.broker().produce("sysrel.studies.journal", id, journal.toArray(String[]::new));
            pipeline.broker().produce("sysrel.studies.journal", "cut-off-curve", cut);
        });

        assertHasAllOf(
                Api.json(Files.readString(EXTENDED.resolve("kafka-result.json"))),
                pipeline.api().awaitResult(id));
        assertThat(pipeline.api().study(id).get("status").asText()).isEqualTo("converged");
        assertThat(pipeline.api().get(Api.STUDIES + "/" + id + "/report").body())
                .contains("Reliability against height");
        JsonNode result = pipeline.api().awaitResult("cut-off-curve");
        assertThat(result.get("status").asText()).isEqualTo("converged");
        assertThat(result.get("curve")).hasSize(3).allSatisfy(point -> {
            double overtopping = tail((point.get("value").asDouble() - 2) / 0.5);
            assertRight(point.get("pf"), point.get("pfInterval"), 1 - (1 - overtopping) * (1 - tail(3)), 0.1);
        });
    }

    private static Path copy(String fixture, Path folder) {
        Program.start("cp", "-R", EXTENDED.resolve(fixture), folder).exitsWith(0);
        return folder.resolve(fixture);
    }

    /** Its result and its tables of runs, written again from the journal alone, are those that were stored. */
    private static void assertOpensAsItWas(Path run, int status) throws IOException {
        Path stored = EXTENDED.resolve(run.getFileName());
        Program.start("rm", "-r", run.resolve("result.json"), run.resolve("evaluations"))
                .exitsWith(0);
        assertHasAllOf(
                Api.json(Files.readString(stored.resolve("result.json"))),
                sysrel("resume", run, "--json").exitsWith(status).json());
        try (Stream<Path> tables = Files.list(stored.resolve("evaluations"))) {
            assertThat(tables)
                    .isNotEmpty()
                    .allSatisfy(table ->
                            assertThat(run.resolve(stored.relativize(table))).hasSameTextualContentAs(table));
        }
    }

    /** The journal up to the end of that iteration. */
    private static List<String> firstIterations(List<String> journal, int count) {
        int last = IntStream.range(0, journal.size())
                .filter(k -> journal.get(k).contains("\"iterated\""))
                .toArray()[count - 1];
        return journal.subList(0, last + 1);
    }

    /** The result of carrying on to convergence, which must keep the journal and repeat no run. */
    private static JsonNode resumed(Path run, String... options) throws IOException {
        List<String> before = Files.readAllLines(run.resolve("journal.jsonl"));
        JsonNode result = sysrel(Stream.concat(Stream.of("resume", run, "--json"), Stream.of(options))
                        .toArray())
                .exitsWith(0)
                .json();
        assertThat(result.get("status").asText()).isEqualTo("converged");
        List<String> after = Files.readAllLines(run.resolve("journal.jsonl"));
        assertThat(after).startsWith(before.toArray(String[]::new));
        assertThat(answered(after))
                .doesNotHaveDuplicates()
                .hasSizeGreaterThan(answered(before).size());
        return result;
    }

    private static List<String> answered(List<String> journal) {
        return journal.stream()
                .map(entry -> Api.json(entry).get("event"))
                .filter(event -> event.get("type").asText().equals("answered"))
                .map(event -> event.get("evaluationId").asText())
                .toList();
    }

    /**
     * Twice the longer side of a 95% interval is about four standard errors.
     *
     * @param widest what that side may be, as a share of the value
     */
    private static void assertRight(JsonNode estimate, JsonNode interval, double exact, double widest) {
        double value = estimate.asDouble();
        double side =
                Math.max(value - interval.get(0).asDouble(), interval.get(1).asDouble() - value);
        assertThat(side).isLessThanOrEqualTo(widest * value);
        assertThat(value).isCloseTo(exact, within(2 * side));
    }

    private static double tail(double beta) {
        return NormalDistribution.of(0, 1).survivalProbability(beta);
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

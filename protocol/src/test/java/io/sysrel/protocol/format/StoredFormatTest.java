package io.sysrel.protocol.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.SlurmJob;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.learning.DesignRecord;
import io.sysrel.protocol.learning.FittedRecord;
import io.sysrel.protocol.learning.IterationRecord;
import io.sysrel.protocol.learning.SampledRecord;
import io.sysrel.protocol.learning.ScoredRecord;
import io.sysrel.protocol.message.DeadLetter;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.MessagePart;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.protocol.result.Repeats;
import io.sysrel.protocol.result.RunOrigin;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.protocol.result.Workers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a released format stores and sends keeps its names and its meaning. Each folder of files was made by its release, and
 * lists the fields that it added.
 */
class StoredFormatTest {
    private static final Path FORMATS = Path.of(System.getProperty("sysrel.root"), "protocol/src/test/formats");

    /** An optional field of a plan, whose rule for stopping is gone. It is passed over when read, and no longer written. */
    private static final String RETIRED = ".plan.settle";

    /** A launcher was always Slurm's, and is now one variant among others, which its type selects. The JSON is the same. */
    private static String asListedNow(String released) {
        return released.replace(".launcher.type: String", ".launcher.options[]: String")
                .replace(".launcher.", ".launcher<slurm>.");
    }

    private static StoredFields present() {
        StoredFields fields = new StoredFields(Json.mapper());
        fields.add("problem", Problem.class);
        fields.add("message", Message.class);
        fields.add("message-part", MessagePart.class);
        fields.add("dead-letter", DeadLetter.class);
        fields.add("journal-entry", Entry.class);
        fields.add("record", StudyRecord.class);
        fields.add("summary", StudySummary.class);
        fields.add("workers", Workers.class);
        fields.add("repeats", Repeats.class);
        fields.add("run", RunOrigin.class);
        return fields;
    }

    static List<String> steps() throws IOException {
        return Files.readAllLines(FORMATS.resolve("1/steps.jsonl"));
    }

    static List<String> laterSteps() throws IOException {
        return Files.readAllLines(FORMATS.resolve("1-95bf3f7/steps.jsonl"));
    }

    private static Message read(String json) {
        return Json.readVersioned(json.getBytes(StandardCharsets.UTF_8), Message.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1-95bf3f7"})
    void noFieldIsRenamedDroppedOrGivenAnotherType(String release) throws IOException {
        // A field that may hold any text also holds each of its released words.
        Set<String> lines = present().lines;
        assertThat(Files.readAllLines(FORMATS.resolve(release).resolve("fields.txt")))
                .hasSizeGreaterThan(500)
                .filteredOn(line -> !line.contains(RETIRED + ":"))
                .map(StoredFormatTest::asListedNow)
                .allSatisfy(
                        line -> assertThat(lines.contains(line) || lines.contains(line.replaceAll("\".*", "String")))
                                .as(line)
                                .isTrue());
    }

    @Test
    void aReleasedLauncherIsReadAndWrittenAsItWas() {
        byte[] released = "{\"type\":\"slurm\",\"options\":[\"--time=10\"]}".getBytes(StandardCharsets.UTF_8);
        BatchJob job = Json.read(released, BatchJob.class);
        assertThat(job).isEqualTo(new SlurmJob(List.of("--time=10")));
        assertThat(Json.bytes(job)).isEqualTo(released);
    }

    @Test
    void noClassOfCoreIsWrittenAsItIs() {
        assertThat(present().classes).noneMatch(type -> type.getName().startsWith("io.sysrel.core"));
    }

    @ParameterizedTest(name = "step {index}")
    @MethodSource({"steps", "laterSteps"})
    void aStepGoesThroughCoreAndBackWithEveryValueInItsPlace(String json) throws IOException {
        Step step = (Step) read(json);
        Step back;
        if (step instanceof Step.IterationStarted s) {
            back = new Step.IterationStarted(
                    s.studyId(),
                    s.iteration(),
                    s.problem(),
                    IterationRecord.of(s.started().toCore()));
        } else if (step instanceof Step.SurrogatesFitted s) {
            back = new Step.SurrogatesFitted(
                    s.studyId(),
                    s.iteration(),
                    s.problem(),
                    FittedRecord.of(s.fitted().toCore()));
        } else if (step instanceof Step.CandidatesFound s) {
            back = new Step.CandidatesFound(
                    s.studyId(),
                    s.iteration(),
                    s.problem(),
                    SampledRecord.of(s.sampled().toCore()));
        } else {
            back = new Step.CandidatesScored(
                    step.studyId(),
                    step.iteration(),
                    ScoredRecord.of(((Step.CandidatesScored) step).scored().toCore()));
        }
        assertHasAllOf("", Json.mapper().readTree(json), Json.mapper().readTree(Json.bytes(back)));
    }

    @Test
    void aFetchedRecordIsWrittenBackWithEveryValueInItsPlace() throws IOException {
        byte[] stored = Files.readAllBytes(FORMATS.resolve("1-95bf3f7/record.json"));
        byte[] written = Json.bytes(Json.readVersioned(stored, StudyRecord.class));
        assertHasAllOf("", Json.mapper().readTree(stored), Json.mapper().readTree(written));
    }

    /** A later release may add fields, and change none. */
    private static void assertHasAllOf(String path, JsonNode stored, JsonNode written) {
        if (stored.isObject()) {
            stored.properties()
                    .forEach(field -> assertHasAllOf(
                            path + "." + field.getKey(), field.getValue(), written.path(field.getKey())));
        } else if (stored.isArray()) {
            assertThat(written.size()).as(path).isEqualTo(stored.size());
            IntStream.range(0, stored.size())
                    .forEach(k -> assertHasAllOf(path + "[" + k + "]", stored.get(k), written.get(k)));
        } else if (!path.endsWith(RETIRED)) {
            assertThat(written.toString()).as(path).isEqualTo(stored.toString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"noise", "scales", "tunedAt", "pf", "seed", "iteration"})
    void aMissingOrNullFieldIsRefusedByNameAndNeverReadAsZero(String field) throws IOException {
        JsonNode step = Json.mapper()
                .readTree(steps().stream()
                        .filter(json -> json.contains("candidates-scored"))
                        .findFirst()
                        .orElseThrow());
        ObjectNode owner = (ObjectNode) step.findParent(field);
        owner.putNull(field);
        assertThatThrownBy(() -> read(step.toString()))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(field);
        owner.remove(field);
        assertThatThrownBy(() -> read(step.toString()))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining(field);
    }

    @Test
    void aPlanWithImpossibleSettingsIsRefusedBeforeItCanReachAJournal() throws IOException {
        String last = steps().get(steps().size() - 1);
        assertThatThrownBy(() -> read(last.replace("\"batch\":1", "\"batch\":0")))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContaining("batch must be positive");
    }

    @Test
    void aPendingRunIsNotReadAsACrash() {
        Design design = new Design("m", List.of(new Run(new double[] {1}, Purpose.CHECK, new Run.Outcome.Pending())));
        Design read = Json.read(Json.bytes(DesignRecord.of(design)), DesignRecord.class)
                .toCore();
        assertThat(read.pending()).hasSize(1);
    }

    @Test
    void piecesGatesAndLostRunsComeBackAsTheyWent() {
        Problem problem = ProblemReader.readUntrusted("""
                inputs: {x: {distribution: normal, mean: 0, std: 1}, y: {distribution: normal, mean: 0, std: 1}}
                limitStates: {g: x + y}
                analysis: {learn: limit-states, maxEvaluations: 30, cov: 0.2, onFailedRun: failure}
                """.getBytes(StandardCharsets.UTF_8), List.of());
        Loop.Outcome outcome = Loop.run(problem.learner(), run -> {
            double x = run.inputs()[0];
            double y = run.inputs()[1];
            if (y < -3 || x < -3) {
                return x > 3 ? new Run.Outcome.Lost("") : new Run.Outcome.Crashed("");
            }
            return new Run.Outcome.Completed(new double[] {Math.min(3 - x, 6 - 2 * y)});
        });
        List<Scored> history = outcome.state().history();
        assertThat(history)
                .anyMatch(scored -> scored.fits().get(0).outputs().get(0).pieces() != null);
        assertThat(history).anyMatch(scored -> scored.fits().get(0).edge() != null);
        for (Scored scored : history) {
            assertThat(Json.read(Json.bytes(ScoredRecord.of(scored)), ScoredRecord.class)
                            .toCore())
                    .usingRecursiveComparison()
                    .isEqualTo(scored);
        }
        Design design = outcome.designs().get(0);
        assertThat(design.runs()).anyMatch(run -> run.outcome().lost());
        assertThat(Json.read(Json.bytes(DesignRecord.of(design)), DesignRecord.class)
                        .toCore())
                .usingRecursiveComparison()
                .isEqualTo(design);
    }
}

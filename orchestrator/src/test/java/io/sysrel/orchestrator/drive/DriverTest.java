package io.sysrel.orchestrator.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.orchestrator.drive.Outbox.Fate;
import io.sysrel.orchestrator.journal.FileJournal;
import io.sysrel.orchestrator.study.Replies;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.message.Command;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Progress;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StudyCancelled;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyStatus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules for sending again, stopping and journalling, on a clock that the test moves. */
class DriverTest {
    private static final String PROBLEM = """
            inputs:
              x: {distribution: normal, mean: 0, std: 1}
              y: {distribution: normal, mean: 0, std: 1}
            models: {m: {type: remote, inputs: [x], outputs: [f]}}
            limitStates: {g: 3 - m.f + y}
            """;

    @TempDir
    Path folder;

    private final List<Message> published = new ArrayList<>();
    private final Heartbeats heartbeats = new Heartbeats();
    private FileJournal journal;
    private Driver driver;
    private Fate fate = Fate.UNREAD;
    private boolean heartbeatsGetThrough = true;
    private long now = 1;

    private final Outbox outbox = new Outbox() {
        @Override
        public void publish(Message message) {
            published.add(message);
        }

        @Override
        public Event.Receipt request(Evaluation.Requested request) {
            published.add(request);
            return new Event.Receipt(request.evaluationId(), request.attempt(), 0, published.size());
        }

        @Override
        public Fate fate(Evaluation.Requested request, Event.Receipt receipt) {
            return fate;
        }

        @Override
        public boolean carriesHeartbeats(String studyId) {
            return heartbeatsGetThrough;
        }
    };

    private void start(String... overrides) throws IOException {
        journal = new FileJournal(file());
        var problem = ProblemReader.readUntrusted(PROBLEM.getBytes(StandardCharsets.UTF_8), List.of(overrides));
        journal.append(new Entry("s", 0, now, Rules.open(problem)));
        takeOver();
    }

    private void takeOver() {
        var patience = new Patience(Duration.ofMinutes(1), Duration.ofMinutes(1), Duration.ofSeconds(30));
        driver = new Driver("s", journal, outbox, heartbeats, patience, () -> now);
        driver.drive();
    }

    @AfterEach
    void close() throws IOException {
        journal.close();
    }

    private Path file() {
        return folder.resolve("journal.jsonl");
    }

    private Study study() {
        return journal.study("s").orElseThrow();
    }

    private Result result() {
        return Results.result(study());
    }

    private void pass(int minutes) {
        for (int i = 0; i < minutes * 6; i++) {
            now += 10_000;
            driver.drive();
        }
    }

    private void passSeconds(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now += 1_000;
            driver.drive();
        }
    }

    /** Leaves only the first job open, and has one of our workers take it. */
    private void startWithOneTakenJob() throws IOException {
        start();
        study().openJobs().stream().skip(1).forEach(job -> complete(job.id(), 1));
        fate = Fate.TAKEN;
    }

    private void receive(Message message) {
        if (message instanceof Evaluation evaluation) {
            heartbeats.hear(study(), evaluation, now);
        }
        journal.update("s", now, study -> Replies.accept(study, message, now));
        driver.drive();
    }

    private <T> Stream<T> published(Class<T> type) {
        return published.stream().filter(type::isInstance).map(type::cast);
    }

    private long requestsFor(String id) {
        return published(Evaluation.Requested.class)
                .filter(request -> request.evaluationId().equals(id))
                .count();
    }

    private void complete(String id, double value) {
        receive(new Evaluation.Completed("s", id, "1", null, Map.of("f", value), null));
    }

    @Test
    void aQueuedRequestIsNeverRepeatedNotEvenByANewOwnerOrPastItsTimeout() throws IOException {
        start("models.m.timeout=60");
        takeOver();
        pass(600);
        assertThat(requestsFor("e1")).isOne();
        assertThat(Summaries.of(study(), heartbeats, now).activity()).startsWith("waiting for a worker for model m");
    }

    @Test
    void aSlowJobIsRepeatedOnlyOnceItsHeartbeatsCease() throws IOException {
        start();
        for (int minute = 0; minute < 300; minute++) {
            receive(new Evaluation.Running("s", "e1", 1, "w", null));
            pass(1);
        }
        assertThat(requestsFor("e1")).isOne();
        pass(5);
        assertThat(requestsFor("e1")).isEqualTo(2);
        assertThat(requestsFor("e2")).isOne();
    }

    @Test
    void silenceWhileTheOrchestratorWasDeafDoesNotCount() throws IOException {
        start();
        receive(new Evaluation.Running("s", "e1", 1, "w", null));
        now += 3_600_000;
        heartbeats.deafUntil(now);
        pass(1);
        assertThat(requestsFor("e1")).isOne();
    }

    @Test
    void aRequestWhoseLockAReleasedWorkerHeldIsLeftToItsShareGroup() throws IOException {
        start();
        fate = Fate.HELD;
        receive(new Evaluation.Running("s", "e1", 1, "w", null));
        pass(60);
        assertThat(requestsFor("e1")).isOne();
        fate = Fate.GONE;
        pass(2);
        assertThat(requestsFor("e1")).isEqualTo(2);
    }

    @Test
    void aTakenJobIsRepeatedAfterItsOwnPatienceAndGivenUpAtTheFifteenthDeath() throws IOException {
        startWithOneTakenJob();
        for (int attempt = 1; attempt <= 15; attempt++) {
            receive(new Evaluation.Running("s", "e1", attempt, "w", null));
            passSeconds(30);
            assertThat(requestsFor("e1")).isEqualTo(attempt);
            assertThat(result().evaluations().failed()).isZero();
            passSeconds(2);
        }
        assertThat(requestsFor("e1")).isEqualTo(15);
        assertThat(result().warnings()).singleElement().asString().contains("lost 15 times");
    }

    @Test
    void aJobThatQueuedForLongGetsItsWholePatienceFromWhenItIsTaken() throws IOException {
        startWithOneTakenJob();
        fate = Fate.HELD;
        pass(60);
        fate = Fate.TAKEN;
        passSeconds(30);
        assertThat(requestsFor("e1")).isOne();
        passSeconds(2);
        assertThat(requestsFor("e1")).isEqualTo(2);
    }

    @Test
    void silenceCountsOnlyAsFarAsTheResultsHaveBeenRead() throws IOException {
        startWithOneTakenJob();
        receive(new Evaluation.Running("s", "e1", 1, "w", null));
        heartbeats.caughtUpTo(now + 20_000);
        pass(10);
        assertThat(requestsFor("e1")).isOne();
        heartbeats.caughtUpTo(now);
        driver.drive();
        assertThat(requestsFor("e1")).isEqualTo(2);
    }

    @Test
    void silenceDoesNotCountWhileTheBrokersStoreNothing() throws IOException {
        startWithOneTakenJob();
        receive(new Evaluation.Running("s", "e1", 1, "w", null));
        heartbeatsGetThrough = false;
        pass(10);
        heartbeatsGetThrough = true;
        passSeconds(15);
        assertThat(requestsFor("e1")).isOne();
        passSeconds(30);
        assertThat(requestsFor("e1")).isEqualTo(2);
    }

    @Test
    void anAnswerThatIsNotYetJournalledIsNoSilenceEvenIfAHeartbeatFollowsIt() throws IOException {
        startWithOneTakenJob();
        heartbeats.hear(study(), new Evaluation.Completed("s", "e1", "1", null, Map.of("f", 1.0), null), now);
        heartbeats.hear(study(), new Evaluation.Running("s", "e1", 1, "w", null), now);
        pass(2);
        assertThat(requestsFor("e1")).isOne();
        assertThat(study().openJobs()).isEmpty();
    }

    @Test
    void aPointThatKeepsTimingOutBecomesAFailedRun() throws IOException {
        start("models.m.timeout=60");
        fate = Fate.READ;
        study().openJobs().stream().skip(1).forEach(job -> complete(job.id(), 1));
        pass(10);
        assertThat(requestsFor("e1")).isEqualTo(3);
        assertThat(result().evaluations().failed()).isOne();
        assertThat(result().warnings()).singleElement().asString().contains("timeout of 60.0 s");
        assertThat(Results.record(study()).designs().get(0).rows())
                .filteredOn(RunTable.Row::lost)
                .hasSize(1);
    }

    @Test
    void anAnswerOfAnotherVersionIsNotUsedAndIsNoCrash() throws IOException {
        start();
        var other = new Evaluation.Completed("s", "e1", "7", null, Map.of("f", 1.0), null);
        receive(other);
        receive(other);
        pass(1);
        assertThat(result().evaluations().total()).isZero();
        assertThat(requestsFor("e1")).isEqualTo(2);
        assertThat(Summaries.of(study(), heartbeats, now).activity()).contains("version 7");
    }

    @Test
    void missingAndNonFiniteOutputsAreFailedRunsThatStopAStudyWithNoOthers() throws IOException {
        start();
        receive(new Evaluation.Completed("s", "e1", "1", null, Map.of("h", 1.0), null));
        study().openJobs().forEach(job -> complete(job.id(), Double.NaN));
        assertThat(result().status()).isEqualTo(StudyStatus.FAILED);
        assertThat(result().warnings().get(0)).contains("all failed", "the output f is missing");
    }

    @Test
    void onlyAReleasedJournalSaysByItsWordsThatARunWasLost() throws IOException {
        start();
        receive(new Evaluation.Failed("s", "e1", null, null, "it was lost in the mesh", null, false));
        journal.append(new Entry(
                "s", study().length(), now, new Event.Answered("e2", null, "it was lost 3 times", null, null, null)));
        assertThat(Results.record(study()).designs().get(0).rows())
                .extracting(RunTable.Row::lost)
                .containsExactly(false, true);
    }

    @Test
    void aRunThatDiedWithItsWorkerIsLostAndNoCrash() throws IOException {
        start();
        receive(new Evaluation.Failed("s", "e1", null, null, "it was killed along with its worker", null, true));
        assertThat(Results.record(study()).designs().get(0).rows())
                .extracting(RunTable.Row::lost)
                .containsExactly(true);
    }

    @Test
    void underStopTheFirstCrashInTheOrderOfRequestsEndsTheStudy() throws IOException {
        start("analysis.onFailedRun=stop");
        receive(new Evaluation.Failed("s", "e2", null, null, "second", null, false));
        assertThat(result().status()).isEqualTo(StudyStatus.RUNNING);
        receive(new Evaluation.Failed("s", "e1", null, null, "first", null, false));
        assertThat(result().warnings().get(0)).endsWith("stop: first");
    }

    @Test
    void aBlackBoxLimitStateIsItsCallsThroughItsFormula() throws IOException {
        start("analysis.learn=limit-states");
        published(Evaluation.Requested.class)
                .toList()
                .forEach(request -> complete(
                        request.evaluationId(),
                        2 * request.inputs().get("x").number().orElseThrow()));
        var design = Results.record(study()).designs().get(0);
        assertThat(design.rows())
                .hasSize(result().evaluations().byModel().get("g"))
                .isNotEmpty()
                .allMatch(row -> Math.abs(row.outputs()[0] - (3 - 2 * row.inputs()[0] + row.inputs()[1])) < 1e-12);
    }

    @Test
    void aLimitStateWithAModelsNameIsNotThatModel() throws IOException {
        start("analysis.learn=limit-states", "limitStates.m=4 - y", "system=min(g, m)");
        assertThat(published(Evaluation.Requested.class)
                        .filter(request -> request.inputs().containsKey("y")))
                .isNotEmpty()
                .allMatch(request -> request.definition() != null);
    }

    @Test
    void anUnansweredStepIsSentAgainAndAFailedOneEndsTheStudy() throws IOException {
        start();
        study().openJobs().forEach(job -> complete(job.id(), 1));
        pass(4);
        assertThat(published(Step.IterationStarted.class)).hasSize(3);
        receive(new Step.Failed("s", 1, "no memory"));
        assertThat(result().status()).isEqualTo(StudyStatus.FAILED);
        assertThat(result().warnings()).containsExactly("no memory");
    }

    @Test
    void cancellingIsAnnouncedOnceAndALateRunIsStillKept() throws IOException {
        start();
        receive(new Command.Cancel("s"));
        takeOver();
        complete("e1", 1);
        assertThat(published(StudyCancelled.class)).hasSize(1);
        assertThat(published(Progress.class)).hasSize(1);
        assertThat(Results.record(study()).designs().get(0).rows()).hasSize(1);
    }

    @Test
    void aWriterWithAStaleStateIsFenced() throws IOException {
        start();
        int stale = study().length();
        complete("e1", 1);
        assertThat(journal.append(new Entry("s", stale, now, Rules.failed("stale"))))
                .isFalse();
    }

    @Test
    void aTornLastLineIsDroppedButDamageIsAnError() throws IOException {
        start();
        complete("e1", 1);
        journal.close();
        Files.writeString(file(), "{\"type\":\"journal-en", StandardOpenOption.APPEND);
        journal = new FileJournal(file());
        takeOver();
        complete("e2", 1);
        assertThat(Results.result(FileJournal.read(file()).orElseThrow())
                        .evaluations()
                        .total())
                .isEqualTo(2);

        Files.writeString(file(), Files.readString(file()).replace("\"planned\"", "planned"));
        assertThatThrownBy(() -> FileJournal.read(file())).hasMessageStartingWith("line 2 cannot be read");
    }

    @Test
    void whatABrokenSimulatorHadInFlightIsRunAfreshOnceItIsMended() throws IOException {
        start("analysis.asynchronous=true", "analysis.batch=3");
        while (study().finish().isEmpty()) {
            String last = study().openJobs().get(study().openJobs().size() - 1).id();
            journal.append(new Entry(
                    "s", study().length(), now, new Event.Launched(last, new RunHandle("local", last, last, null))));
            receive(new Evaluation.Failed("s", study().openJobs().get(0).id(), null, null, "no licence", null, false));
        }
        assertThat(study().openJobs()).anyMatch(job -> job.handle() != null);
        journal.append(new Entry("s", study().length(), now, Rules.reopen(study().problem())));
        assertThat(study().openJobs()).allMatch(job -> job.handle() == null);
    }
}

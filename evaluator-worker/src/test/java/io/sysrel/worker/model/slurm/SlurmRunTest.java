package io.sysrel.worker.model.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.launch.Launched;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.launch.Setback;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a controller that says what the test tells it to, on a clock that the test moves. */
@Timeout(60)
class SlurmRunTest {
    private final List<List<String>> calls = new ArrayList<>();
    private final Map<String, String> states = new HashMap<>();
    private boolean reachable = true;
    private long now;

    /** What the next calls of sbatch complain of. */
    private final Deque<String> complaints = new ArrayDeque<>();

    private final SlurmQueue queue = SlurmQueue.of(this::answer, () -> now);

    @TempDir
    Path root;

    private RunFiles files;
    private Launched run;

    @BeforeEach
    void submit() throws Exception {
        files = RunFiles.create(WorkFolder.create(root, "run"));
        calls.clear();
        run = new SlurmRun(files, queue, List.of("sbatch")).begin();
    }

    private String answer(List<String> command) throws Setback {
        calls.add(command);
        String complaint = command.contains("sbatch") ? complaints.poll() : null;
        if (complaint != null || !reachable) {
            complaint = Objects.requireNonNullElse(complaint, "Unable to contact slurm controller");
            throw new Setback(new SlurmCommands.OnPath().judge(complaint), complaint);
        }
        return states.entrySet().stream()
                .map(job -> job.getKey() + " 7 " + job.getValue() + "\n")
                .collect(Collectors.joining());
    }

    private long submissions() {
        return calls.stream().filter(command -> command.contains("sbatch")).count();
    }

    private Optional<Ending> after(int seconds, String state) throws Exception {
        now += TimeUnit.SECONDS.toNanos(seconds);
        states.compute(SlurmRun.jobName(files), (name, old) -> state);
        return run.poll();
    }

    private void leave(String name, String text) throws IOException {
        Files.writeString(files.path(name), text + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            COMPLETED     | 0             |                                  | Exited[status=0]
            FAILED        | 3             |                                  | Exited[status=3]
            FAILED        | 3 signalled   |                                  | Exited[status=3]
            TIMEOUT       | 0             |                                  | OverLimit[reason=Slurm ended the job at its time limit]
            OUT_OF_MEMORY | 137           |                                  | OverLimit[reason=Slurm ended the job at its memory limit]
            PREEMPTED     | 143           |                                  | Lost[reason=job 7 was preempted, passing=true]
            NODE_FAIL     |               |                                  | Lost[reason=the node of job 7 failed, passing=true]
            CANCELLED     | 143           |                                  | cancelled from outside, passing=false]
                          | 3             |                                  | Exited[status=3]
                          | 143 signalled | CANCELLED AT 9 DUE TO TIME LIMIT | OverLimit
                          | 143           | CANCELLED AT 9 DUE TO PREEMPTION | passing=true
            """)
    void theStateDecidesAndThenTheLog(String state, String status, String log, String ending) throws Exception {
        leave("status", Objects.toString(status, ""));
        leave(SlurmRun.LOG, Objects.toString(log, ""));
        assertThat(after(10, "COMPLETING")).isEmpty();
        assertThat(after(10, state).orElseThrow().toString()).contains(ending);
    }

    @Test
    void onlyTimeOnANodeCountsAsRunning() throws Exception {
        after(10, "PENDING");
        assertThat(run.running()).isFalse();
        leave("pid", "12");
        after(10, "RUNNING");
        assertThat(run.running()).isTrue();
        after(10, "SUSPENDED");
        assertThat(run.running()).isFalse();
    }

    @Test
    void anUnreachableControllerIsWaitedForAndThenAnOutageThatLeavesTheJob() throws Exception {
        reachable = false;
        assertThat(after(10, null)).isEmpty();
        assertThat(after(500, null)).isEmpty();
        assertThatThrownBy(() -> after(200, null)).isInstanceOf(Outage.class).hasMessageContaining("left as it is");
        assertThat(calls).noneMatch(command -> command.contains("scancel"));
    }

    @Test
    void aRunThatEndsMeanwhileIsCollected() throws Exception {
        reachable = false;
        leave("status", "0");
        assertThat(after(10, null)).contains(new Ending.Exited(0));
    }

    @Test
    void aFolderThatTheNodesCannotSeeIsNamed() throws Exception {
        assertThat(after(10, "FAILED")).isEmpty();
        assertThat(after(61, "FAILED").orElseThrow().toString())
                .contains("the nodes must share " + root, "passing=false");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aScriptThatIsEditedWhileItsJobWaitsIsNotRun() throws Exception {
        Path solver = Files.writeString(root.resolve("it's.sh"), "touch ran");
        Files.createFile(files.folder().stdin());
        files.writeScript(Invocation.of(List.of("sh", solver.toString())), List.of(solver));
        Files.writeString(solver, "touch ran # edited");
        assertThat(new ProcessBuilder("sh", files.path("run.sh").toString())
                        .start()
                        .waitFor())
                .isOne();
        assertThat(files.folder().path().resolve("ran")).doesNotExist();
        assertThat(after(10, "FAILED"))
                .contains(new Ending.Lost(solver + " was changed while a job waited for its turn", false));
    }

    @Test
    void aPendingJobSaysWhy() throws Exception {
        after(10, "PENDING ReqNodeNotAvail, Reserved for maintenance");
        assertThat(run.waiting())
                .contains("it is in Slurm's queue, for the reason ReqNodeNotAvail, Reserved for maintenance");
        after(10, "RUNNING None");
        assertThat(run.waiting()).isEmpty();
    }

    @Test
    void onlyTheUsersOwnJobsAreAskedFor() throws Exception {
        after(10, "PENDING");
        assertThat(calls.get(1)).startsWith("squeue").contains("--user=" + System.getProperty("user.name"));
    }

    @Test
    void aSubmitLimitIsWaitedOutHoweverLongItLasts() throws Exception {
        complaints.addAll(Collections.nCopies(3, "sbatch: error: QOSMaxSubmitJobPerUserLimit"));
        submit();
        assertThat(after(3600, null)).isEmpty();
        assertThat(after(3600, null)).isEmpty();
        assertThat(run.waiting().orElseThrow()).contains("QOSMaxSubmitJobPerUserLimit");
        assertThat(after(3600, null)).isEmpty();
        leave("status", "0");
        assertThat(after(10, "COMPLETED")).contains(new Ending.Exited(0));
        assertThat(submissions()).isEqualTo(4);
    }

    @Test
    void aSubmissionThatTimedOutIsRepeatedOnlyIfTheJobIsNotThere() throws Exception {
        complaints.add("Socket timed out on send/recv operation");
        submit();
        after(10, "PENDING");
        after(60, "PENDING");
        assertThat(submissions()).isOne();

        complaints.add("Socket timed out on send/recv operation");
        submit();
        after(10, null);
        assertThat(submissions()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AssocMaxSubmitJobLimit; Job violates accounting/QOS policy (job submit limit, ...)        | FULL
            Job violates accounting/QOS policy (job submit limit, ...)                                | FULL
            QOSMaxWallDurationPerJobLimit; Job violates accounting/QOS policy (job submit limit, ...) | REFUSED
            Batch job submission failed: Resource temporarily unavailable                             | FULL
            Batch job submission failed: Invalid partition name specified                             | REFUSED
            """)
    void aLimitThatNoWaitingLiftsIsARefusal(String complaint, Setback.Kind kind) {
        assertThat(new SlurmCommands.OnPath().judge(complaint)).isEqualTo(kind);
    }

    @Test
    void aJobThatIsStuckInCompletingIsCollected() throws Exception {
        leave("status", "0");
        assertThat(after(10, "COMPLETING")).isEmpty();
        assertThat(after(20, "COMPLETING")).contains(new Ending.Exited(0));
    }

    @Test
    void theFilesOfAPurgedJobAreWaitedFor() throws Exception {
        assertThat(after(10, null)).isEmpty();
        assertThat(after(50, null)).isEmpty();
        leave("status", "0");
        assertThat(after(5, null)).contains(new Ending.Exited(0));

        submit();
        assertThat(after(10, null)).isEmpty();
        assertThat(after(61, null).orElseThrow().toString()).contains("passing=true");
    }
}

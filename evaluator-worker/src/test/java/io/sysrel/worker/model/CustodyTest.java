package io.sysrel.worker.model;

import static io.sysrel.worker.model.Script.failure;
import static io.sysrel.worker.model.Script.outage;
import static io.sysrel.worker.model.Script.y;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.RunId;
import io.sysrel.worker.model.run.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A second runner stands for the process that comes after a kill. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class CustodyTest {
    private static final String KEYS = "command: [sh, solve.sh], outputs: [y]";
    private static final RunId ID = new RunId("study", "0123456789abcdef");
    private static final Map<String, ArgumentValue> POINT = Map.of("x", new ArgumentValue.Real(1.0));

    private final List<RunHandle> stored = new CopyOnWriteArrayList<>();
    private Script model;

    @BeforeEach
    void makeFolders(@TempDir Path temporary) throws IOException {
        model = Script.in(temporary);
    }

    private Outcome run(String script, RunHandle earlier) throws Exception {
        model.write("solve.sh", "here=$(dirname \"$0\"); echo $PPID >> \"$here/starts\"; " + script);
        return Outcome.of(() -> model.runner(KEYS).run(POINT, "run", new Custody(ID, earlier, stored::add)));
    }

    private List<String> starts() throws IOException {
        return Files.readAllLines(model.folder().resolve("starts"));
    }

    @Test
    void aRunWhoseAnswerWasNotStoredIsCollectedAgainAndOnlyThenTidied() throws Exception {
        assertThat(run("echo '{\"y\": 2}'", null)).isEqualTo(y(2));
        Custody custody = new Custody(ID, stored.get(0), stored::add);
        assertThat(Outcome.of(() -> model.runner(KEYS).run(POINT, "run", custody)))
                .isEqualTo(y(2));
        assertThat(starts()).hasSize(1);
        custody.answerIsStored();
        assertThat(model.work()).isEmptyDirectory();
    }

    @Test
    void soIsACrash() throws Exception {
        assertThat(failure(run("exit 5", null))).contains("exit status 5");
        assertThat(failure(run("exit 6", stored.get(0)))).contains("exit status 5");
        assertThat(starts()).hasSize(1);
    }

    @Test
    void aRunThatAShutdownStoppedIsMadeAgainEvenIfItsSolverLeftPolitely() throws Exception {
        assertThat(run("trap '' TERM; kill -TERM $PPID; echo '{\"y\": 1}'", null))
                .isEqualTo(y(1));
        assertThat(run("echo '{\"y\": 2}'", stored.get(0))).isEqualTo(y(2));
    }

    @Test
    void aSignalToTheWholeRunIsNoCrashButOneToTheSolverIs() throws Exception {
        assertThat(outage(run("kill -TERM 0", null))).contains("signal from outside");
        assertThat(outage(run("kill -KILL 0", null))).contains("signal from outside");
        assertThat(failure(run("kill -KILL $$", null))).contains("exit status 137");
    }

    @Test
    void aDriverThatSignalsItsOwnGroupAsItEndsKeepsItsStatus() throws Exception {
        assertThat(failure(run("trap '' TERM; kill 0; exit 1", null))).contains("exit status 1");
    }

    @Test
    void aRunThatNeverBeganOrWhoseProcessIdIsAnothersIsStarted() throws Exception {
        Path files = Files.createDirectories(model.work().resolve("run/.sysrel-abc"));
        Files.writeString(files.resolve("pid"), ProcessHandle.current().pid() + "\n");
        assertThat(run("echo '{\"y\": 3}'", new RunHandle("local", "run", "abc", null)))
                .isEqualTo(y(3));
        assertThat(run("echo '{\"y\": 4}'", new RunHandle("local", "gone", "abc", null)))
                .isEqualTo(y(4));
    }

    @Test
    void onlyARunThatWasKilledOutrightHasDiedUnwatched() throws Exception {
        model.write("solve.sh", "");
        Path files = Files.createDirectories(model.work().resolve("left/.sysrel-abc"));
        RunHandle left = new RunHandle("local", "left", "abc", null);
        Simulator simulator = model.runner(KEYS).simulator();
        assertThat(simulator.diedUnwatched(left)).as("it never began").isFalse();
        Files.writeString(files.resolve("pid"), ProcessHandle.current().pid() + "\n");
        assertThat(simulator.diedUnwatched(left)).isTrue();
        assertThat(simulator.diedUnwatched(new RunHandle("slurm", "left", "abc", null)))
                .isFalse();
        Files.writeString(files.resolve("status"), "143 signalled\n");
        assertThat(simulator.diedUnwatched(left)).as("it was shut down").isFalse();
    }

    @Test
    void aRetryTakesUpARunThatAnOutageLeftGoing() {
        Custody custody = Custody.none();
        RunHandle job = new RunHandle("slurm", "run", "abc", null);
        custody.aboutToLaunch(job);
        assertThat(custody.takeEarlier()).isEmpty();
        custody.leftRunning();
        assertThat(custody.takeEarlier()).contains(job);
    }

    @Test
    void nothingStartsUnlessItsHandleIsStored() throws Exception {
        model.write("solve.sh", "touch \"$(dirname \"$0\")/starts\"");
        Custody full = new Custody(ID, null, handle -> {
            throw new UncheckedIOException(new IOException("No space left on device"));
        });
        assertThat(outage(Outcome.of(() -> model.runner(KEYS).run(POINT, "run", full))))
                .endsWith("No space left on device");
        assertThat(model.folder().resolve("starts")).doesNotExist();
    }
}

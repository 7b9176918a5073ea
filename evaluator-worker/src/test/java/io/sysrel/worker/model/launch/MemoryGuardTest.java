package io.sysrel.worker.model.launch;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, under a folder that stands for a container's cgroup of 200 MiB. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class MemoryGuardTest {
    private final List<Launched> runs = new ArrayList<>();

    @TempDir
    Path root;

    @AfterEach
    void stopRuns() {
        runs.forEach(Launched::stop);
    }

    private Launcher launcher(String killsAll) throws IOException {
        Files.writeString(root.resolve("memory.max"), (200L << 20) + "\n");
        Files.writeString(root.resolve("memory.oom.group"), killsAll + "\n");
        return new LocalLauncher(new MemoryGuard(root.toFile()));
    }

    private void use(long held, long cached) throws IOException {
        Files.writeString(
                root.resolve("memory.stat"), "anon %d\nfile %d\nshmem 0\n".formatted(held << 20, cached << 20));
    }

    private Launched holding(int megabytes, Launcher launcher) throws Exception {
        RunFiles files = RunFiles.create(WorkFolder.create(root, "run"));
        Files.createFile(files.folder().stdin());
        String script = "held=$(head -c " + megabytes + "000000 /dev/zero | tr '\\0' x); echo full; sleep 50; exit";
        Launched run = launcher.start(
                Invocation.of(List.of("sh", "-c", script)),
                files,
                Custody.none().id());
        runs.add(run);
        do {
            assertThat(run.poll()).isEmpty();
        } while (files.folder().stdout().toFile().length() == 0);
        return run;
    }

    @Test
    void theLargestRunFailsBeforeTheContainerIsFull() throws Exception {
        Launcher launcher = launcher("1");
        use(100, 99);
        Launched small = holding(1, launcher);
        Launched large = holding(30, launcher);
        use(191, 0);
        assertThat(small.poll()).isEmpty();
        assertThat(large.poll().orElseThrow().toString()).contains("OverLimit", "ran out of memory", "its 200 MiB");
        assertThat(small.poll()).as("too small to be the cause").isEmpty();
    }

    @Test
    void whereLinuxKillsOneProcessThatIsLeftToItAndIsTheProgram() throws Exception {
        use(199, 0);
        RunFiles files = RunFiles.create(WorkFolder.create(root, "run"));
        Files.createFile(files.folder().stdin());
        Invocation program = Invocation.of(List.of("sh", "-c", "sleep 0.3; cat /proc/self/oom_score_adj"));
        Custody custody = Custody.none();
        assertThat(launcher("0").start(program, files, custody.id()).await(null, custody))
                .isEqualTo(new Ending.Exited(0));
        assertThat(files.folder().stdout()).hasContent("1000");
    }
}

package io.sysrel.worker.model.launch;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.WorkFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ShelllessLauncherTest {

    @Test
    void aProgramRunsWithItsEnvironmentButCannotBeFoundAgain(@TempDir Path root) throws Exception {
        RunFiles files = RunFiles.create(WorkFolder.create(root, "run"));
        Files.createFile(files.folder().stdin());
        Invocation program =
                new Invocation(List.of("sh", "-c", "echo $A ${PATH%%:*}; exit 3"), Map.of("A", "b"), List.of("first"));
        assertThat(new ShelllessLauncher()
                        .start(program, files, Custody.none().id())
                        .await(null, Custody.none()))
                .isEqualTo(new Ending.Exited(3));
        assertThat(files.folder().stdout()).hasContent("b first");
        assertThat(new ShelllessLauncher().attach(files).await(null, Custody.none()))
                .isInstanceOf(Ending.Lost.class);
    }
}

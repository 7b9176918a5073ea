package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and pip on a fresh clone of the last commit. The builds are what makes it slow. */
@Tag("slow")
class CloneIT {
    @TempDir
    Path folder;

    private Program sysrel(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(folder.resolve("a clone/sysrel")));
        command.addAll(List.of(arguments));
        return new Program(Map.of(), folder, command);
    }

    @Test
    void pipBuildsThePackageFromGitInANewEnvironment() {
        Outside.requirePythonModule("ensurepip");
        Program.start(Outside.PYTHON, "-m", "venv", folder.resolve("venv")).exitsWith(0);
        Path bin = folder.resolve("venv/bin");
        Program.start(
                        bin.resolve("pip"),
                        "install",
                        "--no-index",
                        "--no-build-isolation",
                        "git+" + Installation.ROOT.toUri() + "#subdirectory=python")
                .exitsWith(0);
        Path example = Installation.ROOT.resolve("examples/four-branch.yaml");
        String code = "import json, sys, sysrel; print(json.dumps(sysrel.run(sys.argv[1]).to_dict()))";
        assertThat(new Program(Map.of(), folder, List.of(bin.resolve("python"), "-c", code, example)).json())
                .isEqualTo(
                        new Program(Map.of(), folder, List.of(bin.resolve("sysrel"), "run", example, "--json")).json());
    }

    @Test
    void aCloneRunsTwoStudiesAtOnceOnOneBuildAndThenThePipeline() {
        Program.start("git", "clone", "--quiet", Installation.ROOT.toUri(), folder.resolve("a clone"))
                .exitsWith(0);
        Program first = sysrel("run", "a clone/examples/four-branch.yaml", "--json");
        Program second = sysrel("run", "a clone/examples/four-branch.yaml", "--json");
        assertThat(first.exitsWith(0).json()).isEqualTo(second.exitsWith(0).json());
        assertThat(first.err() + second.err()).containsOnlyOnce("Building sysrel");

        var api = new Api(Pipeline.PORTS.spare());
        List<ProcessHandle> children;
        try (Program up = sysrel("up", "--port", api.port(), "--kafka-port", Pipeline.PORTS.spare())) {
            up.awaitOutput("ready " + api.url());
            children = up.handle().children().toList();
            assertThat(sysrel("submit", "a clone/examples/four-branch.yaml", "--wait", "--json", "--server", api.url())
                            .json())
                    .isEqualTo(first.json());
        }
        Await.until(
                "no child outlives a kill -9 of up",
                () -> children.stream().allMatch(child -> child.info().command().isEmpty()));
    }
}

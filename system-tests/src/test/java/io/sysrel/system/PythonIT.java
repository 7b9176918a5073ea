package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lints all Python in the project, and runs the package's own tests on what pip installs of it. */
@Order(1)
class PythonIT {
    private static final Path PACKAGE = Installation.ROOT.resolve("python");

    @TempDir
    Path folder;

    @Test
    void flake8FindsNothing() {
        Outside.requirePythonModule("flake8");
        Program.start(Outside.PYTHON, "-m", "flake8").exitsWith(0);
    }

    @Test
    void mypyFindsNothing() {
        Outside.requirePythonModule("mypy");
        new Program(Map.of(), PACKAGE, List.of(Outside.PYTHON, "-m", "mypy")).exitsWith(0);
    }

    @Test
    void theInstalledPackagePassesItsTests() throws IOException {
        Outside.requirePythonModule("pip, pytest, pandas, scipy, cloudpickle, nbconvert, ipykernel");
        String python = Outside.PYTHON;
        Program.start(
                        python,
                        "-m",
                        "pip",
                        "install",
                        "--no-index",
                        "--no-build-isolation",
                        "--target",
                        folder,
                        "--config-settings",
                        "jars=" + Installation.ROOT.resolve("cli/target"),
                        PACKAGE)
                .exitsWith(0);
        Installation.archiveClasses(folder.resolve("sysrel/_runtime"));
        var environment = Map.of(
                "PYTHONPATH", folder.toString(),
                "JAVA_OPTS", Installation.FIRST_COMPILER_ONLY,
                "SYSREL_SERVER", Pipeline.shared().api().url());
        Program pytest = new Program(
                        environment, PACKAGE, List.of(python, "-m", "pytest", "-q", "-rs", "--durations=5"))
                .exitsWith(0);
        assertThat(pytest.out()).doesNotContain("SKIPPED");
    }
}

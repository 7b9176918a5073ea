package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against Dakota itself and the example drivers that come with it, in the folder that {@code DAKOTA_HOME} names. */
class DakotaIT {
    private static final Path HOME = Path.of(System.getenv().getOrDefault("DAKOTA_HOME", "/usr/local"));
    private static final Path DRIVERS = HOME.resolve("share/dakota/examples/official/drivers");

    /** The drivers need Dakota's own programs, and the Python that has its package. */
    private static final Map<String, String> ENVIRONMENT =
            Map.of("PATH", HOME.resolve("bin") + ":" + System.getenv("PATH"), "PYTHONDONTWRITEBYTECODE", "1");

    @TempDir
    Path folder;

    @BeforeAll
    static void requireDakota() {
        Outside.requireOnPath(HOME.resolve("bin/dakota").toString());
    }

    /** The model's output at (1.5, -2). */
    private double evaluate(String keys) throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs:
                  x1: {distribution: normal, mean: 1.5, std: 1}
                  x2: {distribution: normal, mean: -2, std: 1}
                models:
                  m: {type: command, protocol: dakota, inputs: [x1, x2], outputs: [obj_fn], %s}
                limitStates: {g: m.obj_fn}
                """.formatted(keys));
        Path points = Files.writeString(folder.resolve("points.csv"), "x1,x2\n1.5,-2\n");
        List<String> lines = Installation.sysrel(ENVIRONMENT, "eval", problem, "--at", points)
                .exitsWith(0)
                .out()
                .lines()
                .toList();
        return Double.parseDouble(
                lines.get(1).split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf("g")]);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bash      | command: [simulator_script.sh], files: ['templatedir/*']
            Python/di | command: [driver.py]
            """)
    void itsExampleDriversRunUnchangedInBothFormats(String example, String keys) throws IOException {
        for (boolean aprepro : List.of(false, true)) {
            assertThat(evaluate(keys + ", aprepro: " + aprepro + ", directory: '" + DRIVERS.resolve(example) + "'"))
                    .isCloseTo(100 * Math.pow(-2 - 1.5 * 1.5, 2) + 0.25, withinPercentage(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theParametersFileHasTheWordsOfDakotasOwn(boolean aprepro) throws IOException {
        Path copy = folder.resolve("copy");
        Files.writeString(folder.resolve("driver.sh"), "cp \"$1\" '" + copy + "'; echo 1 > \"$2\"");
        Files.writeString(folder.resolve("study.in"), """
                method list_parameter_study list_of_points 1.5 -2
                variables continuous_design 2 descriptors 'x1' 'x2'
                interface fork analysis_drivers 'sh driver.sh' %s
                responses response_functions 1 descriptors 'obj_fn' no_gradients no_hessians
                """.formatted(aprepro ? "aprepro" : ""));
        new Program(ENVIRONMENT, folder, List.of(HOME.resolve("bin/dakota"), "-i", "study.in")).exitsWith(0);
        List<String> dakotas = words(copy);
        Files.delete(copy);
        assertThat(evaluate("command: [sh, driver.sh], aprepro: " + aprepro)).isEqualTo(1);
        assertThat(words(copy)).isEqualTo(dakotas).hasSizeGreaterThan(20);
    }

    /** Without the run's id, and the one more digit that sysrel writes. */
    private static List<String> words(Path parameters) throws IOException {
        return List.of(Files.readString(parameters)
                .replaceAll("\\d+ eval_id", "eval_id")
                .replaceAll("EVAL_ID *= *\\d+", "EVAL_ID")
                .replaceAll("0+e", "e")
                .strip()
                .split("\\s+", -1));
    }
}

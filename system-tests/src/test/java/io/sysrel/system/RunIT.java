package io.sysrel.system;

import static io.sysrel.system.fixture.Installation.example;
import static io.sysrel.system.fixture.Installation.sysrel;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.InProcess;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Jars;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Schemas;
import io.sysrel.system.fixture.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code run} and {@code resume} mostly as real processes, and the archive that they come in. */
@Order(7)
class RunIT {
    @TempDir
    Path folder;

    private Path out() {
        return folder.resolve("the run");
    }

    @Test
    void theArchiveIsUnder150MegabytesAndHoldsNoJarTwiceAndNoLink() throws IOException {
        assertThat(Files.size(Installation.ARCHIVE)).isLessThan(150_000_000);
        Map<String, Path> jars = new HashMap<>();
        try (var files = Files.walk(Installation.home())) {
            for (Path file : files.toList()) {
                assertThat(Files.isSymbolicLink(file)).as("%s is a link", file).isFalse();
                if (file.toString().endsWith(".jar")) {
                    assertThat(jars.put(Jars.digest(file), file))
                            .as("a jar with the content of %s", file)
                            .isNull();
                }
            }
        }
        assertThat(jars.values())
                .anyMatch(jar -> jar.startsWith(Installation.home().resolve("services")));
    }

    @Test
    void aSimulatorInheritsTheUsersVariablesAndNoneOfOurs() throws IOException {
        Files.writeString(folder.resolve("solve.sh"), """
                while read -r line; do echo "{\\"y\\": $THEIRS$SYSREL_API_TOKEN$KAFKA_SASL_JAAS_CONFIG$JAVA_TOOL_OPTIONS}"; done
                """);
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models:
                  once: {type: command, command: [sh, solve.sh], inputs: [x], outputs: [y]}
                  lasting: {type: command, command: [sh, solve.sh], inputs: [x], outputs: [y], protocol: lines}
                limitStates: {g: once.y + lasting.y}
                """);
        Map<String, String> environment = Map.of(
                "THEIRS", "42",
                "SYSREL_API_TOKEN", "secret",
                "KAFKA_SASL_JAAS_CONFIG", "secret",
                "JAVA_TOOL_OPTIONS", "-Xmx192m");
        assertThat(sysrel(environment, "check", problem, "--evaluate")
                        .exitsWith(0)
                        .out())
                .containsPattern("(?s)y = 42\\b.*y = 42\\b");
    }

    @Test
    void oneThreadAndTwoGiveTheSameResultAndAWholeFolder() throws IOException {
        Path problem = example("four-branch.yaml");
        Program one = sysrel(
                Map.of(
                        "JAVA_OPTS",
                        Installation.FIRST_COMPILER_ONLY
                                + " -XX:ActiveProcessorCount=1 -Djava.util.concurrent.ForkJoinPool.common.parallelism=0"),
                "run",
                problem,
                "--json",
                "--out",
                folder.resolve("one"));
        Program two = sysrel(
                Map.of("JAVA_OPTS", "-XX:ActiveProcessorCount=2 -Duser.language=de"),
                "run",
                problem,
                "--json",
                "--out",
                out(),
                "--workers",
                4);

        JsonNode result = two.exitsWith(0).json();
        assertThat(one.json()).isEqualTo(result).isEqualTo(Api.json(Files.readString(out().resolve("result.json"))));
        Schemas.assertValid("result", result);
        assertThat(two.err()).contains("analysis.batch=4", "iteration 1  Pf");
        assertThat(Files.readAllLines(out().resolve("history.csv")))
                .hasSize(1 + result.get("iterations").asInt());
        assertThat(Files.readAllLines(out().resolve("evaluations/g1.csv")))
                .startsWith("x1,x2,g1,purpose,iteration,error")
                .hasSize(1 + result.at("/evaluations/byModel/g1").asInt());

        String report = Files.readString(out().resolve("report.html"));
        Files.delete(out().resolve("report.html"));
        sysrel("report", out()).exitsWith(0);
        assertThat(out().resolve("report.html")).hasContent(report);
        assertThat(sysrel("run", problem, "--out", out()).exitsWith(2).err()).contains("is not empty");
    }

    @Test
    void aKillRepeatsNoRunAndAnInterruptOnlyTheOneThatItStopped() {
        var simulator = new Simulator(folder, "m");
        simulator.holdFrom(3);
        try (Program killed = sysrel("run", simulator.problem(), "--out", out())) {
            simulator.awaitStarts(3);
            assertThat(sysrel("resume", out()).exitsWith(2).err()).contains("in use by another sysrel process");
        }
        simulator.holdFrom(7);
        Program interrupted = sysrel("resume", out());
        simulator.awaitStarts(7);
        assertThat(interrupted.terminate().exitsWith(143).err()).contains("sysrel resume '" + out() + "'");
        assertThat(simulator.anyRunning()).isFalse();
        simulator.release();

        JsonNode result =
                InProcess.sysrel("resume", out(), "--json").exitsWith(0).json();
        assertThat(result).isEqualTo(simulator.undisturbedResult());
        assertThat(simulator.repeats()).isOne();
        assertThat(simulator.starts()).hasSize(result.at("/evaluations/total").asInt() + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "HUP"})
    void fourRunsInFlightOutliveTheCommandAndAreAttachedToOrCollected(String signal) {
        var simulator = new Simulator(folder, "m");
        simulator.holdFrom(2);
        // Tests that run under nohup would hand down a hangup that is ignored.
        Program first = Program.start(
                "env",
                "--default-signal=HUP",
                "JAVA_OPTS=" + Installation.FIRST_COMPILER_ONLY,
                Installation.home().resolve("bin/sysrel"),
                "run",
                simulator.problem(),
                "--out",
                out(),
                "--workers",
                4);
        simulator.awaitStarts(5);
        Program.start("sh", "-c", "kill -" + signal + " " + first.handle().pid())
                .exitsWith(0);
        first.exit();
        simulator.holdFrom(4);
        Program resumed = sysrel("resume", out(), "--json", "--workers", 4).awaitOutput("running m (2 running");
        assertThat(simulator.starts()).hasSize(5);
        simulator.release();
        JsonNode result = resumed.exitsWith(0).json();
        assertThat(result).isEqualTo(simulator.undisturbedResult());
        assertThat(simulator.starts())
                .doesNotHaveDuplicates()
                .hasSize(result.at("/evaluations/total").asInt());
        assertThat(out().resolve("work")).isEmptyDirectory();
    }

    @Test
    void anInterruptAlsoStopsTheRunsThatAnEarlierProcessLaunched() {
        var simulator = new Simulator(folder, "m");
        simulator.holdFrom(1);
        try (Program killed = sysrel("run", simulator.problem(), "--out", out(), "--workers", 2)) {
            simulator.awaitStarts(2);
        }
        sysrel("resume", out()).awaitOutput("running m").terminate().exitsWith(143);
        assertThat(simulator.anyRunning()).isFalse();
        assertThat(simulator.starts()).hasSize(2);
    }

    @Test
    void outputThatCannotBeWrittenIsAFailureButAClosedPipeIsNot() {
        Path command = Installation.home().resolve("bin/sysrel");
        Path problem = example("four-branch.yaml");
        assertThat(Program.start("sh", "-c", "\"$0\" check \"$1\" > /dev/full", command, problem)
                        .exitsWith(1)
                        .err())
                .contains("could not be written");
        Program.start("bash", "-c", "set -o pipefail; \"$0\" sample \"$1\" -n 1000000 | head -1", command, problem)
                .exitsWith(0);
    }

    @Test
    void aFinishedRunGoesOnWithALargerBudgetButNotWithAnotherProblem() throws IOException {
        var simulator = new Simulator(folder, "m");
        JsonNode first = InProcess.sysrel(
                        "run", simulator.problem(), "--json", "--out", out(), "--set", "analysis.maxEvaluations=7")
                .exitsWith(3)
                .json();
        assertThat(first.get("status").asText()).isEqualTo("budget-exhausted");
        assertThat(InProcess.sysrel("resume", out(), "--set", "inputs.x.mean=1")
                        .exitsWith(2)
                        .err())
                .contains("cannot change inputs");

        JsonNode second = InProcess.sysrel("resume", out(), "--json", "--set", "analysis.maxEvaluations=100")
                .exitsWith(0)
                .json();
        assertThat(simulator.starts())
                .doesNotHaveDuplicates()
                .hasSize(second.at("/evaluations/total").asInt());

        Files.writeString(
                simulator.problem(),
                Files.readString(simulator.problem()).replace("outputs:", "version: v2, outputs:"));
        assertThat(InProcess.sysrel("resume", out()).exitsWith(2).err()).contains("models.m.version changed");
    }

    @Test
    void aBrokenSimulatorStopsTheRunWithItsOwnWordsAndCanBeMended() throws IOException {
        var simulator = new Simulator(folder, "m");
        simulator.setBroken(true);
        assertThat(InProcess.sysrel("run", simulator.problem(), "--out", out())
                        .exitsWith(1)
                        .out())
                .contains("all failed", "licence server not found");
        simulator.setBroken(false);
        assertThat(InProcess.sysrel("resume", out(), "--json")
                        .exitsWith(0)
                        .json()
                        .at("/evaluations/failed")
                        .asInt())
                .isZero();
    }

    @Test
    void aSimulatorThatCrashesBeforeFailureGivesAWarningAndAnIntervalThatHolds() throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models:
                  m:
                    type: command
                    command: [awk, "-F[:}]", '{ if ($2 > 2.5) exit 1; printf "{\\"g\\": %.17g}", 3 - $2 }']
                    inputs: [x]
                    outputs: [g]
                limitStates: {margin: m.g}
                """);
        JsonNode result = sysrel(Map.of("LC_ALL", "C"), "run", problem, "--json", "--out", out())
                .json();
        assertThat(result.at("/evaluations/failed").asInt()).isPositive();
        assertThat(result.get("warnings").toString()).contains("runs of m failed");
        assertThat(1.35e-3)
                .isBetween(
                        result.at("/pfInterval/0").asDouble(),
                        result.at("/pfInterval/1").asDouble());
    }

    @Test
    void crashesWithNoFailureNeverHaveTheHeadlineThatNoneWasFound() throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: formula, inputs: [x], outputs: {y: 2 + x^2 + 0*sqrt(3 - x)}}}
                limitStates: {g: m.y}
                """);
        JsonNode result = InProcess.sysrel("run", problem, "--json", "--out", out())
                .exitsWith(3)
                .json();
        assertThat(result.get("status").asText()).isEqualTo("inconclusive");
        assertThat(result.at("/blackBoxes/m/tested/tails").asDouble()).isBetween(0.0, 3.0);
        assertThat(result.at("/blackBoxes/m/outputs/y/form").asText()).isEqualTo("smooth");
        assertThat(Files.readString(out().resolve("report.html")))
                .contains("the system may fail there", "How far the simulators were tested")
                .doesNotContain("No failure was found");
    }

    @Test
    void repeatsGiveEachSeedAndTheMedians() throws IOException {
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                limitStates: {g: 2 - x}
                """);
        JsonNode repeats = InProcess.sysrel("run", problem, "--json", "--repeat", 3, "--seed", 5, "--out", out())
                .exitsWith(0)
                .json();
        assertThat(repeats.get("runs").findValuesAsText("seed")).containsExactly("5", "6", "7");
        List<Double> sorted = repeats.get("runs")
                .valueStream()
                .map(run -> run.get("pf").asDouble())
                .sorted()
                .toList();
        assertThat(repeats.at("/median/pf").asDouble()).isEqualTo(sorted.get(1));
        assertThat(InProcess.sysrel("resume", out(), "--json").exitsWith(0).json())
                .isEqualTo(repeats);
    }

    @Test
    void aRemoteModelIsSentToThePipelineBeforeAnythingIsWritten() {
        Program run = sysrel("run", example("simulators/kafka/bracket.yaml"), "--out", out());
        assertThat(run.exitsWith(2).err()).contains("needs the pipeline").doesNotContain("Exception");
        assertThat(out()).doesNotExist();
    }
}

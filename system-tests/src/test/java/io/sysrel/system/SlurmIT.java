package io.sysrel.system;

import static io.sysrel.system.fixture.Installation.sysrel;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.format.Json;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.InProcess;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Simulator;
import io.sysrel.system.fixture.Slurm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code launcher: slurm} against a real cluster of one node. */
@Order(5)
class SlurmIT {
    private static final String ACTIVE = "PENDING,RUNNING,COMPLETING";

    private static Slurm slurm;

    @TempDir
    Path folder;

    @BeforeAll
    static void startCluster() throws IOException {
        slurm = new Slurm();
    }

    @AfterAll
    static void stopCluster() {
        if (slurm != null) {
            slurm.close();
        }
    }

    private Simulator simulator(String model, String keys) throws IOException {
        var simulator = new Simulator(folder, model);
        Files.writeString(
                simulator.problem(),
                Files.readString(simulator.problem())
                        .replace(
                                "outputs: [g]",
                                "outputs: [g], launcher: {type: slurm, options: [--time=10, --job-name=mine]}" + keys)
                        .replace("cov:", "batch: 4, cov:"));
        return simulator;
    }

    private Path out() {
        return folder.resolve("it's a $run %j");
    }

    private Program run(Simulator simulator, int budget) {
        return sysrel(
                slurm.environment(),
                "run",
                simulator.problem(),
                "--json",
                "--workers",
                4,
                "--out",
                out(),
                "--set",
                "analysis.maxEvaluations=" + budget);
    }

    private Program resume() {
        return sysrel(slurm.environment(), "resume", out(), "--json", "--workers", 4);
    }

    private void awaitJobs(int count, String states) {
        Await.until(
                count + " jobs are " + states, () -> slurm.jobs(folder, states).size() == count);
    }

    @Test
    void aStudyConvergesAndAKillSubmitsNoJobTwice() throws IOException {
        Simulator simulator = simulator("m", "");
        simulator.holdFrom(2);
        try (Program killed = run(simulator, 100)) {
            simulator.awaitStarts(5);
        }
        simulator.holdFrom(4);
        awaitJobs(2, "RUNNING");
        Program resumed = resume().awaitOutput("running m");
        simulator.release();
        JsonNode result = resumed.exitsWith(0).json();
        assertThat(slurm.jobs(folder, "all"))
                .hasSize(result.at("/evaluations/total").asInt());
        assertThat(simulator.repeats()).isZero();
        assertThat(result)
                .isEqualTo(InProcess.sysrel(
                                "run",
                                simulator.problem(),
                                "--json",
                                "--out",
                                folder.resolve("local"),
                                "--set",
                                "models.m.launcher=local")
                        .json());
    }

    @Test
    void aJobAtItsTimeLimitHasFailedButOneThatIsPreemptedOrLosesItsNodeIsRunAgain() throws IOException {
        Simulator simulator = simulator("m", "");
        simulator.holdFrom(1);
        Program study = run(simulator, 5);
        simulator.awaitStarts(4);
        slurm.run("sbatch", "--partition=urgent", "--ntasks=4", "--output=/dev/null", "--wrap=true");
        simulator.awaitStarts(8);
        assertThat(slurm.jobs(folder, "PREEMPTED")).hasSize(4);
        slurm.run("scontrol", "update", "NodeName=localhost", "State=DOWN", "Reason=test");
        slurm.run("scontrol", "update", "NodeName=localhost", "State=RESUME");
        simulator.awaitStarts(12);
        assertThat(slurm.jobs(folder, "NODE_FAIL")).hasSize(4);
        slurm.run("scontrol", "update", "JobId=" + slurm.jobs(folder, "RUNNING").get(0), "EndTime=now+2");
        awaitJobs(1, "TIMEOUT");
        simulator.release();
        JsonNode result = study.json();
        assertThat(result.at("/evaluations/failed").asInt()).isOne();
        assertThat(result.get("warnings").toString()).contains("Slurm ended the job at its time limit");
    }

    @Test
    void timeInTheQueueIsNoTimeoutAndAControllerThatIsAwayIsNoCrash() throws IOException {
        Simulator simulator = simulator("m", ", timeout: 4");
        slurm.withoutController(() -> assertThat(run(simulator, 5).exitsWith(1).out())
                .contains("Unable to contact slurm controller")
                .containsPattern("\"failed\" ?: 0"));
        slurm.run("scontrol", "update", "PartitionName=debug", "State=DOWN");
        Program study = resume();
        awaitJobs(4, "PENDING");
        study.awaitOutput(
                "waiting for the cluster to run m (4 pending, 1 queued): it is in Slurm's queue, for the reason Partition");
        Await.pause(Duration.ofSeconds(6));
        slurm.run("scontrol", "update", "PartitionName=debug", "State=UP");
        JsonNode result = study.json();
        assertThat(result.at("/evaluations/total").asInt()).isEqualTo(5);
        assertThat(result.at("/evaluations/failed").asInt()).isZero();
    }

    @Test
    void anInterruptAndACancellationLeaveNoJobBehind() throws IOException {
        Simulator simulator = simulator("batched", "");
        simulator.holdFrom(1);
        Program study = run(simulator, 100);
        simulator.awaitStarts(4);
        study.terminate().exitsWith(143);
        awaitJobs(0, ACTIVE);

        Pipeline pipeline = Pipeline.shared();
        try (Program worker = sysrel(
                slurm.environment(),
                "worker",
                simulator.problem(),
                "--bootstrap",
                pipeline.broker().address(),
                "--slots",
                5,
                "--work",
                folder.resolve("work"))) {
            String id = pipeline.client("submit", simulator.problem())
                    .exitsWith(0)
                    .out()
                    .strip();
            awaitJobs(5, ACTIVE);
            pipeline.client("cancel", id).exitsWith(0);
            awaitJobs(0, ACTIVE);
        }
        assertThat(slurm.jobs(folder, "CANCELLED")).hasSize(9);
        assertThat(simulator.anyRunning()).isFalse();
    }

    @Test
    void aBusyControllerIsWaitedForAndTheJobStaysOnThisClusterWithNoneOfOurSettings() throws IOException {
        Path sbatch =
                Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("sbatch"), """
                #!/bin/sh
                if mkdir "$0.limit" 2> /dev/null; then echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2; exit 1; fi
                PATH=${PATH#*:} sbatch "$@" || exit
                echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
                exit 1
                """);
        assertThat(sbatch.toFile().setExecutable(true)).isTrue();
        Files.writeString(
                folder.resolve("solve.sh"), "echo \"{\\\"y\\\": $THEIRS$KAFKA_SSL_KEY_PASSWORD$JAVA_TOOL_OPTIONS}\"");
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [sh, solve.sh], inputs: [x], outputs: [y], launcher: slurm}}
                limitStates: {g: m.y}
                """);
        Map<String, String> environment = new HashMap<>(slurm.environment());
        environment.putAll(Map.of(
                "PATH", sbatch.getParent() + ":" + System.getenv("PATH"),
                "SBATCH_CLUSTERS", "other",
                "KAFKA_SSL_KEY_PASSWORD", "secret",
                "JAVA_TOOL_OPTIONS", "-Xmx192m",
                "THEIRS", "42"));
        Path trials = Installation.home().resolveSibling("runs");
        int before = slurm.jobs(trials, "all").size();
        assertThat(sysrel(environment, "check", problem, "--evaluate")
                        .exitsWith(0)
                        .out())
                .contains("y = 42");
        assertThat(slurm.jobs(trials, "all")).hasSize(before + 1);
    }

    @Test
    void usersTextStaysTextInTheJobScript() throws IOException {
        String text = "it's $(touch pwned) `id` \\n\n#SBATCH --wait\n\"; ä *";
        Files.writeString(folder.resolve("expected"), text);
        Files.writeString(folder.resolve("compare.sh"), "printf %s \"$1\" | cmp - \"$2\" && echo '{\"y\": 42}'");
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [sh, compare.sh, %s, expected], inputs: [x], outputs: [y], launcher: slurm}}
                limitStates: {g: m.y}
                """.formatted(Json.pretty(text)));
        assertThat(sysrel(slurm.environment(), "check", problem, "--evaluate")
                        .exitsWith(0)
                        .out())
                .contains("as a Slurm job", "y = 42");
    }
}

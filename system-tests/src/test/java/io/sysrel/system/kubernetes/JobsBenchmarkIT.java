package io.sysrel.system.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** What a Job costs beyond its solver, which here takes no time. Prints the figures of docs/benchmarks.md. */
@Tag("benchmark")
@Isolated
class JobsBenchmarkIT {
    private static final int MANY = 200;
    private static final String POLL = "get jobs.batch,pods";

    @TempDir
    Path folder;

    private JobSpace space;

    /** Puts a {@code kubectl} first on the PATH that logs the start and the end of each call. */
    @BeforeEach
    void logCalls(TestInfo test) throws IOException {
        space = new JobSpace(
                "benchmark-" + Integer.toHexString(test.getDisplayName().hashCode()));
        Path spy =
                Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("kubectl"), """
                #!/bin/sh
                echo "start $1 $2" >> "${0%/bin/*}/calls"
                PATH=${PATH#*:} kubectl "$@"
                status=$?
                echo "end $1 $2" >> "${0%/bin/*}/calls"
                exit $status
                """);
        assertThat(spy.toFile().setExecutable(true)).isTrue();
        space.environment.put("PATH", spy.getParent() + ":" + System.getenv("PATH"));
        Files.writeString(folder.resolve("solve.sh"), """
                echo >> "$1/starts"
                while [ -e "$1/gate" ]; do sleep 2; done
                sed 's/"x"/"y"/'
                """);
    }

    /** A study that ends after its first runs, which are all asked for at once: five of each model. */
    private Program study(int runs, int workers, String launcher) throws IOException {
        StringBuilder models = new StringBuilder();
        StringBuilder margin = new StringBuilder("3 * " + runs / 5);
        for (int k = 0; k < runs / 5; k++) {
            models.append(
                    "  m%d: {type: command, command: [sh, solve.sh, '%s'], inputs: [x, z], outputs: [y], launcher: %s}\n"
                            .formatted(k, folder, launcher));
            margin.append(" - m" + k + ".y");
        }
        Path problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}, z: {distribution: normal, mean: 0, std: 1}}
                models:
                %slimitStates: {g: %s}
                analysis: {maxEvaluations: %d}
                """.formatted(models, margin, runs));
        return space.sysrel(
                "run", problem, "--json", "--workers", workers, "--out", Files.createTempDirectory(folder, "run"));
    }

    private Program byJobs(int runs, int workers) throws IOException {
        return study(runs, workers, "{type: kubernetes, image: solver}");
    }

    private static double seconds(Program study, int runs) {
        long start = System.nanoTime();
        assertThat(study.json().at("/evaluations/total").asInt()).isEqualTo(runs);
        assertThat(study.json().at("/evaluations/failed").asInt()).isZero();
        return (System.nanoTime() - start) / 1e9;
    }

    private List<String> calls() throws IOException {
        return Files.readAllLines(folder.resolve("calls"));
    }

    private void overhead(int runs, int workers) throws IOException {
        Installation.home();
        double local = seconds(study(runs, workers, "local"), runs);
        double jobs = seconds(byJobs(runs, workers), runs);
        Map<String, Long> counts = calls().stream()
                .filter(call -> call.startsWith("start"))
                .collect(Collectors.groupingBy(call -> call.split(" ", -1)[1], TreeMap::new, Collectors.counting()));
        System.out.printf(
                Locale.ROOT,
                "%d runs, %d at once: %.1f s locally, %.1f s as Jobs, %.2f s more for each; calls of kubectl: %s%n",
                runs,
                workers,
                local,
                jobs,
                (jobs - local) / runs,
                counts);
        space.awaitEmpty();
    }

    @Test
    void oneRunAtATime() throws IOException {
        overhead(20, 1);
    }

    @Test
    void manyRunsAtOnce() throws IOException {
        overhead(MANY, MANY);
    }

    @Test
    void manyJobsInFlightCostOnePollAtATime() throws IOException {
        Path gate = Files.createFile(folder.resolve("gate"));
        Program study = byJobs(MANY, MANY);
        Await.until(
                "all are running",
                () -> Files.readAllLines(folder.resolve("starts")).size() == MANY);
        Await.pause(Duration.ofSeconds(45));
        int before = calls().size();
        Await.pause(Duration.ofMinutes(1));
        List<String> quiet = calls().stream().skip(before).toList();
        Files.delete(gate);
        seconds(study, MANY);
        assertThat(Files.readAllLines(folder.resolve("starts"))).hasSize(MANY);
        assertThat(quiet).allMatch(call -> call.endsWith(POLL));
        List<String> polls =
                calls().stream().filter(call -> call.endsWith(POLL)).toList();
        for (int k = 0; k < polls.size(); k++) {
            assertThat(polls.get(k))
                    .as("no poll starts before the last has ended")
                    .startsWith(k % 2 == 0 ? "start" : "end");
        }
        System.out.printf(
                "%d Jobs in flight: %d polls in a quiet minute, %d in all%n", MANY, quiet.size() / 2, polls.size() / 2);
        space.awaitEmpty();
    }
}

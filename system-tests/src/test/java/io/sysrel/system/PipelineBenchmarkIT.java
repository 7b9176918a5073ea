package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import io.sysrel.system.fixture.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Prints the pipeline's figures for docs/benchmarks.md. Times are read from the journal. Linux only, for /proc. */
@Tag("benchmark")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Isolated
class PipelineBenchmarkIT {
    private final Pipeline pipeline = Pipeline.shared();
    private final Api api = pipeline.api();

    private String submitFourBranch(int seed) {
        try {
            return api.submit(Files.readString(Installation.example("four-branch.yaml"))
                    .replace("{learn:", "{seed: " + seed + ", learn:"));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    @Order(1)
    void twentyStudiesAtOnce() throws IOException {
        long start = System.nanoTime();
        List<String> ids =
                IntStream.rangeClosed(1, 20).mapToObj(this::submitFourBranch).toList();
        assertThat(ids.stream().map(id -> api.awaitResult(id).get("status").asText()))
                .containsOnly("converged");
        report("20 four-branch studies at once, on cold services: %.1f s".formatted((System.nanoTime() - start) / 1e9));
        for (String name :
                Stream.concat(Pipeline.SERVICES.stream(), Stream.of("broker")).toList()) {
            String peak = Files.readAllLines(Path.of("/proc/" + pipeline.pid(name) + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .findFirst()
                    .orElseThrow();
            report("%s: peak resident memory %d MB".formatted(name, Long.parseLong(peak.replaceAll("\\D", "")) / 1024));
        }
        int bytes = pipeline.broker().values("sysrel.studies.journal").stream()
                .mapToInt(String::length)
                .sum();
        report("journal: %d kB a study".formatted(bytes / ids.size() / 1000));
    }

    /** All of an iteration's time but the three steps' own: the hops, the journal, the decision and a formula's run. */
    @Test
    @Order(2)
    void messagingPerIteration() {
        List<Double> overheads = new ArrayList<>();
        for (int seed = 1; seed <= 7; seed++) {
            double computed = secondsInSteps();
            String id = submitFourBranch(seed);
            int iterations = awaitQuietly(id).get("iterations").asInt();
            long first = pipeline.broker()
                    .timedRecords("sysrel.iterations.started", id)
                    .get(0)
                    .at();
            overheads.add((time(id, "finished") - first - 1e3 * (secondsInSteps() - computed)) / iterations);
        }
        overheads.sort(null);
        report("messaging per iteration: median %.0f ms of %s"
                .formatted(overheads.get(3), overheads.stream().map(Math::round).toList()));
    }

    @Test
    @Order(3)
    void eightSlotsAgainstOne(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("slow.sh"), """
                sleep 2
                tr -d ' ' | LC_ALL=C awk -F'[:,}]' '{ printf "{\\"g\\": %.17g}\\n", 8 - $2 - $4 - $6 - $8 - $10 - $12 + 0.1 * $2 * $4 }'
                """);
        Path problem = Files.writeString(folder.resolve("slow.yaml"), """
                inputs: {a: &n {distribution: normal, mean: 0, std: 1}, b: *n, c: *n, d: *n, e: *n, f: *n}
                models: {twoSeconds: {type: command, command: [sh, slow.sh], inputs: [a, b, c, d, e, f], outputs: [g]}}
                limitStates: {margin: twoSeconds.g}
                analysis: {batch: 8}
                """);
        double one = seconds(problem, 1);
        double eight = seconds(problem, 8);
        report("one slot %.1f s, eight slots %.1f s: %.2f times faster".formatted(one, eight, one / eight));
    }

    @Test
    @Order(4)
    void waitBesideAWorkerThatJoins(@TempDir Path folder) {
        var simulator = new Simulator(folder, "held");
        simulator.holdFrom(1);
        pipeline.client("submit", simulator.problem()).exitsWith(0);
        List<Program> workers = new ArrayList<>();
        try {
            for (int joined = 1; joined <= 4; joined++) {
                workers.add(pipeline.worker(simulator.problem(), 1));
                long ready = System.nanoTime();
                simulator.awaitStarts(joined);
                report("worker %d takes a queued job after %.1f s"
                        .formatted(joined, (System.nanoTime() - ready) / 1e9));
            }
        } finally {
            workers.forEach(Program::close);
            simulator.release();
        }
    }

    private double seconds(Path problem, int slots) {
        try (Program worker = pipeline.worker(problem, slots)) {
            Await.pause(Duration.ofSeconds(3));
            String id = pipeline.client("submit", problem).exitsWith(0).out().strip();
            JsonNode result = awaitQuietly(id);
            report("%d slots: %s in %s iterations"
                    .formatted(slots, result.get("evaluations"), result.get("iterations")));
            worker.terminate().exit();
            return (time(id, "finished") - time(id, "opened")) / 1e3;
        }
    }

    /** Through the event stream, since polling would take processor time from what is measured. */
    private JsonNode awaitQuietly(String id) {
        api.get(Api.STUDIES + "/" + id + "/events");
        return api.awaitResult(id);
    }

    private long time(String id, String event) {
        return pipeline.broker()
                .awaitRecord(
                        "sysrel.studies.journal",
                        id,
                        entry -> entry.at("/event/type").asText().equals(event))
                .get("at")
                .asLong();
    }

    private double secondsInSteps() {
        return Stream.of("surrogate-service", "sampler-service")
                .flatMap(name -> pipeline.service(name).get("/q/metrics").body().lines())
                .filter(line -> line.startsWith("sysrel_steps_seconds_sum"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    private static void report(String figure) {
        System.out.println("BENCHMARK " + figure);
    }
}

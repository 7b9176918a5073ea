package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Broker;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Pipeline;
import io.sysrel.system.fixture.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** The pipeline at the sizes that docs/benchmarks.md gives, whose figures this prints. */
@Tag("slow")
@Isolated
class CapacityIT {
    private static final int STUDIES = 2_000;
    private static final String JOURNAL = "sysrel.studies.journal";

    @TempDir
    Path folder;

    private Program up(Api api, Broker broker) {
        return Installation.sysrel(
                        Map.of("JAVA_OPTS", "-Xmx256m"),
                        "up",
                        "--data",
                        folder.resolve("data"),
                        "--port",
                        api.port(),
                        "--kafka-port",
                        broker.port())
                .awaitOutput("ready " + api.url());
    }

    private static long millis(Runnable action) {
        long start = System.nanoTime();
        action.run();
        return (System.nanoTime() - start) / 1_000_000;
    }

    @Test
    void twoThousandFinishedStudiesFitInASmallHeap() throws IOException {
        var api = new Api(Pipeline.PORTS.spare());
        var broker = new Broker(Pipeline.PORTS.spare());
        String fourBranch = Files.readString(Installation.example("four-branch.yaml"));
        String id;
        JsonNode result;
        try (Program up = up(api, broker)) {
            id = api.submit(fourBranch);
            result = api.awaitResult(id);
            broker.awaitRecord(
                    JOURNAL, id, entry -> entry.at("/event/type").asText().equals("announced"));
            List<String> journal = broker.values(JOURNAL);
            // An owner must not act on half a journal, so the copies are made while it stands still.
            Program.whileFrozen(
                    pid(),
                    () -> broker.produceAll(
                            JOURNAL,
                            IntStream.range(1, STUDIES).mapToObj(k -> "copy-" + k),
                            copy -> journal.stream().map(entry -> entry.replace(id, copy))));
            ProcessHandle.of(pid()).orElseThrow().destroyForcibly();
            up.terminate().exit();
        }

        long start = System.nanoTime();
        try (Program up = up(api, broker)) {
            long replay = (System.nanoTime() - start) / 1_000_000_000;
            assertThat(Api.json(api.get(Api.STUDIES + "?limit=50").body())).hasSize(50);
            long page = millis(() -> api.get(Api.STUDIES + "?limit=50"));
            long all = millis(
                    () -> assertThat(Api.json(api.get(Api.STUDIES).body())).hasSize(STUDIES));
            long record = millis(() -> assertThat(
                            Api.json(api.get(Api.STUDIES + "/copy-77/record").body())
                                    .get("result"))
                    .isEqualTo(result));
            assertThat(api.awaitResult(api.submit(fourBranch))).isEqualTo(result);
            assertThat(up.err()).doesNotContain("started again");
            System.out.printf(
                    "BENCHMARK %d studies: up in %d s, a page in %d ms, all in %d ms, a record in %d ms, live heap %d MB%n",
                    STUDIES, replay, page, all, record, liveHeap() >> 20);
            up.terminate().exit();
        }
    }

    private long pid() throws IOException {
        return Long.parseLong(
                Files.readString(folder.resolve("data/run/orchestrator.pid")).strip());
    }

    /** The last line of the histogram has the bytes that survive a full collection. */
    private long liveHeap() throws IOException {
        String histogram = Program.start(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd"), pid(), "GC.class_histogram")
                .exitsWith(0)
                .out()
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    @Test
    void aDesignOfAThousandRunsByAHundredInputsPassesThroughKafka() throws IOException {
        List<String> names = IntStream.range(0, 100).mapToObj(i -> "x" + i).toList();
        double length = Math.sqrt(
                IntStream.range(0, 100).mapToDouble(i -> Math.pow(i + 1, -2)).sum());
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder(String.join(",", names) + ",y\n");
        for (int run = 0; run < 1_000; run++) {
            double plane = 0;
            for (int i = 0; i < names.size(); i++) {
                double x = 1.3 * random.nextGaussian();
                plane += x / (i + 1) / length;
                csv.append(x).append(',');
            }
            csv.append(Math.exp(plane / 10)).append('\n');
        }
        Files.writeString(folder.resolve("runs.csv"), csv);
        Path problem = Files.writeString(folder.resolve("wide.yaml"), """
                inputs: {%s}
                models: {m: {type: formula, inputs: %s, outputs: {y: exp((%s)/10)}, data: runs.csv}}
                limitStates: {g: exp(0.3) - m.y}
                analysis: {batch: 8}
                """.formatted(
                        names.stream()
                                .map(x -> x + ": {distribution: normal, mean: 0, std: 1}")
                                .collect(Collectors.joining(", ")),
                        names,
                        IntStream.range(0, 100)
                                .mapToObj(i -> 1 / (length * (i + 1)) + "*x" + i)
                                .collect(Collectors.joining(" + "))));

        Pipeline pipeline = Pipeline.shared();
        String id = pipeline.client("submit", problem).exitsWith(0).out().strip();
        long time = millis(() -> pipeline.installedClient("watch", id).exitsWith(0));
        JsonNode result = pipeline.api().awaitResult(id);

        assertThat(1.349898e-3)
                .isBetween(
                        result.at("/pfInterval/0").asDouble(),
                        result.at("/pfInterval/1").asDouble());
        assertThat(pipeline.broker().records("sysrel.surrogates.fitted", id))
                .isNotEmpty()
                .allMatch(record -> record.get("type").asText().equals("message-part"));
        System.out.printf(
                "BENCHMARK 1,000 runs by 100 inputs: %s more runs in %s iterations, %d s, Pf %s%n",
                result.at("/evaluations/total"), result.get("iterations"), time / 1000, result.get("pf"));
    }
}

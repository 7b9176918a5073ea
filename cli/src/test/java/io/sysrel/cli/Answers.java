package io.sysrel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Runs problems through the command in a folder, and reads their results. */
record Answers(Path folder) {
    static final Path DESIGN = Path.of(System.getProperty("sysrel.root"), "benchmarks/problems/design");

    static JsonNode json(String text) {
        return Json.read(text.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }

    static double tail(double beta) {
        return NormalDistribution.of(0, 1).survivalProbability(beta);
    }

    static double density(double beta) {
        return NormalDistribution.of(0, 1).density(beta);
    }

    static void assertHolds(JsonNode interval, double value) {
        assertThat(value).isBetween(interval.get(0).asDouble(), interval.get(1).asDouble());
    }

    Path file(String problem) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "problem", ".yaml"), problem);
    }

    /** The folder of the latest run. */
    Path out() {
        return folder.resolve("run");
    }

    JsonNode of(String problem, String... settings) throws IOException {
        return of(0, file(problem), settings);
    }

    JsonNode of(int status, Path problem, String... settings) throws IOException {
        if (Files.exists(out())) {
            Files.move(out(), Files.createTempDirectory(folder, "earlier").resolve("run"));
        }
        Cli.sysrel(
                status,
                Stream.concat(
                                Stream.of("run", problem, "--out", out()),
                                Stream.of(settings).map(setting -> "--set=" + setting))
                        .toArray());
        return result();
    }

    /** The stored result, which must also come through whole as the pipeline's clients read it. */
    JsonNode result() throws IOException {
        String text = read("result.json");
        Result asRead = Json.read(text.getBytes(StandardCharsets.UTF_8), Result.class);
        assertThat(json(Json.pretty(asRead))).isEqualTo(json(text));
        return json(text);
    }

    String read(String file) throws IOException {
        return Files.readString(out().resolve(file));
    }
}

package io.sysrel.worker.model.umbridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.model.UmBridgeModel;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Outcome;
import io.sysrel.worker.model.Script;
import io.sysrel.worker.model.run.Custody;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a server that answers as the protocol says, and misbehaves as the reference servers do. */
class UmBridgeModelTest {

    private HttpServer server;
    private volatile JsonNode request;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/InputSizes", exchange -> answer(exchange, 200, "{\"inputSizes\": [1, 2]}"));
        server.createContext("/Evaluate", exchange -> {
            request = Json.mapper().readTree(exchange.getRequestBody());
            switch (request.at("/input/0/0").asInt()) {
                case 1 -> answer(exchange, 200, "{\"output\": [[4.5], [6]]}");
                case 2 -> answer(exchange, 200, "{\"output\": [[null, 6]]}");
                case 3 -> answer(exchange, 400, "{\"error\": {\"type\": \"InvalidInput\", \"message\": \"too big\"}}");
                case 4 -> {
                    exchange.getResponseHeaders().add("EXCEPTION_WHAT", "singular matrix");
                    answer(exchange, 500, "");
                }
                case 5 -> answer(exchange, 200, "{\"output\": [[1]]}");
                case 6 -> answer(exchange, 503, "no healthy upstream");
                default -> exchange.close();
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    static void answer(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, body.isEmpty() ? -1 : body.length());
        exchange.getResponseBody().write(body.getBytes(UTF_8));
        exchange.close();
    }

    private Outcome run(double first) throws InterruptedException {
        return Outcome.of(() -> runner().runAt(new double[] {first, 2.0, 3.0}, "run", Custody.none()));
    }

    private ModelRunner runner() {
        var model = new UmBridgeModel(
                "http://127.0.0.1:" + server.getAddress().getPort() + "/",
                "forward",
                List.of("a", "b", "c"),
                List.of("p", "q"),
                Json.mapper().createObjectNode().put("level", 2),
                null,
                0,
                false,
                "1",
                false,
                null,
                null,
                null);
        return Script.runner(model, Path.of("unused"));
    }

    @Test
    void inputsAreCutIntoTheServersVectors() throws InterruptedException {
        assertThat(run(1)).isEqualTo(new Outcome.Completed(Map.of("p", 4.5, "q", 6.0)));
        assertThat(request).hasToString("{\"name\":\"forward\",\"config\":{\"level\":2},\"input\":[[1.0],[2.0,3.0]]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2 | the output p is 'null'
            3 | InvalidInput: 'too big'
            4 | 500: 'singular matrix'
            5 | gave 1 values
            """)
    void failuresCarryTheServersWords(int behaviour, String message) throws InterruptedException {
        assertThat(((Outcome.Failed) run(behaviour)).error()).contains(message);
    }

    @Test
    void aServerThatLosesItsModelInMidStudyIsAnOutage() throws InterruptedException {
        ModelRunner runner = runner();
        double[] point = {1, 2, 3};
        assertThat(Outcome.of(() -> runner.runAt(point, "run", Custody.none()))).isInstanceOf(Outcome.Completed.class);
        server.removeContext("/InputSizes");
        server.removeContext("/Evaluate");
        assertThat(Outcome.of(() -> runner.runAt(point, "run", Custody.none())))
                .isInstanceOf(Outcome.Unavailable.class);
    }

    @Test
    void anOutageIsNoFailedRun() throws InterruptedException {
        assertThat(((Outcome.Unavailable) run(6)).error()).contains("503: 'no healthy upstream'");
        assertThat(((Outcome.Unavailable) run(7)).error()).contains("no answer from the UM-Bridge server");
        server.removeContext("/InputSizes");
        assertThat(((Outcome.Unavailable) run(1)).error()).contains("InputSizes answered 404");
        server.stop(0);
        assertThat(((Outcome.Unavailable) run(1)).error()).contains("no answer from the UM-Bridge server");
    }

    @Test
    void aListTakesItsLengthOfTheServersValues(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(
                folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: umbridge, url: 'http://127.0.0.1:%d', inputs: [a, b, c], outputs: ['y[2]']}}
                limitStates: {g: 'max(m(x, 2, 3).y)'}
                """.formatted(server.getAddress().getPort()));
        try (ModelRunner runner =
                Script.runner(ProblemReader.read(file, List.of()).model("m"), folder)) {
            assertThat(Outcome.of(() -> runner.runAt(new double[] {1.0, 2.0, 3.0}, "run", Custody.none())))
                    .isEqualTo(new Outcome.Completed(Map.of("y[1]", 4.5, "y[2]", 6.0)));
        }
    }
}

package io.sysrel.worker.model.umbridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.model.UmBridgeModel;
import io.sysrel.worker.model.Outcome;
import io.sysrel.worker.model.Script;
import io.sysrel.worker.model.run.Custody;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The reference C++ server copies an exception's text into a header as it is, so this server writes its own bytes. */
@Timeout(20)
class ExceptionHeaderTest {

    static Stream<Arguments> exceptions() {
        return Stream.of(
                Arguments.of("\033[31msingular\033[0m matrix\007", "'singular matrix'"),
                Arguments.of(
                        "no convergence\nin step 4\nError: pivot 0", "'no convergence | in step 4 | Error: pivot 0'"),
                Arguments.of("no convergence\r\n\r\n  at solve()\n", "'no convergence'"),
                Arguments.of("Träger\tbuckled\n", "buckled'"));
    }

    @ParameterizedTest
    @MethodSource("exceptions")
    void anyTextIsAFailedRunWithItsMessage(String text, String message) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            CompletableFuture<List<Socket>> served = CompletableFuture.supplyAsync(() -> List.of(
                    answer(server, "200 OK\r\nContent-Length: 19\r\n\r\n{\"inputSizes\": [1]}"),
                    answer(
                            server,
                            "500 Internal Server Error\r\nEXCEPTION_WHAT: " + text
                                    + "\r\nContent-Length: 0\r\nKeep-Alive: timeout=5\r\n\r\n")));
            var model = new UmBridgeModel(
                    "http://127.0.0.1:" + server.getLocalPort(),
                    "forward",
                    List.of("x"),
                    List.of("y"),
                    Json.mapper().createObjectNode(),
                    null,
                    0,
                    false,
                    "1",
                    false,
                    null,
                    null,
                    null);
            assertThat(Script.failure(Outcome.of(() ->
                            Script.runner(model, Path.of("unused")).runAt(new double[] {1.0}, "run", Custody.none()))))
                    .startsWith("Evaluate answered 500: ")
                    .endsWith(message);
            for (Socket socket : served.get()) {
                socket.close();
            }
        }
    }

    /** Leaves the connection open, as a server that keeps it alive does. */
    private static Socket answer(ServerSocket server, String reply) {
        try {
            Socket socket = server.accept();
            for (int depth = 0, next = 0; next >= 0 && !(next == '}' && depth == 0); ) {
                next = socket.getInputStream().read();
                depth += next == '{' ? 1 : next == '}' ? -1 : 0;
            }
            socket.getOutputStream().write(("HTTP/1.1 " + reply).getBytes(StandardCharsets.UTF_8));
            return socket;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

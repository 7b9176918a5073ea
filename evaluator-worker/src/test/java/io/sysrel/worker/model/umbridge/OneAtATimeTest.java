package io.sysrel.worker.model.umbridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.model.UmBridgeModel;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Outcome;
import io.sysrel.worker.model.Script;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a server that, like the reference ones, goes on with a run whose client has left. An input is seconds to sleep. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
class OneAtATimeTest {
    private static final double TIMEOUT = 1.5;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicInteger mostAtOnce = new AtomicInteger();
    private HttpServer server;

    private ModelRunner serve(int atOnce, boolean declaredParallel) throws IOException {
        Semaphore solver = new Semaphore(atOnce);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.setExecutor(threads);
        server.createContext(
                "/InputSizes", exchange -> UmBridgeModelTest.answer(exchange, 200, "{\"inputSizes\": [1]}"));
        server.createContext("/Evaluate", exchange -> {
            double seconds = Json.mapper()
                    .readTree(exchange.getRequestBody())
                    .at("/input/0/0")
                    .asDouble();
            solver.acquireUninterruptibly();
            try {
                mostAtOnce.accumulateAndGet(running.incrementAndGet(), Math::max);
                Thread.sleep((long) (seconds * 1000));
                UmBridgeModelTest.answer(exchange, 200, "{\"output\": [[1]]}");
            } catch (InterruptedException stopped) {
                exchange.close();
            } finally {
                running.decrementAndGet();
                solver.release();
            }
        });
        server.start();
        return Script.runner(
                new UmBridgeModel(
                        "http://127.0.0.1:" + server.getAddress().getPort(),
                        "forward",
                        List.of("x"),
                        List.of("y"),
                        Json.mapper().createObjectNode(),
                        TIMEOUT,
                        0,
                        declaredParallel,
                        "1",
                        false,
                        null,
                        null,
                        null),
                Path.of("unused"));
    }

    @AfterEach
    void stop() {
        if (server != null) {
            server.stop(0);
        }
        threads.shutdownNow();
    }

    /** The inputs of the runs that did not complete, each of which has timed out. */
    private List<Double> timedOut(ModelRunner runner, int workers, Double... sleeps) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        List<Future<Outcome>> outcomes = Stream.of(sleeps)
                .map(sleep ->
                        pool.submit(() -> Outcome.of(() -> runner.runAt(new double[] {sleep}, "run", Custody.none()))))
                .toList();
        pool.shutdown();
        List<Double> failed = new ArrayList<>();
        for (int k = 0; k < sleeps.length; k++) {
            if (!(outcomes.get(k).get() instanceof Outcome.Completed)) {
                assertThat(outcomes.get(k).get()).isEqualTo(new Outcome.Failed("timed out after 1.5 s"));
                failed.add(sleeps[k]);
            }
        }
        return failed;
    }

    @Test
    void waitingForOtherRunsDoesNotCount() throws Exception {
        assertThat(timedOut(serve(1, false), 6, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void aHungRunTakesNoOtherWithIt(int workers) throws Exception {
        assertThat(timedOut(serve(1, false), workers, 0.1, 4.0, 0.1, 0.1, 0.1, 0.1))
                .containsExactly(4.0);
    }

    @Test
    void aServerThatRunsSeveralAtOnceStillDoesAndARunThatHangsThereTimesOut() throws Exception {
        ModelRunner runner = serve(10, false);
        assertThat(timedOut(runner, 4, 600.0, 0.5, 0.5, 0.5)).containsExactly(600.0);
        assertThat(mostAtOnce.get()).isGreaterThan(2);
        // It has now answered while a hung run went on, so two that hang together are not taken to be waiting.
        assertThat(timedOut(runner, 3, 601.0, 602.0, 0.1)).containsExactly(601.0, 602.0);
    }

    @Test
    void sayingThatItIsParallelNeedsNoSuchProof() throws Exception {
        assertThat(timedOut(serve(10, true), 2, 601.0, 602.0)).hasSize(2);
    }

    @Test
    void behindARunThatNeverEndsTheServerIsUnavailable() {
        ServerClock clock = new ServerClock(Duration.ZERO);
        assertThatThrownBy(() -> clock.await(new CompletableFuture<>(), 0.1, false))
                .isInstanceOf(RunFailure.class);
        assertThatThrownBy(() -> clock.await(new CompletableFuture<>(), 0.1, false))
                .isInstanceOf(Outage.class)
                .hasMessageContaining("waiting behind");
    }
}

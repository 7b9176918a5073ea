package io.sysrel.cli.bridge;

import io.sysrel.protocol.inspection.OutputShape;
import io.sysrel.protocol.model.FunctionModel;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import io.sysrel.worker.model.run.WorkFolder;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Has Python run its functions, and matches the answers to the calls. */
final class Calls implements Functions {
    private final Channel channel;
    private final AtomicLong count = new AtomicLong();
    private final Map<Long, CompletableFuture<Request.Answer>> open = new ConcurrentHashMap<>();

    Calls(Channel channel) {
        this.channel = channel;
    }

    /** An answer to a call that has been abandoned is dropped. */
    void receive(Request.Answer answer) {
        Optional.ofNullable(open.get(answer.call())).ifPresent(call -> call.complete(answer));
    }

    @Override
    public Simulator simulator(String name, FunctionModel model) {
        List<OutputShape> outputs = OutputShape.of(model.outputNames());
        return (inputs, runName, custody) -> {
            Request.Answer answer = await(
                    new Reply.Call(count.incrementAndGet(), name, inputs, outputs, model.timeout() != null),
                    model.timeout());
            if (answer.unavailable()) {
                throw new Outage(answer.error());
            }
            return Optional.ofNullable(answer.outputs())
                    .orElseThrow(() -> new RunFailure(WorkFolder.printable(answer.error())));
        };
    }

    private Request.Answer await(Reply.Call call, @Nullable Double timeout) throws RunFailure, InterruptedException {
        var answer = new CompletableFuture<Request.Answer>();
        open.put(call.call(), answer);
        try {
            channel.send(call);
            return timeout == null ? answer.get() : answer.get((long) (timeout * 1e3), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw RunFailure.timedOut(Objects.requireNonNull(timeout));
        } catch (ExecutionException never) {
            throw new IllegalStateException(never);
        } finally {
            open.remove(call.call());
            if (!answer.isDone()) {
                channel.send(new Reply.Abandon(call.call()));
            }
        }
    }
}

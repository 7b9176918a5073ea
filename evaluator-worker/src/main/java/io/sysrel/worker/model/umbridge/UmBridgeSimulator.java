package io.sysrel.worker.model.umbridge;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.model.UmBridgeModel;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A client of UM-Bridge 1.0. The model's inputs and outputs are the server's vectors laid end to end. */
public final class UmBridgeSimulator implements Simulator {
    /** What a proxy or load balancer answers for a server that is overloaded or gone. */
    private static final Set<Integer> AWAY = Set.of(429, 502, 503, 504);

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private final UmBridgeModel model;
    private final String server;
    private final ServerClock clock;

    /** Asked for once, since a busy server may keep even this question waiting; and again after an error. */
    private @Nullable CompletableFuture<Reply> sizes;

    public UmBridgeSimulator(UmBridgeModel model) {
        this.model = model;
        URI url = URI.create(model.url());
        server = url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
        clock = ServerClock.of(server);
    }

    @Override
    public double[] attempt(Map<String, ArgumentValue> inputs, String runName, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        try {
            ObjectNode request = request();
            ArrayNode vectors = request.putArray("input");
            Iterator<ArgumentValue> values = inputs.values().iterator();
            for (JsonNode size : inputSizes()) {
                ArrayNode vector = vectors.addArray();
                for (int k = 0; k < size.asInt(); k++) {
                    vector.addPOJO(values.next());
                }
            }
            CompletableFuture<Reply> reply = post("Evaluate", request);
            clock.await(reply, model.timeout(), model.parallel());
            return outputs(evaluated(reply));
        } catch (Outage e) {
            forgetSizes();
            throw e;
        }
    }

    /** A bare HTTP error may come from a proxy or from another program on the port, so the model must still be there. */
    private JsonNode evaluated(CompletableFuture<Reply> pending) throws RunFailure, Outage, InterruptedException {
        try {
            return content("Evaluate", pending);
        } catch (RunFailure e) {
            if (pending.join().exception() == null) {
                forgetSizes();
                var unused = inputSizes();
            }
            throw e;
        }
    }

    private ObjectNode request() {
        ObjectNode request = JSON.createObjectNode().put("name", model.model());
        return request.set("config", model.config());
    }

    private synchronized CompletableFuture<Reply> askSizes() {
        if (sizes == null) {
            Double timeout = model.timeout();
            CompletableFuture<Reply> reply = post("InputSizes", request());
            sizes = timeout == null
                    ? reply
                    : reply.orTimeout((long) (clock.patience(timeout) * 1000), TimeUnit.MILLISECONDS);
        }
        return sizes;
    }

    private synchronized void forgetSizes() {
        sizes = null;
    }

    private JsonNode inputSizes() throws Outage, InterruptedException {
        JsonNode given;
        try {
            given = content("InputSizes", askSizes()).path("inputSizes");
        } catch (RunFailure e) {
            // The question holds no point, so no point is to blame.
            throw new Outage(String.valueOf(e.getMessage()), e);
        }
        long total =
                given.valueStream().mapToLong(size -> Math.max(0, size.asInt())).sum();
        if (total != model.inputs().size()) {
            throw new Outage("the server's " + model.model() + " takes " + total + " values, but the problem gives "
                    + model.inputs().size() + " inputs");
        }
        return given;
    }

    private double[] outputs(JsonNode answer) throws RunFailure {
        List<JsonNode> given = new ArrayList<>();
        answer.path("output").forEach(vector -> vector.forEach(given::add));
        double[] values = new double[model.outputs().size()];
        if (given.size() != values.length) {
            throw new RunFailure(
                    "the server gave " + given.size() + " values, but the problem names " + values.length + " outputs");
        }
        for (int k = 0; k < values.length; k++) {
            values[k] = RunFailure.finite(model.outputs().get(k), given.get(k).asText());
        }
        return values;
    }

    private CompletableFuture<Reply> post(String route, ObjectNode body) {
        return Reply.post(URI.create(model.url().replaceFirst("/*$", "/") + route), Json.bytes(body));
    }

    private JsonNode content(String route, CompletableFuture<Reply> pending)
            throws RunFailure, Outage, InterruptedException {
        Reply reply;
        try {
            reply = pending.get();
        } catch (ExecutionException e) {
            String cause = e.getCause() instanceof IOException fault ? FileErrors.describe(fault) : "it stayed silent";
            throw new Outage("no answer from the UM-Bridge server at " + server + ": " + cause, e);
        }
        String said = route + " answered " + reply.status() + ": "
                + RunFailure.quote(Objects.requireNonNullElse(reply.exception(), reply.body()));
        if (AWAY.contains(reply.status())) {
            throw new Outage(said);
        }
        JsonNode answer;
        try {
            answer = JSON.readTree(reply.body());
        } catch (JsonProcessingException notJson) {
            answer = JSON.missingNode();
        }
        if (answer.hasNonNull("error")) {
            JsonNode error = answer.path("error");
            String text = error.path("type").asText("the server's error") + ": "
                    + RunFailure.quote(error.path("message").asText(error.toString()));
            throw new RunFailure(text);
        }
        if (reply.status() != HttpURLConnection.HTTP_OK || !answer.isObject()) {
            throw new RunFailure(said);
        }
        return answer;
    }
}

package io.sysrel.worker.model;

import static io.sysrel.worker.model.JsonExchange.JSON;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.problem.ModelDefinition.UmBridge;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A client of UM-Bridge 1.0. The model's inputs and outputs are the server's vectors laid end to end. */
final class UmBridgeSimulator implements Simulator {

    /** What a proxy or load balancer answers for a server that is overloaded or gone. */
    private static final Set<Integer> AWAY = Set.of(429, 502, 503, 504);

    private final UmBridge model;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(30))
            .build();

    UmBridgeSimulator(UmBridge model) {
        this.model = model;
    }

    @Override
    public double[] attempt(double[] inputs, String runName) throws RunFailure, Outage, InterruptedException {
        ObjectNode request = JSON.createObjectNode().put("name", model.model());
        request.set("config", model.config());
        JsonNode sizes;
        try {
            sizes = post("InputSizes", request).path("inputSizes");
        } catch (RunFailure e) {
            // The question holds no point, so no point is to blame.
            throw new Outage(String.valueOf(e.getMessage()), e);
        }
        long total = 0;
        for (JsonNode size : sizes) {
            total += Math.max(0, size.asInt());
        }
        if (total != inputs.length) {
            throw new Outage("the server's " + model.model() + " takes " + total + " values, but the problem gives "
                    + inputs.length + " inputs");
        }
        ArrayNode vectors = request.putArray("input");
        int next = 0;
        for (JsonNode size : sizes) {
            ArrayNode vector = vectors.addArray();
            for (int k = 0; k < size.asInt(); k++) {
                vector.add(inputs[next++]);
            }
        }
        return outputs(post("Evaluate", request));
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
            values[k] = Exchange.number(model.outputs().get(k), given.get(k).asText());
        }
        return values;
    }

    private JsonNode post(String route, ObjectNode body) throws RunFailure, Outage, InterruptedException {
        String address = model.url().replaceFirst("/*$", "/") + route;
        HttpResponse<String> response = send(HttpRequest.newBuilder(URI.create(address))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build());
        if (AWAY.contains(response.statusCode())) {
            throw new Outage(route + " answered " + response.statusCode() + ": " + RunFailure.quote(response.body()));
        }
        JsonNode answer;
        try {
            answer = JSON.readTree(response.body());
        } catch (JsonProcessingException notJson) {
            answer = JSON.missingNode();
        }
        if (answer.hasNonNull("error")) {
            JsonNode error = answer.path("error");
            throw new RunFailure(error.path("type").asText("the server's error") + ": "
                    + RunFailure.quote(error.path("message").asText(error.toString())));
        }
        if (response.statusCode() != 200 || !answer.isObject()) {
            // The reference C++ server puts an exception's text in this header, under an empty body.
            String said = response.headers().firstValue("EXCEPTION_WHAT").orElse(response.body());
            throw new RunFailure(route + " answered " + response.statusCode() + ": " + RunFailure.quote(said));
        }
        return answer;
    }

    private HttpResponse<String> send(HttpRequest request) throws RunFailure, Outage, InterruptedException {
        CompletableFuture<HttpResponse<String>> pending =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        Double timeout = model.timeout();
        try {
            return timeout == null ? pending.get() : pending.get((long) (timeout * 1000), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new RunFailure("timed out after " + Numbers.format(timeout == null ? 0 : timeout) + " s", e);
        } catch (ExecutionException e) {
            String server = request.uri().getHost()
                    + (request.uri().getPort() < 0 ? "" : ":" + request.uri().getPort());
            throw new Outage("no answer from the UM-Bridge server at " + server + ": " + e.getCause(), e);
        } finally {
            pending.cancel(true);
        }
    }
}

package io.sysrel.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.cli.Failure;
import io.sysrel.cli.display.Display;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.message.WorkerStatus;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.protocol.result.Workers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The orchestrator's HTTP API. Every request is safe to repeat, so a passing fault is simply tried again. */
public final class Server {
    private static final Duration TIMEOUT = Duration.ofSeconds(90);
    private static final long PAUSE_MILLIS = 1_000;
    private static final int TRIES = 4;

    /** About ten minutes, which is enough for an orchestrator to be replaced. */
    private static final int MOST_RECONNECTIONS = 600;

    private static final String EVENT_DATA = "data:";

    private final String url;
    private final @Nullable String token;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    public Server(String url, @Nullable String token) {
        this.url = (url.contains("://") ? url : "http://" + url).replaceFirst("/+$", "");
        this.token = token;
    }

    public StudySummary submit(Problem problem, String idempotencyKey) throws InterruptedException {
        return call(
                request("studies")
                        .header("Content-Type", "application/json")
                        .header("Idempotency-Key", URLEncoder.encode(idempotencyKey, StandardCharsets.UTF_8))
                        .POST(BodyPublishers.ofByteArray(Json.bytes(problem))),
                StudySummary.class);
    }

    /** The newest so many, or all. */
    public List<StudySummary> studies(@Nullable Integer limit) throws InterruptedException {
        return List.of(call(request(limit == null ? "studies" : "studies?limit=" + limit), StudySummary[].class));
    }

    public StudySummary study(String id) throws InterruptedException {
        return call(request(path(id)), StudySummary.class);
    }

    public StudyRecord record(String id) throws InterruptedException {
        return call(request(path(id) + "/record"), StudyRecord.class);
    }

    public StudySummary cancel(String id) throws InterruptedException {
        return call(request(path(id) + "/cancel").POST(BodyPublishers.noBody()), StudySummary.class);
    }

    public void delete(String id) throws InterruptedException {
        var unused = send(request(path(id)).DELETE());
    }

    /** The broker of a pipeline such as that of {@code up}. A server cannot send a worker to any other machine. */
    public Optional<String> localBroker() throws InterruptedException {
        return Optional.ofNullable(call(request("workers"), Workers.class).localBroker())
                .filter(Workers::isLoopback);
    }

    /** Those of the workers that serve the problem's external models, or none if the server does not say. */
    public int slots(Problem problem) throws InterruptedException {
        try {
            return call(request("workers"), Workers.class).workers().stream()
                    .filter(worker -> worker.models().stream().anyMatch(problem.models()::containsKey))
                    .mapToInt(WorkerStatus::slots)
                    .sum();
        } catch (Failure e) {
            // The study has started, and that must not look like a failure for want of a hint.
            return 0;
        }
    }

    /** Shows the study until it ends, outlasting a restart of the server, and then closes the display. */
    public Result watch(String id, Display display, PrintWriter err) throws InterruptedException {
        try (display) {
            display.keepTicking();
            return follow(id, display::show, err::println).result();
        }
    }

    private StudySummary follow(String id, Consumer<StudySummary> observer, Consumer<String> notes)
            throws InterruptedException {
        for (int failures = 0; failures < MOST_RECONNECTIONS; failures++) {
            try (Stream<String> lines = http.send(request(path(id) + "/events").build(), BodyHandlers.ofLines())
                    .body()) {
                for (Iterator<String> each = lines.iterator(); each.hasNext(); ) {
                    String line = each.next();
                    if (line.startsWith(EVENT_DATA)) {
                        byte[] json = line.substring(EVENT_DATA.length()).getBytes(StandardCharsets.UTF_8);
                        StudySummary study = Json.read(json, StudySummary.class);
                        failures = 0;
                        observer.accept(study);
                        if (study.result().status() != StudyStatus.RUNNING) {
                            return study;
                        }
                    }
                }
                requireExisting(id);
            } catch (IOException | UncheckedIOException | UnreadableException e) {
                if (failures == 0) {
                    notes.accept("Lost the connection to " + url + "; the study goes on, and so does this watch.");
                }
            }
            Thread.sleep(PAUSE_MILLIS);
        }
        throw new Failure("Gave up on " + url + ". Once it is back: sysrel watch " + id);
    }

    /** A stream also ends early when its study is deleted, and that one will not come back. A proxy's own 404 may pass. */
    private void requireExisting(String id) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = http.send(request(path(id)).build(), BodyHandlers.ofByteArray());
        if (response.statusCode() == HttpURLConnection.HTTP_NOT_FOUND
                && ownError(response).isPresent()) {
            throw new Failure(error(response));
        }
    }

    private static String path(String id) {
        if (id.isBlank()) {
            throw new BadInputException("The study's id is empty.");
        }
        return "studies/" + URLEncoder.encode(id, StandardCharsets.UTF_8);
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request;
        try {
            request =
                    HttpRequest.newBuilder(URI.create(url + "/api/v1/" + path)).timeout(TIMEOUT);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--server must be a URL such as http://127.0.0.1:8080; got " + url);
        }
        if (token != null && !token.isBlank()) {
            if (!token.strip().matches("[\\x20-\\x7e]+")) {
                throw new BadInputException("The API token must be one line of printable ASCII.");
            }
            request.header("Authorization", "Bearer " + token.strip());
        }
        return request;
    }

    private <T> T call(HttpRequest.Builder request, Class<T> type) throws InterruptedException {
        try {
            return Json.read(send(request), type);
        } catch (UnreadableException e) {
            throw new Failure(url + " does not answer like a sysrel orchestrator.", e);
        }
    }

    private byte[] send(HttpRequest.Builder request) throws InterruptedException {
        String trouble = "";
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Thread.sleep(attempt == 0 ? 0 : PAUSE_MILLIS);
            try {
                HttpResponse<byte[]> response = http.send(request.build(), BodyHandlers.ofByteArray());
                if (response.statusCode() < 500) {
                    return body(response);
                }
                trouble = error(response);
            } catch (ConnectException e) {
                trouble = "nothing listens there. Start a pipeline with `sysrel up`, or name one with --server.";
            } catch (IOException e) {
                trouble = e.toString();
            }
        }
        throw new Failure("Cannot reach " + url + ": " + trouble);
    }

    private byte[] body(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status == 401 || status == 403) {
            throw new Failure(url + " refused the request. " + error(response)
                    + (status == 401 ? " Give it in SYSREL_API_TOKEN." : ""));
        }
        if (status >= 300) {
            throw new BadInputException(
                    status == 413 ? "The problem is larger than the server takes." : error(response));
        }
        return response.body();
    }

    private String error(HttpResponse<byte[]> response) {
        return ownError(response).orElse(url + " answered with HTTP status " + response.statusCode() + ".");
    }

    private static Optional<String> ownError(HttpResponse<byte[]> response) {
        try {
            return Optional.ofNullable(
                    Json.read(response.body(), JsonNode.class).path("error").textValue());
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }
}

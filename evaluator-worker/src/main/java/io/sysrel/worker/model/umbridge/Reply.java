package io.sysrel.worker.model.umbridge;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A server's answer to a POST.
 *
 * @param exception the text of an exception, which the reference C++ server sends in a header; null if there is none
 */
record Reply(int status, String body, @Nullable String exception) {
    private static final int CONNECT_MILLIS = 30_000;
    private static final int LONGEST_BODY = 64 << 20;
    private static final String EXCEPTION = "EXCEPTION_WHAT";

    /** The headers that may follow it. Any other line is more of the exception's text. */
    private static final Pattern USUAL_HEADER =
            Pattern.compile("(?i)content-.*|connection|keep-alive|date|server|transfer-encoding");

    /**
     * Posts on a thread of its own. Java's newer client would drop the connection at a control character in a header, and a
     * model's crash would pass for an outage.
     */
    static CompletableFuture<Reply> post(URI address, byte[] json) {
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        Thread sender = new Thread(
                () -> {
                    try {
                        reply.complete(exchange(address, json, reply));
                    } catch (IOException | RuntimeException e) {
                        reply.completeExceptionally(e);
                    }
                },
                "umbridge");
        sender.setDaemon(true);
        sender.start();
        return reply;
    }

    private static Reply exchange(URI address, byte[] json, CompletableFuture<Reply> reply) throws IOException {
        HttpURLConnection http = (HttpURLConnection) address.toURL().openConnection();
        var unused = reply.exceptionallyAsync(givenUp -> {
            http.disconnect();
            return null;
        });
        try {
            return exchange(http, json);
        } finally {
            http.disconnect();
        }
    }

    private static Reply exchange(HttpURLConnection http, byte[] json) throws IOException {
        http.setConnectTimeout(CONNECT_MILLIS);
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Content-Type", "application/json");
        http.setRequestProperty("Connection", "close");
        http.setDoOutput(true);
        // Otherwise Java posts again, unasked, when a connection drops.
        http.setFixedLengthStreamingMode(json.length);
        try (OutputStream out = http.getOutputStream()) {
            out.write(json);
        }
        int status = http.getResponseCode();
        if (status < 0) {
            throw new IOException("it does not speak HTTP");
        }
        String exception = exception(http);
        if (exception != null) {
            // An empty line in the text has ended the headers early, so the body's length is not known.
            return new Reply(status, "", exception);
        }
        // Disconnecting closes the stream. Closing it here would keep the connection for another request, though the
        // server drops it.
        InputStream in = status < HttpURLConnection.HTTP_BAD_REQUEST ? http.getInputStream() : http.getErrorStream();
        byte[] body = in == null ? new byte[0] : in.readNBytes(LONGEST_BODY);
        if (body.length < Math.min(LONGEST_BODY, http.getContentLengthLong()) && in != null) {
            throw new IOException("its answer broke off");
        }
        return new Reply(status, new String(body, StandardCharsets.UTF_8), null);
    }

    private static @Nullable String exception(HttpURLConnection http) {
        List<String> lines = new ArrayList<>();
        for (int k = 1; http.getHeaderField(k) != null; k++) {
            String key = http.getHeaderFieldKey(k);
            if (EXCEPTION.equalsIgnoreCase(key)) {
                // Java trims the value, which leaves the rest of a colour code at its start.
                lines.add(http.getHeaderField(k).replaceFirst("^\\[[0-9;]*m", ""));
            } else if (!lines.isEmpty()
                    && (key == null || !USUAL_HEADER.matcher(key).matches())) {
                lines.add((key == null ? "" : key + ": ") + http.getHeaderField(k));
            }
        }
        return lines.isEmpty()
                ? null
                : new String(String.join("\n", lines).getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
}

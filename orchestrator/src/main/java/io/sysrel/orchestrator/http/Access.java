package io.sysrel.orchestrator.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may use the API. */
final class Access {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String BEARER = "Bearer ";

    private final Optional<String> token;

    /** Why a request is turned away. */
    record Refusal(int status, String reason) {}

    /** Refuses to listen beyond loopback without a token. */
    Access(String listenAddress, Optional<String> token) {
        this.token = token.map(String::strip).filter(text -> !text.isEmpty());
        if (this.token.isEmpty() && !loopback(listenAddress)) {
            throw new IllegalStateException("The API is to listen on " + listenAddress
                    + ", which is not loopback, so it needs a token: set SYSREL_API_TOKEN.");
        }
    }

    /** Judges a request by its headers, each null if absent. */
    Optional<Refusal> check(@Nullable String host, @Nullable String origin, @Nullable String authorization) {
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            return Optional.of(new Refusal(403, "A page from another origin may not use this API."));
        }
        if (token.isPresent()) {
            return presents(authorization, token.get())
                    ? Optional.empty()
                    : Optional.of(new Refusal(401, "This server needs its API token, as Authorization: Bearer TOKEN."));
        }
        // Otherwise a foreign page could point its own name at this machine and pass as the same origin.
        return host != null && LOOPBACK_HOST.matcher(host).matches()
                ? Optional.empty()
                : Optional.of(new Refusal(403, "Without a token, the API answers only as localhost or 127.0.0.1."));
    }

    private static boolean presents(@Nullable String authorization, String token) {
        return authorization != null
                && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        authorization.substring(BEARER.length()).strip().getBytes(StandardCharsets.UTF_8),
                        token.getBytes(StandardCharsets.UTF_8));
    }

    private static boolean loopback(String address) {
        try {
            return InetAddress.getAllByName(address)[0].isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }
}

package io.sysrel.orchestrator.http;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may use the API. */
final class Access {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final String BEARER = "Bearer ";
    private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");

    private final Tokens tokens;

    /** A request is let in as somebody's, or turned away. */
    sealed interface Ruling permits Caller, Refusal {}

    /** Why a request is turned away. */
    record Refusal(int status, String reason) implements Ruling {}

    /** Refuses to listen beyond loopback without a token. */
    Access(String listenAddress, Tokens tokens) {
        this.tokens = tokens;
        if (tokens.isEmpty() && !loopback(listenAddress)) {
            throw new IllegalStateException("The API is to listen on " + listenAddress
                    + ", which is not loopback, so it needs a token: set SYSREL_API_TOKEN or SYSREL_API_TOKENS.");
        }
    }

    /** Judges a request by its method and its headers, each null if absent. */
    Ruling check(String method, @Nullable String host, @Nullable String origin, @Nullable String authorization) {
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            return new Refusal(403, "A page from another origin may not use this API.");
        }
        if (tokens.isEmpty()) {
            // Otherwise a foreign page could point its own name at this machine and pass as the same origin.
            return host != null && LOOPBACK_HOST.matcher(host).matches()
                    ? Caller.UNNAMED
                    : new Refusal(403, "Without a token, the API answers only as localhost or 127.0.0.1.");
        }
        Caller caller = bearer(authorization).flatMap(tokens::holderOf).orElse(null);
        if (caller == null) {
            return new Refusal(401, "This server needs its API token, as Authorization: Bearer TOKEN.");
        }
        return caller.role() == Caller.Role.READ_ONLY && !READING.contains(method)
                ? new Refusal(403, "This token of " + caller.name() + " is read-only.")
                : caller;
    }

    private static Optional<String> bearer(@Nullable String authorization) {
        return Optional.ofNullable(authorization)
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(header -> header.substring(BEARER.length()).strip());
    }

    private static boolean loopback(String address) {
        try {
            return InetAddress.getAllByName(address)[0].isLoopbackAddress();
        } catch (UnknownHostException e) {
            return false;
        }
    }
}

package io.sysrel.orchestrator.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.sysrel.protocol.format.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Applies {@link Access} to the API before any body is read, and keeps pages from loading anything foreign. */
@Singleton
final class Guard {
    /** Higher runs earlier; this is ahead of Quarkus's own filters. */
    private static final int FIRST = 1_000;

    private static final String PAGE_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline';"
            + " img-src 'self' data: blob:; frame-ancestors 'none'";

    private static final String CALLER = Caller.class.getName();

    private final Access access;

    Guard(
            @ConfigProperty(name = "quarkus.http.host") String host,
            @ConfigProperty(name = "sysrel.api.token") Optional<String> single,
            @ConfigProperty(name = "sysrel.api.tokens") Optional<String> named) {
        access = new Access(host, new Tokens(single.orElse(""), named.orElse("")));
    }

    void install(@Observes Filters filters) {
        filters.register(this::filter, FIRST);
    }

    private void filter(RoutingContext context) {
        HttpServerRequest request = context.request();
        context.response()
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Content-Security-Policy", PAGE_POLICY);
        if (!context.normalizedPath().startsWith("/api")) {
            context.next();
            return;
        }
        Access.Ruling ruling = access.check(
                request.method().name(),
                host(request),
                request.getHeader("Origin"),
                request.getHeader("Authorization"));
        if (ruling instanceof Access.Refusal refusal) {
            refuse(context, refusal);
        } else {
            context.put(CALLER, ruling).next();
        }
    }

    /** Who made a request to the API. */
    static Caller caller(RoutingContext context) {
        return context.get(CALLER);
    }

    private static void refuse(RoutingContext context, Access.Refusal refusal) {
        if (refusal.status() == 401) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
        }
        context.request().resume();
        context.response()
                .setStatusCode(refusal.status())
                .putHeader("Content-Type", "application/json")
                .end(Buffer.buffer(Json.bytes(new Errors.Body(refusal.reason()))));
    }

    /** HTTP/2 has no Host header; the authority serves both versions. */
    private static String host(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        return authority == null ? "" : authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
    }
}

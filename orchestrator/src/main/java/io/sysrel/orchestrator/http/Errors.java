package io.sysrel.orchestrator.http;

import io.sysrel.orchestrator.kafka.Admission;
import io.sysrel.protocol.input.BadInputException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import org.apache.kafka.common.KafkaException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Turns each kind of failure into its status, with a sentence in {@code error}. */
final class Errors {
    /** The body of every error. */
    record Body(String error) {}

    @ServerExceptionMapper
    Response badInput(BadInputException e) {
        return answer(Status.BAD_REQUEST.getStatusCode(), e.getMessage());
    }

    @ServerExceptionMapper
    Response conflict(Admission.ConflictException e) {
        return answer(Status.CONFLICT.getStatusCode(), e.getMessage());
    }

    @ServerExceptionMapper
    Response kafkaAway(KafkaException e) {
        return answer(Status.SERVICE_UNAVAILABLE.getStatusCode(), "Kafka cannot be reached: " + e.getMessage());
    }

    @ServerExceptionMapper
    Response http(WebApplicationException e) {
        return answer(e.getResponse().getStatus(), e.getMessage());
    }

    private static Response answer(int status, @Nullable String error) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                .entity(new Body(String.valueOf(error)))
                .build();
    }
}

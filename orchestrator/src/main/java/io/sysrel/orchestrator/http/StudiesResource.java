package io.sysrel.orchestrator.http;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.sysrel.orchestrator.journal.Listed;
import io.sysrel.orchestrator.kafka.Activity;
import io.sysrel.orchestrator.kafka.Admission;
import io.sysrel.orchestrator.kafka.KafkaJournal;
import io.sysrel.orchestrator.study.Replies;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.message.Command;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.report.Report;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.ClientErrorException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.ResponseBuilder;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jspecify.annotations.Nullable;

/** Starts, shows, cancels and deletes studies. Any replica answers for any study. */
@Path(StudiesResource.PATH)
@Produces(MediaType.APPLICATION_JSON)
public final class StudiesResource {
    static final String PATH = "/api/v1/studies";

    private static final Duration EVENT_PERIOD = Duration.ofMillis(100);

    /** The report is one file, so its script and styles are inline; it may load nothing. */
    private static final String REPORT_POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private static final String NOT_THEIRS =
            "The token is read-only, or is neither an administrator's nor that of the study's submitter";

    private final KafkaJournal journal;
    private final Admission admission;
    private final Activity activity;

    StudiesResource(KafkaJournal journal, Admission admission, Activity activity) {
        this.journal = journal;
        this.admission = admission;
        this.activity = activity;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Starts a study of the problem in the body, given as YAML or JSON")
    @APIResponse(responseCode = "201", description = "The study; the same one again for a repeated Idempotency-Key")
    @APIResponse(responseCode = "400", description = "The problem is invalid, or names a command, file or URL")
    @APIResponse(responseCode = "403", description = "The token is read-only")
    @APIResponse(
            responseCode = "409",
            description = "The Idempotency-Key was used for another problem, or for a deleted study")
    public RestResponse<StudySummary> submit(
            @Context RoutingContext request, @HeaderParam("Idempotency-Key") @Nullable String key, byte[] problem) {
        String submitter = Guard.caller(request).name();
        Study study = admission.admit(Admission.idFor(key, submitter), problem, submitter);
        return ResponseBuilder.create(RestResponse.Status.CREATED, activity.summary(study))
                .header("Location", PATH + "/" + study.id())
                .build();
    }

    @GET
    @Operation(summary = "The studies, the newest first: all, or `limit` of them with the next page in the Link header")
    public RestResponse<List<StudySummary>> list(
            @QueryParam("limit") @Nullable String limit, @QueryParam("after") @Nullable String after) {
        Page page = Page.of(journal.studies().listed(), limit, after);
        // Each is unpacked only as it is written, since all at once may not fit in memory.
        List<StudySummary> summaries = new AbstractList<>() {
            @Override
            public StudySummary get(int index) {
                return summary(page.studies().get(index));
            }

            @Override
            public int size() {
                return page.studies().size();
            }
        };
        ResponseBuilder<List<StudySummary>> response = ResponseBuilder.ok(summaries);
        String next = page.next();
        if (next != null) {
            response.header(
                    "Link",
                    "<?limit=" + limit + "&after=" + URLEncoder.encode(next, StandardCharsets.UTF_8)
                            + ">; rel=\"next\"");
        }
        return response.build();
    }

    @GET
    @Path("{id}")
    @Operation(summary = "The result so far, and what the study waits for")
    public StudySummary summary(@PathParam("id") String id) {
        return summary(listed(id));
    }

    @GET
    @Path("{id}/result")
    @Operation(summary = "The result; its status is `running` until the end")
    public Result result(@PathParam("id") String id) {
        return summary(id).result();
    }

    @GET
    @Path("{id}/record")
    @Operation(summary = "The result with the problem, the history and all runs")
    public StudyRecord record(@PathParam("id") String id) {
        return Results.record(study(id));
    }

    @GET
    @Path("{id}/report")
    @Produces("text/html;charset=UTF-8")
    @Operation(summary = "The report, as one page")
    public RestResponse<String> report(@PathParam("id") String id) {
        return ResponseBuilder.ok(Report.html(record(id)))
                .header("Content-Security-Policy", REPORT_POLICY)
                .build();
    }

    @GET
    @Path("{id}/events")
    @Blocking
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @RestStreamElementType(MediaType.APPLICATION_JSON)
    @Operation(summary = "The study now and after each change; the stream ends with the study")
    public Multi<StudySummary> events(@PathParam("id") String id) {
        var unused = listed(id);
        AtomicBoolean ended = new AtomicBoolean();
        return Multi.createFrom()
                .ticks()
                .every(EVENT_PERIOD)
                .onOverflow()
                .drop()
                .select()
                .first(tick -> !ended.get())
                .map(tick -> journal.studies().listed(id))
                .select()
                .first(Optional::isPresent)
                .map(study -> summary(study.orElseThrow()))
                .invoke(summary -> ended.set(summary.result().status() != StudyStatus.RUNNING))
                .skip()
                .repetitions();
    }

    @POST
    @Path("{id}/cancel")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Ends the study and stops its jobs; one that has ended stays as it is")
    @APIResponse(responseCode = "200", description = "The study")
    @APIResponse(responseCode = "403", description = NOT_THEIRS)
    public StudySummary cancel(@Context RoutingContext request, @PathParam("id") String id) {
        requireRightToEnd(request, listed(id), "cancel");
        long now = System.currentTimeMillis();
        journal.update(study(id).id(), now, study -> Replies.accept(study, new Command.Cancel(id), now));
        return summary(id);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Deletes a study that has ended")
    @APIResponse(responseCode = "204", description = "It is deleted, now or earlier")
    @APIResponse(responseCode = "403", description = NOT_THEIRS)
    @APIResponse(responseCode = "409", description = "It is still running")
    public void delete(@Context RoutingContext request, @PathParam("id") String id) {
        // Another replica may have ended or deleted it a moment ago.
        journal.catchUp();
        if (journal.studies().deleted(id)) {
            return;
        }
        requireRightToEnd(request, listed(id), "delete");
        journal.update(id, System.currentTimeMillis(), Rules::delete);
        if (!journal.studies().deleted(id)) {
            throw new ClientErrorException(
                    "Study " + id + " is still running. Cancel it first.", RestResponse.StatusCode.CONFLICT);
        }
    }

    private static void requireRightToEnd(RoutingContext request, Listed study, String verb) {
        String submitter = study.submittedBy();
        if (!Guard.caller(request).mayEnd(submitter)) {
            throw new ForbiddenException("Only " + (submitter == null ? "" : submitter + ", who submitted it, or ")
                    + "an administrator may " + verb + " study " + study.place().id() + ".");
        }
    }

    private StudySummary summary(Listed study) {
        return study instanceof Listed.Whole whole
                ? activity.summary(whole.study())
                : ((Listed.Shelved) study).summary();
    }

    private Listed listed(String id) {
        return journal.find(id).orElseThrow(() -> missing(id));
    }

    private Study study(String id) {
        return journal.study(listed(id).place().id()).orElseThrow(() -> missing(id));
    }

    private NotFoundException missing(String id) {
        return new NotFoundException(
                journal.studies().deleted(id) ? "Study " + id + " has been deleted." : "There is no study " + id + ".");
    }
}

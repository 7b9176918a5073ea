package io.sysrel.orchestrator.http;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import io.sysrel.orchestrator.kafka.Activity;
import io.sysrel.orchestrator.kafka.Admission;
import io.sysrel.orchestrator.kafka.KafkaJournal;
import io.sysrel.orchestrator.study.Replies;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.message.Command;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.report.Report;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.ResponseBuilder;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jspecify.annotations.Nullable;

/** Starts, shows and cancels studies. Any replica answers for any study. */
@Path(StudiesResource.PATH)
@Produces(MediaType.APPLICATION_JSON)
public final class StudiesResource {
    static final String PATH = "/api/v1/studies";

    private static final Duration EVENT_PERIOD = Duration.ofMillis(100);

    /** The report is one file, so its script and styles are inline; it may load nothing. */
    private static final String REPORT_POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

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
    @APIResponse(responseCode = "409", description = "The Idempotency-Key was used for another problem")
    public RestResponse<StudySummary> submit(@HeaderParam("Idempotency-Key") @Nullable String key, byte[] problem) {
        Study study = admission.admit(Admission.idFor(key), problem);
        return ResponseBuilder.create(RestResponse.Status.CREATED, activity.summary(study))
                .header("Location", PATH + "/" + study.id())
                .build();
    }

    @GET
    @Operation(summary = "All studies, the newest first")
    public List<StudySummary> list() {
        return journal.all().stream().map(activity::summary).toList();
    }

    @GET
    @Path("{id}")
    @Operation(summary = "The result so far, and what the study waits for")
    public StudySummary summary(@PathParam("id") String id) {
        return activity.summary(study(id));
    }

    @GET
    @Path("{id}/result")
    @Operation(summary = "The result; its status is `running` until the end")
    public Result result(@PathParam("id") String id) {
        return Results.result(study(id));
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
        Study first = study(id);
        AtomicBoolean ended = new AtomicBoolean();
        return Multi.createFrom()
                .ticks()
                .every(EVENT_PERIOD)
                .onOverflow()
                .drop()
                .select()
                .first(tick -> !ended.get())
                .map(tick -> activity.summary(journal.study(id).orElse(first)))
                .invoke(summary -> ended.set(summary.result().status() != StudyStatus.RUNNING))
                .skip()
                .repetitions();
    }

    @POST
    @Path("{id}/cancel")
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Ends the study and stops its jobs; one that has ended stays as it is")
    public StudySummary cancel(@PathParam("id") String id) {
        long now = System.currentTimeMillis();
        journal.update(study(id).id(), now, study -> Replies.accept(study, new Command.Cancel(id), now));
        return summary(id);
    }

    private Study study(String id) {
        return journal.find(id).orElseThrow(() -> new NotFoundException("There is no study " + id + "."));
    }
}

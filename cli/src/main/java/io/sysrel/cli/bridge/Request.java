package io.sysrel.cli.bridge;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.remote.Server;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A line from Python. Every path is absolute. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(Request.Run.class),
    @JsonSubTypes.Type(Request.Resume.class),
    @JsonSubTypes.Type(Request.Load.class),
    @JsonSubTypes.Type(Request.Predict.class),
    @JsonSubTypes.Type(Request.Submit.class),
    @JsonSubTypes.Type(Request.Status.class),
    @JsonSubTypes.Type(Request.Watch.class),
    @JsonSubTypes.Type(Request.Cancel.class),
    @JsonSubTypes.Type(Request.Delete.class),
    @JsonSubTypes.Type(Request.Serve.class),
    @JsonSubTypes.Type(Request.Answer.class),
    @JsonSubTypes.Type(Request.Stop.class),
})
sealed interface Request {
    /**
     * A problem.
     *
     * @param file null if it is given as {@code document}
     * @param directory Python's working directory
     */
    record Source(
            @Nullable String file,
            @Nullable String document,
            String directory,
            List<String> overrides,
            @Nullable Long seed) {
        Problem read() {
            Problem problem = file != null
                    ? ProblemReader.read(Path.of(file), overrides)
                    : ProblemReader.read(
                            Objects.requireNonNull(document).getBytes(StandardCharsets.UTF_8),
                            Path.of(directory),
                            overrides);
            return seed == null ? problem : problem.withSeed(seed);
        }
    }

    /** Where a run folder is to be made: at {@code out}, or else under {@code runs} in Python's working directory. */
    record Destination(@Nullable String out, String directory) {
        RunFolder create(String name) {
            return RunFolder.create(out == null ? null : Path.of(out), name, Path.of(directory));
        }
    }

    /** A pipeline's API. */
    record Address(String url, @Nullable String token) {
        Server connect() {
            return new Server(url, token);
        }
    }

    /** Work that ends with {@link Reply.Done} or with an error. There is one at a time. */
    sealed interface Task extends Request {}

    /** One that needs no pipeline. */
    sealed interface Local extends Task {}

    /** One that does. */
    sealed interface Remote extends Task {
        Address server();
    }

    record Run(
            Source problem,
            Destination destination,
            @Nullable Integer workers) implements Local {}

    record Resume(
            String folder, List<String> overrides, @Nullable Integer workers) implements Local {}

    record Load(String folder) implements Local {}

    /** {@code startedAt} tells the study from a later one in the same folder. */
    record Predict(String folder, long startedAt, String model, List<String> columns, List<double[]> points)
            implements Local {}

    record Submit(Address server, Source problem, String key) implements Remote {}

    record Status(Address server, String id) implements Remote {}

    record Watch(Address server, String id, Destination destination) implements Remote {}

    record Cancel(Address server, String id) implements Remote {}

    record Delete(Address server, String id) implements Remote {}

    /** Ends only with the process. */
    record Serve(
            Address server,
            Source problem,
            int workers,
            @Nullable String bootstrap,
            @Nullable String kafkaConfig,
            String topicPrefix)
            implements Remote {}

    /**
     * How a {@link Reply.Call} ended.
     *
     * @param outputs null if it gave none
     * @param unavailable whether the error says nothing about the point
     */
    record Answer(long call, double @Nullable [] outputs, String error, boolean unavailable) implements Request {}

    /** Ends the process as Ctrl-C ends a command. */
    record Stop() implements Request {}
}

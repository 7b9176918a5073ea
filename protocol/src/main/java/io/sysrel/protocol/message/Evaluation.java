package io.sysrel.protocol.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.model.BuiltInModel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the orchestrator and the workers say about one run of a model. */
public sealed interface Evaluation extends Message {
    /** Unique within the study, and the same for every attempt. */
    String evaluationId();

    /**
     * Asks for a run.
     *
     * @param modelDigest that of the study's copy of the model, if it is known
     * @param versionGiven true if the study's author wrote the version, and otherwise absent
     * @param outputs the names that the answer must hold
     * @param definition the model itself if it is built in, so that any worker can run it
     */
    record Requested(
            String studyId,
            String evaluationId,
            int attempt,
            String model,
            String modelVersion,
            @JsonInclude(Include.NON_NULL) @Nullable String modelDigest,
            @JsonInclude(Include.NON_DEFAULT) boolean versionGiven,
            Map<String, ArgumentValue> inputs,
            @Nullable List<String> outputs,
            @JsonInclude(Include.NON_NULL) @Nullable BuiltInModel definition)
            implements Evaluation {
        public Requested {
            Required.field(evaluationId, "evaluationId");
            Required.field(model, "model");
            Required.field(modelVersion, "modelVersion");
            Required.field(inputs, "inputs");
            inputs.forEach((name, value) -> {
                Required.field(value, "inputs." + name);
                if (definition != null && value.number().isEmpty()) {
                    throw new IllegalArgumentException(
                            "a built-in model takes only numbers, and inputs." + name + " is none");
                }
            });
        }
    }

    /**
     * Sent when a run starts, and then as a heartbeat.
     *
     * @param waiting why the run is not getting on, while it waits for a cluster
     */
    record Running(
            String studyId,
            String evaluationId,
            @Nullable Integer attempt,
            @Nullable String workerId,
            @JsonInclude(Include.NON_NULL) @Nullable String waiting)
            implements Evaluation {
        public Running {
            Required.field(evaluationId, "evaluationId");
        }
    }

    /**
     * The outputs of a run. Whatever is not a number is read as NaN, which makes the run a failed one.
     *
     * @param seconds how long it took, if that was measured
     */
    record Completed(
            String studyId,
            String evaluationId,
            @Nullable String modelVersion,
            @JsonInclude(Include.NON_NULL) @Nullable String modelDigest,

            @JsonDeserialize(using = OutputsReader.class) @Nullable
            Map<String, Double> outputs,

            @JsonInclude(Include.NON_NULL) @JsonDeserialize(using = SecondsReader.class) @Nullable
            Double seconds)
            implements Evaluation {
        public Completed {
            Required.field(evaluationId, "evaluationId");
        }

        /** Why these are not all of the named outputs as finite numbers, if they are not. */
        public Optional<String> fault(List<String> names) {
            Map<String, Double> given = Objects.requireNonNullElse(outputs, Map.of());
            Stream<String> tooLong = Signature.lists(names).stream()
                    .filter(list -> given.containsKey(list.name())
                            && given.containsKey(Signature.element(list.name(), list.length() + 1)))
                    .map(list -> "the list " + list.name() + " has more than " + list.length() + " elements");
            return Stream.concat(
                            tooLong,
                            names.stream()
                                    .filter(name -> !Double.isFinite(given.getOrDefault(name, Double.NaN)))
                                    .map(name -> "the output " + name
                                            + (given.containsKey(name) ? " is not a finite number" : " is missing")))
                    .findFirst();
        }
    }

    /**
     * The simulator crashed or gave nothing usable.
     *
     * @param lost whether it died along with its worker, which may not have been the point's doing
     */
    record Failed(
            String studyId,
            String evaluationId,
            @JsonInclude(Include.NON_NULL) @Nullable String modelVersion,
            @JsonInclude(Include.NON_NULL) @Nullable String modelDigest,
            @Nullable String error,

            @JsonInclude(Include.NON_NULL) @JsonDeserialize(using = SecondsReader.class) @Nullable
            Double seconds,

            @JsonInclude(Include.NON_DEFAULT) boolean lost)
            implements Evaluation {
        public Failed {
            Required.field(evaluationId, "evaluationId");
        }
    }

    /** The point is still to be run: the worker has another version, digest or signature, or cannot reach its simulator. */
    record Refused(
            String studyId,
            String evaluationId,
            @Nullable Integer attempt,
            @Nullable String error) implements Evaluation {
        public Refused {
            Required.field(evaluationId, "evaluationId");
        }
    }
}

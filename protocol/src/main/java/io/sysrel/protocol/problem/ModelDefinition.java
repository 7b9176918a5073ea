package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An expensive function from named inputs to named outputs. Timeouts are in seconds. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ModelDefinition.Formula.class, name = "formula"),
    @JsonSubTypes.Type(value = ModelDefinition.Truss.class, name = "truss"),
    @JsonSubTypes.Type(value = ModelDefinition.Command.class, name = "command"),
    @JsonSubTypes.Type(value = ModelDefinition.UmBridge.class, name = "umbridge"),
    @JsonSubTypes.Type(value = ModelDefinition.Remote.class, name = "remote")
})
public sealed interface ModelDefinition {

    String DEFAULT_VERSION = "1";

    /** The names of its inputs, in the order of a call's arguments. */
    List<String> inputs();

    /** The names of its outputs, in the order of a run's values. */
    List<String> outputNames();

    /** Runs made earlier. */
    @Nullable
    EarlierRuns data();

    /** What a worker's copy of it must agree with. */
    String version();

    /** The same model without {@link #data()}. */
    ModelDefinition withoutData();

    /** A model that is pure data, and so may run on any worker. */
    sealed interface BuiltIn extends ModelDefinition {
        @Override
        default String version() {
            return DEFAULT_VERSION;
        }
    }

    /** A model that runs a command or calls a URL, and so runs only where its file is. */
    sealed interface Local extends ModelDefinition {}

    /** Outputs given by formulas of the inputs and the problem's constants. */
    record Formula(
            List<String> inputs,
            Map<String, String> outputs,
            @Nullable EarlierRuns data) implements BuiltIn {
        @Override
        public List<String> outputNames() {
            return List.copyOf(outputs.keySet());
        }

        @Override
        public Formula withoutData() {
            return new Formula(inputs, outputs, null);
        }
    }

    /** A pin-jointed truss. */
    record Truss(TrussDefinition truss, @Nullable EarlierRuns data) implements BuiltIn {

        static final List<String> OUTPUTS = List.of("maxStress", "maxDisplacement");

        @Override
        public List<String> inputs() {
            return truss.inputs();
        }

        @Override
        public List<String> outputNames() {
            return OUTPUTS;
        }

        @Override
        public Truss withoutData() {
            return new Truss(truss, null);
        }
    }

    /**
     * A program.
     *
     * @param templates the source of each file that is filled in, by its name in the working folder
     * @param templateDigest of the templates' text when the problem was read, so that a later edit is noticed
     * @param files what is copied into the working folder as it is
     * @param directory the absolute folder that the other paths are relative to
     */
    record Command(
            List<String> command,
            List<String> inputs,
            Map<String, Output> outputs,
            Protocol protocol,
            @Nullable Double timeout,
            int retries,
            Map<String, String> templates,
            @Nullable String templateDigest,
            List<String> files,
            String directory,
            String version,
            @Nullable EarlierRuns data)
            implements Local {

        /** How values reach the program and come back. */
        public enum Protocol {
            JSON,
            DAKOTA,
            FILES;

            /** Its name in a problem file. */
            @JsonValue
            public String word() {
                return AnalysisSection.word(this);
            }
        }

        /**
         * Where an output is searched for; all null unless the protocol is {@link Protocol#FILES}.
         *
         * @param file null for standard output
         * @param match {@code first}, or null for the last
         */
        @JsonInclude(JsonInclude.Include.NON_NULL)
        public record Output(
                @Nullable String file,
                @Nullable String regex,
                @Nullable String match) {}

        @Override
        public List<String> outputNames() {
            return List.copyOf(outputs.keySet());
        }

        @Override
        public Command withoutData() {
            return new Command(
                    command,
                    inputs,
                    outputs,
                    protocol,
                    timeout,
                    retries,
                    templates,
                    templateDigest,
                    files,
                    directory,
                    version,
                    null);
        }
    }

    /** A model on a UM-Bridge server, which alone gives {@code config} a meaning. */
    record UmBridge(
            String url,
            String model,
            List<String> inputs,
            List<String> outputs,
            JsonNode config,
            @Nullable Double timeout,
            int retries,
            String version,
            @Nullable EarlierRuns data)
            implements Local {
        @Override
        public List<String> outputNames() {
            return outputs;
        }

        @Override
        public UmBridge withoutData() {
            return new UmBridge(url, model, inputs, outputs, config, timeout, retries, version, null);
        }
    }

    /**
     * A model that some program serves on the worker topics.
     *
     * @param servedBySysrel whether that program is {@code sysrel worker}, whose topic has a single partition
     */
    record Remote(
            List<String> inputs,
            List<String> outputs,
            String version,
            @Nullable Double timeout,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean servedBySysrel,
            @Nullable EarlierRuns data)
            implements ModelDefinition {
        @Override
        public List<String> outputNames() {
            return outputs;
        }

        @Override
        public Remote withoutData() {
            return new Remote(inputs, outputs, version, timeout, servedBySysrel, null);
        }
    }
}

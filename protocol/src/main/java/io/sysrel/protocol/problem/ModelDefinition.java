package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.problem.system.ListNames;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.protocol.coupling.TextRule;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expensive function from named inputs to named outputs. Timeouts are in seconds. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ModelDefinition.Formula.class, name = "formula"),
    @JsonSubTypes.Type(value = ModelDefinition.Truss.class, name = "truss"),
    @JsonSubTypes.Type(value = ModelDefinition.Command.class, name = "command"),
    @JsonSubTypes.Type(value = ModelDefinition.UmBridge.class, name = "umbridge"),
    @JsonSubTypes.Type(value = ModelDefinition.PythonFunction.class, name = "function"),
    @JsonSubTypes.Type(value = ModelDefinition.Remote.class, name = "remote")
})
public sealed interface ModelDefinition {

    String DEFAULT_VERSION = "1";

    /** The names of its inputs, in the order of a call's arguments. */
    List<String> inputs();

    /** The names of its outputs, in the order of a run's values. */
    List<String> outputNames();

    /** The same with each list named once, as it is declared. */
    default List<String> declaredOutputs() {
        return ListNames.declarations(outputNames());
    }

    /** What a run costs beside those of other models; null if that is not stated. */
    @Nullable
    Double cost();

    /** Runs made earlier. */
    @Nullable
    EarlierRuns data();

    /** What a worker's copy of it must agree with. */
    String version();

    /** Whether its author wrote the version, and so vouches that all copies of that version are the same. */
    default boolean versionGiven() {
        return false;
    }

    /** A fingerprint of what defined it when the problem was read; null if that is not known. */
    default @Nullable String digest() {
        return null;
    }

    /** Those of a problem's constants that it reads by itself, and not as its inputs. */
    default List<String> constantsInside(Map<String, Double> constants) {
        return List.of();
    }

    /** The same model without {@link #data()}. */
    ModelDefinition withoutData();

    /** A model that is pure data, and so may run on any worker. */
    sealed interface BuiltIn extends ModelDefinition {
        /** The same with other inputs, which may stand for constants, and without cost or data. */
        BuiltIn taking(List<String> inputs);

        /** The texts of all its formulas. */
        List<String> formulas();

        @Override
        default List<String> constantsInside(Map<String, Double> constants) {
            Set<String> named = Parser.names(formulas());
            return constants.keySet().stream()
                    .filter(name -> named.contains(name) && !inputs().contains(name))
                    .toList();
        }

        @Override
        default String version() {
            return DEFAULT_VERSION;
        }
    }

    /** A model that runs a command or calls a URL or a function, and so runs only where it was defined. */
    sealed interface Local extends ModelDefinition {}

    /** Outputs given by formulas of the inputs and the problem's constants. */
    record Formula(
            List<String> inputs,
            Map<String, String> outputs,
            @Nullable Double cost,
            @Nullable EarlierRuns data) implements BuiltIn {
        @Override
        public List<String> outputNames() {
            return List.copyOf(outputs.keySet());
        }

        @Override
        public List<String> formulas() {
            return List.copyOf(outputs.values());
        }

        @Override
        public Formula taking(List<String> others) {
            return new Formula(others, outputs, null, null);
        }

        @Override
        public Formula withoutData() {
            return new Formula(inputs, outputs, cost, null);
        }
    }

    /**
     * A pin-jointed truss.
     *
     * @param lists those of {@link #LISTS} that it gives after its two maxima, which are those that a formula reads
     */
    record Truss(
            TrussDefinition truss,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<String> lists,

            @Nullable Double cost,
            @Nullable EarlierRuns data)
            implements BuiltIn {
        public static final String STRESS = "stress";
        static final List<String> LISTS = List.of(STRESS, "displacement");

        @Override
        public List<String> inputs() {
            return truss.inputs();
        }

        @Override
        public List<String> outputNames() {
            int bars = truss.bars().values().stream().mapToInt(List::size).sum();
            return Stream.concat(
                            Stream.of("maxStress", "maxDisplacement"),
                            lists.stream()
                                    .flatMap(
                                            list -> ListNames.elements(
                                                    list,
                                                    list.equals(STRESS)
                                                            ? bars
                                                            : truss.nodes().size())
                                                    .stream()))
                    .toList();
        }

        @Override
        public List<String> formulas() {
            return truss.formulas();
        }

        @Override
        public Truss taking(List<String> others) {
            return new Truss(
                    new TrussDefinition(
                            others,
                            truss.gravity(),
                            truss.sections(),
                            truss.supports(),
                            truss.loads(),
                            truss.nodes(),
                            truss.bars()),
                    lists,
                    null,
                    null);
        }

        @Override
        public Truss withoutData() {
            return new Truss(truss, lists, cost, null);
        }
    }

    /**
     * A program.
     *
     * @param aprepro whether a Dakota driver gets its parameters in that format
     * @param templates the source of each file that is filled in, by its name in the working folder
     * @param templateDigest of the templates' text when the problem was read, so that a later edit is noticed
     * @param files what is copied into the working folder as it is
     * @param directory the absolute folder that the other paths are relative to
     * @param okStatus the exit statuses that are no failure; empty for the protocol's own rule
     * @param launcher null where runs are processes of this machine
     */
    record Command(
            List<String> command,
            List<String> inputs,
            Map<String, OutputRule> outputs,
            Protocol protocol,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean aprepro,
            @Nullable Double timeout,
            int retries,
            Map<String, String> templates,
            @Nullable String templateDigest,
            List<String> files,
            String directory,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<TextRule> failIf,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<TextRule> require,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
            List<Integer> okStatus,

            @Nullable BatchJob launcher,
            String version,
            boolean versionGiven,
            @Nullable String digest,
            @Nullable Double cost,
            @Nullable EarlierRuns data)
            implements Local {

        /** The file in which a Dakota driver leaves its results. */
        public static final String DAKOTA_RESULTS = "results.out";

        /** How values reach the program and come back. */
        public enum Protocol {
            JSON,
            DAKOTA,
            FILES,
            LINES;

            /** Its name in a problem file. */
            @JsonValue
            public String word() {
                return AnalysisSection.word(this);
            }
        }

        @Override
        public List<String> outputNames() {
            return List.copyOf(outputs.keySet());
        }

        /** The files that are read after a run. */
        public List<String> resultFiles() {
            return Stream.of(
                            outputs.values().stream().map(OutputRule::file),
                            Stream.concat(failIf.stream(), require.stream()).map(TextRule::file),
                            Stream.ofNullable(protocol == Protocol.DAKOTA ? DAKOTA_RESULTS : null))
                    .flatMap(names -> names)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
        }

        /** Whether a pattern is looked for in standard output. */
        public boolean searchesStdout() {
            return outputs.values().stream().anyMatch(rule -> rule.regex() != null && rule.file() == null)
                    || Stream.concat(failIf.stream(), require.stream()).anyMatch(rule -> rule.file() == null)
                    || resultFiles().contains("stdout.txt");
        }

        @Override
        public Command withoutData() {
            return with(digest, null);
        }

        /** The same model after its files have been edited. */
        public Command withDigest(String edited) {
            return with(edited, data);
        }

        Command with(@Nullable String otherDigest, @Nullable EarlierRuns otherData) {
            return new Command(
                    command,
                    inputs,
                    outputs,
                    protocol,
                    aprepro,
                    timeout,
                    retries,
                    templates,
                    templateDigest,
                    files,
                    directory,
                    failIf,
                    require,
                    okStatus,
                    launcher,
                    version,
                    versionGiven,
                    otherDigest,
                    cost,
                    otherData);
        }
    }

    /**
     * A model on a UM-Bridge server, which alone gives {@code config} a meaning.
     *
     * @param parallel whether the server is known to start each request at once
     */
    record UmBridge(
            String url,
            String model,
            List<String> inputs,
            List<String> outputs,
            JsonNode config,
            @Nullable Double timeout,
            int retries,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean parallel,
            String version,
            boolean versionGiven,
            @Nullable String digest,
            @Nullable Double cost,
            @Nullable EarlierRuns data)
            implements Local {
        @Override
        public List<String> outputNames() {
            return outputs;
        }

        @Override
        public UmBridge withoutData() {
            return new UmBridge(
                    url,
                    model,
                    inputs,
                    outputs,
                    config,
                    timeout,
                    retries,
                    parallel,
                    version,
                    versionGiven,
                    digest,
                    cost,
                    null);
        }
    }

    /**
     * A function of the Python program that has started sysrel.
     *
     * @param function its module and name, by which that program can find it again
     * @param digest as that program worked it out
     */
    record PythonFunction(
            String function,
            List<String> inputs,
            List<String> outputs,
            @Nullable Double timeout,
            int retries,
            String version,
            boolean versionGiven,
            @Nullable String digest,
            @Nullable Double cost,
            @Nullable EarlierRuns data)
            implements Local {
        @Override
        public List<String> outputNames() {
            return outputs;
        }

        @Override
        public PythonFunction withoutData() {
            return new PythonFunction(
                    function, inputs, outputs, timeout, retries, version, versionGiven, digest, cost, null);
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
            boolean versionGiven,
            @Nullable String digest,
            @Nullable Double timeout,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean servedBySysrel,
            @Nullable Double cost,
            @Nullable EarlierRuns data)
            implements ModelDefinition {
        @Override
        public List<String> outputNames() {
            return outputs;
        }

        @Override
        public Remote withoutData() {
            return new Remote(inputs, outputs, version, versionGiven, digest, timeout, servedBySysrel, cost, null);
        }
    }
}

package io.sysrel.protocol.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.argument.Argument;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.format.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expensive function from named inputs to named outputs. Each kind is {@linkplain BuiltIn built in}, {@linkplain Local local}
 * or {@linkplain RemoteModel remote}, by where it can be run. Timeouts are in seconds.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = FormulaModel.class, name = "formula"),
    @JsonSubTypes.Type(value = TrussModel.class, name = "truss"),
    @JsonSubTypes.Type(value = CommandModel.class, name = "command"),
    @JsonSubTypes.Type(value = UmBridgeModel.class, name = "umbridge"),
    @JsonSubTypes.Type(value = FunctionModel.class, name = "function"),
    @JsonSubTypes.Type(value = RemoteModel.class, name = "remote")
})
public sealed interface ModelDefinition permits ModelDefinition.BuiltIn, ModelDefinition.Local, RemoteModel {

    String DEFAULT_VERSION = "1";

    /** The names of its inputs, in the order of a call's arguments. */
    List<String> inputs();

    /** Those inputs with their kinds. */
    default List<Argument> arguments() {
        return inputs().stream().<Argument>map(Argument.Real::new).toList();
    }

    /** The names of its outputs, in the order of a run's values. */
    List<String> outputNames();

    /** The same with each list named once, as it is declared. */
    default List<String> declaredOutputs() {
        return Signature.declarations(outputNames());
    }

    /** What a run costs beside those of other models; null if that is not stated. */
    @Nullable
    Double cost();

    /** Runs made earlier. */
    @Nullable
    EarlierRuns data();

    /** What a worker's copy of it must agree with. */
    default String version() {
        return DEFAULT_VERSION;
    }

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

    /** The formula of each output that has one. */
    default Map<String, String> outputFormulas() {
        return Map.of();
    }

    /** The files that define it, if it has any. Such a model runs in a working folder. */
    default Optional<CommandSources> sources() {
        return Optional.empty();
    }

    /** What hands its runs to a cluster; null if nothing does. */
    default @Nullable BatchJob launcher() {
        return null;
    }

    /** Whether only the Python program that defined it can run it. */
    default boolean needsPython() {
        return false;
    }

    default Optional<BuiltIn> builtIn() {
        return Optional.empty();
    }

    default Optional<Local> local() {
        return Optional.empty();
    }

    default Optional<RemoteModel> remote() {
        return Optional.empty();
    }

    /** What it is, for a report. */
    List<Fact> facts();

    /** The same model with other earlier runs, or none. */
    default ModelDefinition withData(@Nullable EarlierRuns runs) {
        return runs == null && data() == null ? this : Json.with(this, ModelDefinition.class, "data", runs);
    }

    /** A model that is pure data, and so may run on any worker. */
    sealed interface BuiltIn extends ModelDefinition permits FormulaModel, TrussModel {
        /** The same with other inputs, which may stand for constants, and without cost or data. */
        BuiltIn taking(List<String> inputs);

        /** The texts of all its formulas. */
        List<String> formulas();

        /** Its outputs as a function of its inputs, which throws {@link IllegalArgumentException} where it has none. */
        UnaryOperator<double[]> compile(Scope scope);

        @Override
        default List<String> constantsInside(Map<String, Double> constants) {
            Set<String> named =
                    constants.isEmpty() ? Set.of() : References.of(formulas()).names();
            return constants.keySet().stream()
                    .filter(name -> named.contains(name) && !inputs().contains(name))
                    .toList();
        }

        @Override
        default Optional<BuiltIn> builtIn() {
            return Optional.of(this);
        }
    }

    /** A model that runs a command or calls a URL or a function, and so runs only where it was defined. */
    sealed interface Local extends ModelDefinition permits CommandModel, UmBridgeModel, FunctionModel {
        /** Something for each kind, so that a new kind does not compile until a worker can run it. */
        interface Cases<T> {
            T command(CommandModel model);

            T umBridge(UmBridgeModel model);

            T function(FunctionModel model);
        }

        <T> T match(Cases<T> cases);

        int retries();

        /** How a run is made, as lines for {@code check}. */
        List<String> steps();

        @Override
        default Optional<Local> local() {
            return Optional.of(this);
        }

        /** As a server may see it: cut down to signature, version and digest. */
        default ModelDefinition submitted() {
            return new RemoteModel(
                    inputs(), outputNames(), version(), versionGiven(), digest(), null, true, cost(), data());
        }

        default Local withDigest(@Nullable String digest) {
            return Json.with(this, Local.class, "digest", digest);
        }
    }
}

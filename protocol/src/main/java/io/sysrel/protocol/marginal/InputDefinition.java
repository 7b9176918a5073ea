package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.problem.statement.Statement;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One random input as its author gave it. All but its bounds and the count of an extreme describe one draw.
 *
 * @param parameters the moments or the family's own parameters, by their names in the file
 * @param quantiles values by the probability of not exceeding them
 * @param values those of a discrete input or a table, with one of the three lists that follow
 * @param components those of a mixture, each with a {@code weight} among its parameters
 * @param truncate two bounds, either of which may be infinite
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record InputDefinition(
        Distribution distribution,
        @JsonAnyGetter @JsonAnySetter Map<String, Parameter> parameters,
        @Nullable Map<String, Parameter> quantiles,
        @Nullable List<Parameter> values,
        @Nullable List<Parameter> probabilities,
        @Nullable List<Parameter> cdf,
        @Nullable List<Parameter> exceedance,
        @Nullable Interpolation interpolation,
        @Nullable List<InputDefinition> components,
        @Nullable Measurements fit,
        @Nullable List<Parameter> truncate,
        @Nullable Characteristic characteristic,
        @Nullable String unit,
        @Nullable String description)
        implements Statement.Input {

    public InputDefinition {
        // In one order however it was read, so that equal problems have equal JSON.
        parameters = new TreeMap<>(parameters);
        quantiles = quantiles == null ? null : new TreeMap<>(quantiles);
    }

    InputDefinition with(Characteristic given) {
        return new InputDefinition(
                distribution,
                parameters,
                quantiles,
                values,
                probabilities,
                cdf,
                exceedance,
                interpolation,
                components,
                fit,
                truncate,
                given,
                unit,
                description);
    }

    @Override
    public boolean fixed() {
        return formulas().isEmpty();
    }

    @Override
    public InputLaw law(List<String> random, Map<String, Double> constants, @Nullable Double sampleFactor) {
        return new InputLaw(this, random, constants, sampleFactor);
    }

    /** The texts of those of its parameters that are formulas. */
    public List<String> formulas() {
        Stream<Parameter> own = Stream.of(
                        parameters.values(),
                        quantiles == null ? null : quantiles.values(),
                        values,
                        probabilities,
                        cdf,
                        exceedance,
                        truncate)
                .filter(Objects::nonNull)
                .flatMap(Collection::stream);
        return Stream.concat(
                        own.filter(Parameter.Formula.class::isInstance).map(Parameter::toString),
                        Stream.ofNullable(components).flatMap(List::stream).flatMap(part -> part.formulas().stream()))
                .distinct()
                .toList();
    }

    /** Its own measurements, or those of its components. */
    public List<Measurements> measurements() {
        return Stream.concat(Stream.of(this), Stream.ofNullable(components).flatMap(List::stream))
                .flatMap(part -> Stream.ofNullable(part.fit()))
                .toList();
    }

    /** Those of its parameters that are formulas, in words. */
    public List<String> formulasByName() {
        return parameters.entrySet().stream()
                .filter(entry -> entry.getValue() instanceof Parameter.Formula)
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .toList();
    }

    /** Its family in words, with what is made of one draw. */
    public String family() {
        String family = components == null
                ? distribution.word()
                : components.stream()
                        .map(part -> part.parameters().get("weight") + " " + part.family())
                        .collect(Collectors.joining(" + ", "mixture of ", ""));
        return (parameters.containsKey("maximumOf") ? "largest of " + parameters.get("maximumOf") + " " : "")
                + (parameters.containsKey("minimumOf") ? "smallest of " + parameters.get("minimumOf") + " " : "")
                + (fit == null ? "" : fit.allowsForSize() ? "predictive " : "fitted ")
                + family;
    }
}

package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One random input as its author gave it.
 *
 * @param parameters the moments or the family's own parameters, by their names in the file
 * @param truncate two bounds, either of which may be infinite
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record InputDefinition(
        Distribution distribution,
        @JsonAnyGetter @JsonAnySetter Map<String, Double> parameters,
        @Nullable List<Double> truncate,
        @Nullable String unit,
        @Nullable String description) {

    private static final String DISTRIBUTION = "distribution|dist|type|family";
    private static final List<String> NOT_PARAMETERS = List.of("distribution", "truncate", "unit", "description");

    public InputDefinition {
        // In one order however it was read, so that equal problems have equal JSON.
        parameters = new TreeMap<>(parameters);
    }

    /** The marginal that it describes. */
    public Marginal marginal() {
        Marginal whole = new MarginalRecipe(distribution, parameters).marginal();
        return truncate == null ? whole : Marginals.truncated(whole, truncate.get(0), truncate.get(1));
    }

    static InputDefinition read(Node node) {
        if (!node.isMapping()) {
            throw node.error("must be a mapping such as {distribution: normal, mean: 0, std: 1};"
                    + " a fixed number belongs under constants");
        }
        Distribution family =
                Section.selector(node, DISTRIBUTION).choice(List.of(Distribution.values()), Distribution::spellings);
        Section section = Section.of(node, keys(family, node));
        section.preferOverridden("std", "cov");
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (String key : section.keys()) {
            if (!NOT_PARAMETERS.contains(key)) {
                Node value = section.required(key);
                if (key.equals("std") && value.text().contains("%")) {
                    throw value.error("is in the input's own units; for a percentage of the mean, use cov");
                }
                parameters.put(key, value.number());
            }
        }
        InputDefinition input = new InputDefinition(
                family,
                parameters,
                section.optional("truncate").map(InputDefinition::bounds).orElse(null),
                section.optional("unit").map(Node::text).orElse(null),
                section.optional("description").map(Node::text).orElse(null));
        section.check(input::marginal);
        return input;
    }

    static String[] keys(Distribution family, Node node) {
        // Only for the normal do mu and sigma mean the same in every book.
        boolean normal = family == Distribution.NORMAL;
        node.entries().forEach((key, value) -> {
            if (!normal && Section.spells("mu|sigma|μ|σ", key)) {
                throw value.error("is ambiguous for a " + family.word()
                        + "; write mean and std for the variable itself, or "
                        + String.join(
                                " and ",
                                family.parameters().stream().map(Section::name).toList())
                        + (family == Distribution.LOGNORMAL ? " for its logarithm" : ""));
            }
        });
        List<String> keys = new ArrayList<>(List.of(
                DISTRIBUTION,
                "mean|average" + (normal ? "|mu|μ" : ""),
                "std|sd|stdev|stddev|standardDeviation" + (normal ? "|sigma|σ" : ""),
                "cov|cv|coefficientOfVariation"));
        keys.addAll(family.parameters());
        keys.addAll(List.of("truncate|truncation|truncated", "unit|units", "description"));
        return keys.toArray(String[]::new);
    }

    private static List<Double> bounds(Node node) {
        List<Node> ends = node.items();
        if (ends.size() != 2) {
            throw node.error("must be two bounds, such as [0, .inf], with decimal points; got " + ends.size());
        }
        return List.of(
                ends.get(0).isAbsent() ? Double.NEGATIVE_INFINITY : ends.get(0).numberOrInfinity(),
                ends.get(1).isAbsent() ? Double.POSITIVE_INFINITY : ends.get(1).numberOrInfinity());
    }
}

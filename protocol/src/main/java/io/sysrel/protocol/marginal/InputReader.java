package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.probability.Marginal;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one entry of the {@code inputs} section.
 *
 * @param medians of the inputs above it, in their order
 * @param files gives the file that a value names
 * @param order refuses a formula that reads an input which is not above this one
 */
public record InputReader(
        String name,
        Map<String, Double> medians,
        Map<String, Double> constants,
        Function<Node, Path> files,
        Consumer<Node> order) {
    /** The parameters that do not describe one draw. */
    static final List<String> OF_THE_WHOLE = List.of("maximumOf", "minimumOf", "weight");

    private static final String DISTRIBUTION = "distribution|dist|type|family";
    private static final List<String> LISTS = List.of("values", "probabilities", "cdf", "exceedance");
    private static final List<String> OTHER_KEYS = List.of(
            "distribution",
            "quantiles",
            "interpolation",
            "components",
            "fit",
            "truncate",
            "characteristic",
            "unit",
            "description");

    /** An input, with its marginal where those above it are at their medians. */
    public record Read(InputDefinition definition, Marginal marginal) {}

    public Read read(Node node) {
        return read(node, false);
    }

    private Read read(Node node, boolean component) {
        if (!node.isMapping()) {
            throw node.error("must be a mapping such as {distribution: normal, mean: 0, std: 1};"
                    + " a fixed number belongs under constants");
        }
        Node chosen = Section.selector(node, DISTRIBUTION);
        Distribution family = chosen.choice(List.of(Distribution.values()), Distribution::spellings);
        if (component && family == Distribution.MIXTURE) {
            throw chosen.error("cannot be a mixture inside a mixture; list its components beside the others");
        }
        refuseAmbiguous(family, node);
        Section section = Section.of(node, keys(family, component));
        section.preferOverridden("std", "cov");
        if (component) {
            section.required("weight");
        }
        boolean lowerEnd = fitsLowerEnd(section);
        InputDefinition input = new InputDefinition(
                family,
                parameters(section, lowerEnd),
                section.optional("quantiles").map(this::quantiles).orElse(null),
                list(section, "values"),
                list(section, "probabilities"),
                list(section, "cdf"),
                list(section, "exceedance"),
                section.optional("interpolation")
                        .map(word -> word.choice(List.of(Interpolation.values()), Section::word))
                        .orElse(null),
                family == Distribution.MIXTURE ? components(section.required("components")) : null,
                section.optional("fit")
                        .map(fit -> MeasurementsReader.read(fit, name, lowerEnd, files))
                        .orElse(null),
                section.optional("truncate")
                        .map(ends -> bounds(ends, end -> parameter(end, Node::numberOrInfinity)))
                        .orElse(null),
                null,
                section.optional("unit").map(Node::text).orElse(null),
                section.optional("description").map(Node::text).orElse(null));
        InputLaw law = new InputLaw(input, List.copyOf(medians.keySet()), constants);
        if (input.fit() != null && !law.given().isEmpty()) {
            throw section.required("fit").error("cannot be given with a parameter that reads another input");
        }
        return new Read(
                section.optional("characteristic")
                        .map(given -> input.with(Characteristic.read(
                                given, constants, !law.given().isEmpty())))
                        .orElse(input),
                section.check(() -> atMedians(law)));
    }

    private Marginal atMedians(InputLaw law) {
        double[] at = law.given().stream()
                .mapToDouble(other -> Objects.requireNonNull(medians.get(other)))
                .toArray();
        try {
            return law.marginal(at);
        } catch (IllegalArgumentException e) {
            throw at.length == 0 ? e : new IllegalArgumentException(e.getMessage() + where(law, at), e);
        }
    }

    /** Ends a message with the values that an input was given. */
    public static String where(InputLaw law, double[] at) {
        return IntStream.range(0, at.length)
                .mapToObj(k -> law.given().get(k) + " = " + Numbers.rounded(at[k]))
                .collect(Collectors.joining(", ", " where ", ""));
    }

    /** Whether it has {@code location: fit}, where that is not the name of a constant or an input. */
    private boolean fitsLowerEnd(Section section) {
        Optional<Node> asked =
                section.keys().contains("location") && !constants.containsKey("fit") && !medians.containsKey("fit")
                        ? section.optional("location")
                                .filter(value -> value.text().equals("fit"))
                        : Optional.empty();
        if (asked.isPresent() && !section.keys().contains("fit")) {
            throw asked.get().error("can be fitted only to measurements; give them as fit: {file: ...}");
        }
        return asked.isPresent();
    }

    private Map<String, Parameter> parameters(Section section, boolean lowerEnd) {
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        for (String key : section.keys()) {
            if (!OTHER_KEYS.contains(key) && !LISTS.contains(key) && !(lowerEnd && key.equals("location"))) {
                Node value = section.required(key);
                if (key.equals("std") && value.text().contains("%")) {
                    throw value.error("is in the input's own units; for a percentage of the mean, use cov");
                }
                parameters.put(key, parameter(value, Node::number));
            }
        }
        return parameters;
    }

    private Parameter parameter(Node node, ToDoubleFunction<Node> number) {
        // What begins like a number and has no operator, such as 5 kN or 1,5, is better refused as a number.
        if (!Double.isNaN(Numbers.parse(node.text().replace(",", "")))
                || node.text().matches("[-+]?[\\d.][^-+*/^<>=(]*")) {
            return new Parameter.Fixed(number.applyAsDouble(node));
        }
        order.accept(node);
        node.check(() -> Scope.of(List.copyOf(medians.keySet()), constants).parse(node.text()));
        return new Parameter.Formula(node.text());
    }

    private @Nullable List<Parameter> list(Section section, String key) {
        return section.optional(key)
                .map(node -> items(node, Limits.TABLE_VALUES).stream()
                        .map(item -> parameter(item, Node::number))
                        .toList())
                .orElse(null);
    }

    private static List<Node> items(Node node, int most) {
        List<Node> items = node.items();
        if (items.isEmpty() || items.size() > most) {
            throw node.error("must have between 1 and " + most + " entries; got " + items.size());
        }
        return items;
    }

    private List<InputDefinition> components(Node node) {
        return items(node, Limits.COMPONENTS).stream()
                .map(item -> read(item, true).definition())
                .toList();
    }

    private Map<String, Parameter> quantiles(Node node) {
        Map<String, Parameter> quantiles = new LinkedHashMap<>();
        node.entries().forEach((key, value) -> {
            double level = Numbers.parse(key);
            if (!(level > 0 && level < 1)) {
                throw value.error("is no probability between 0 and 1; write a quantile as {0.05: 355} or {5%: 355}");
            }
            if (quantiles.put(Numbers.format(level), parameter(value, Node::number)) != null) {
                throw value.error("is given twice");
            }
        });
        return quantiles;
    }

    private static void refuseAmbiguous(Distribution family, Node node) {
        // Only for the normal do mu and sigma mean the same in every book.
        node.entries().forEach((key, value) -> {
            if (family != Distribution.NORMAL && family.continuousFamily() && Section.spells("mu|sigma|μ|σ", key)) {
                throw value.error("is ambiguous for a " + family.word()
                        + "; write mean and std for the variable itself, or "
                        + family.parameters().stream()
                                .map(Section::name)
                                .filter(own -> family != Distribution.LOGNORMAL || own.startsWith("log"))
                                .collect(Collectors.joining(" and "))
                        + (family == Distribution.LOGNORMAL ? " for its logarithm" : ""));
            }
        });
    }

    /** The keys of an input of this family, each with its other spellings. */
    public static String[] keys(Distribution family, boolean component) {
        boolean normal = family == Distribution.NORMAL;
        List<String> keys = new ArrayList<>(List.of(DISTRIBUTION));
        if (family.continuousFamily()) {
            keys.addAll(List.of(
                    "mean|average" + (normal ? "|mu|μ" : ""),
                    "std|sd|stdev|stddev|standardDeviation" + (normal ? "|sigma|σ" : ""),
                    "cov|cv|coefficientOfVariation",
                    "median",
                    "quantiles|quantile|fractiles|fractile"));
        }
        keys.addAll(family.parameters());
        keys.addAll(List.of("maximumOf|maxOf", "minimumOf|minOf", "truncate|truncation|truncated"));
        keys.addAll(component ? List.of("weight") : List.of());
        keys.addAll(family.fittable() ? List.of("fit") : List.of());
        keys.addAll(component ? List.of() : List.of("characteristic"));
        keys.addAll(List.of("unit|units", "description"));
        return keys.toArray(String[]::new);
    }

    static List<Parameter> bounds(Node node, Function<Node, Parameter> end) {
        List<Node> ends = node.items();
        if (ends.size() != 2) {
            throw node.error("must be two bounds, such as [0, .inf], with decimal points; got " + ends.size());
        }
        return IntStream.range(0, 2)
                .mapToObj(k -> ends.get(k).isAbsent()
                        ? new Parameter.Fixed(k == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                        : end.apply(ends.get(k)))
                .toList();
    }
}

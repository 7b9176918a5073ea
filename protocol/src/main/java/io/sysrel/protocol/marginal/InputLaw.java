package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.formula.Parser;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.formula.References;
import io.sysrel.core.internal.formula.Scope;
import io.sysrel.core.internal.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An input's definition made ready to give its marginal, at any values of the inputs that its formulas read. */
public final class InputLaw {
    private final InputDefinition definition;
    private final List<String> given;
    private final Map<String, Program> programs = new HashMap<>();

    /** @throws IllegalArgumentException for a formula that is not one of the constants and of these inputs */
    public InputLaw(InputDefinition definition, List<String> inputs, Map<String, Double> constants) {
        this.definition = definition;
        Set<String> named = References.of(definition.formulas()).values();
        given = inputs.stream().filter(named::contains).toList();
        if (!definition.formulas().isEmpty()) {
            Scope scope = Scope.of(given, constants);
            definition.formulas().forEach(text -> programs.put(text, Program.of(Parser.parse(text, scope))));
        }
    }

    /** The inputs that it is conditional on. */
    public List<String> given() {
        return given;
    }

    /**
     * The marginal.
     *
     * @param at the values of the inputs that it is {@link #given}
     * @throws IllegalArgumentException if a parameter is out of range, in a message that starts with its key
     */
    public Marginal marginal(double[] at) {
        return marginal(definition, at);
    }

    /** That of one draw, before any truncation, of an input that is not conditional. */
    Marginal draw() {
        return draw(definition, new double[0]);
    }

    /** The parameters that a fit finds, with those that were given. */
    Map<String, Double> fitted(Measurements data) {
        return FittedParameters.of(definition.distribution(), data.array(), numbers(definition, new double[0]));
    }

    private Marginal marginal(InputDefinition input, double[] at) {
        return whole(input, draw(input, at), at);
    }

    /** The marginal with the mean and the standard deviation of one draw raised by so much, in the same family. */
    public Marginal moved(double[] at, double mean, double std) {
        Marginal draw = draw(definition, at);
        return whole(
                definition,
                MovedDraw.of(
                        definition.distribution(), draw, draw.mean() + mean, draw.std() + std, numbers(definition, at)),
                at);
    }

    /** That of one draw, before any truncation. */
    public Marginal draw(double[] at) {
        return draw(definition, at);
    }

    private Marginal whole(InputDefinition input, Marginal draw, double[] at) {
        Marginal marginal = draw;
        if (input.truncate() != null) {
            double[] bounds = list("truncate", input.truncate(), at);
            marginal = Marginals.truncated(marginal, bounds[0], bounds[1]);
        }
        Parameter largest = input.parameters().get("maximumOf");
        Parameter smallest = input.parameters().get("minimumOf");
        if (largest != null && smallest != null) {
            throw new IllegalArgumentException("minimumOf cannot be given together with maximumOf");
        }
        return largest != null
                ? Marginals.maximumOf(marginal, value(largest, at))
                : smallest != null ? Marginals.minimumOf(marginal, value(smallest, at)) : marginal;
    }

    private Marginal draw(InputDefinition input, double[] at) {
        Measurements data = input.fit();
        return switch (input.distribution()) {
            case DISCRETE ->
                Marginals.discrete(
                        list("values", input.values(), at), list("probabilities", input.probabilities(), at));
            case TABLE -> table(input, at);
            case MIXTURE -> mixture(Objects.requireNonNullElse(input.components(), List.of()), at);
            default ->
                new MarginalRecipe(
                                input.distribution(),
                                data == null ? numbers(input, at) : fitted(data),
                                quantiles(input, at),
                                !given.isEmpty())
                        .marginal();
        };
    }

    private Marginal table(InputDefinition input, double[] at) {
        if ((input.cdf() == null) == (input.exceedance() == null)) {
            throw new IllegalArgumentException("needs either cdf or exceedance, with a probability for each value");
        }
        double[] values = list("values", input.values(), at);
        return input.cdf() != null
                ? Marginals.table(values, list("cdf", input.cdf(), at))
                : Marginals.tableOfExceedance(values, list("exceedance", input.exceedance(), at));
    }

    private Marginal mixture(List<InputDefinition> components, double[] at) {
        List<Marginal> marginals =
                components.stream().map(part -> marginal(part, at)).toList();
        try {
            return Marginals.mixture(
                    components.stream()
                            .mapToDouble(part -> value(
                                    Objects.requireNonNull(part.parameters().get("weight")), at))
                            .toArray(),
                    marginals);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "components has weights that "
                            + String.valueOf(e.getMessage()).replaceFirst("^weights ", ""),
                    e);
        }
    }

    private Map<String, Double> numbers(InputDefinition input, double[] at) {
        Map<String, Double> numbers = new TreeMap<>();
        input.parameters().forEach((key, parameter) -> {
            if (!InputReader.OF_THE_WHOLE.contains(key) && !key.equals("median")) {
                numbers.put(key, finite(key, value(parameter, at)));
            }
        });
        return numbers;
    }

    private List<QuantileRecipe.Quantile> quantiles(InputDefinition input, double[] at) {
        List<QuantileRecipe.Quantile> quantiles = new ArrayList<>();
        Parameter median = input.parameters().get("median");
        if (median != null) {
            quantiles.add(new QuantileRecipe.Quantile("median", 0, finite("median", value(median, at))));
        }
        Objects.requireNonNullElse(input.quantiles(), Map.<String, Parameter>of())
                .forEach((level, parameter) -> quantiles.add(new QuantileRecipe.Quantile(
                        "quantiles",
                        StandardNormal.quantile(Double.parseDouble(level)),
                        finite("quantiles", value(parameter, at)))));
        return quantiles;
    }

    private static double finite(String key, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(key + " must be a finite number; got " + value);
        }
        return value;
    }

    private double[] list(String key, @Nullable List<Parameter> parameters, double[] at) {
        if (parameters == null) {
            throw new IllegalArgumentException("needs the key '" + key + "'");
        }
        return parameters.stream()
                .mapToDouble(parameter -> value(parameter, at))
                .toArray();
    }

    private double value(Parameter parameter, double[] at) {
        return parameter instanceof Parameter.Fixed fixed
                ? fixed.value()
                : Objects.requireNonNull(programs.get(parameter.toString())).evaluate(at);
    }
}

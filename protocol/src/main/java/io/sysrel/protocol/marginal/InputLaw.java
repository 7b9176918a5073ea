package io.sysrel.protocol.marginal;

import io.sysrel.core.internal.math.fitting.Family;
import io.sysrel.core.internal.math.fitting.Fit;
import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** An input's definition made ready to give its marginal, at any values of the inputs that its formulas read. */
public final class InputLaw implements Statement.Law {
    /** The normal score beyond which a billionth lies. */
    private static final double FAR_OUT = 6;

    private final InputDefinition definition;
    private final List<String> given;
    private final Map<String, ToDoubleFunction<double[]>> programs = new HashMap<>();
    private final @Nullable Double sampleFactor;

    /** By identity, since a conditional input looks its parts up for every sample. */
    private final Map<InputDefinition, Fit> fits = Collections.synchronizedMap(new IdentityHashMap<>());

    /** @throws IllegalArgumentException for a formula that is not one of the constants and of these inputs */
    public InputLaw(InputDefinition definition, List<String> inputs, Map<String, Double> constants) {
        this(definition, inputs, constants, null);
    }

    /** @param sampleFactor if not null, every fit that is not declared true allows for its sample, as if that were so many times as large */
    public InputLaw(
            InputDefinition definition,
            List<String> inputs,
            Map<String, Double> constants,
            @Nullable Double sampleFactor) {
        this.sampleFactor = sampleFactor;
        this.definition = definition;
        Set<String> named = References.of(definition.formulas()).values();
        given = inputs.stream().filter(named::contains).toList();
        if (!definition.formulas().isEmpty()) {
            Scope scope = Scope.of(given, constants);
            definition
                    .formulas()
                    .forEach(text -> programs.put(text, scope.parse(text).compiled()));
        }
    }

    @Override
    public List<String> given() {
        return given;
    }

    /** A fault's message starts with the key of its parameter. */
    @Override
    public Marginal marginal(double[] at) {
        return whole(definition, draw(at), at);
    }

    /** That of one draw, before any truncation. */
    public Marginal draw(double[] at) {
        return draw(definition, at, true);
    }

    /** That of one draw, after any truncation and before any extreme, of an input that is not conditional. */
    Marginal single() {
        return truncated(definition, draw(definition, new double[0], false), new double[0]);
    }

    @Override
    public boolean continuous() {
        Marginal draw = given.isEmpty() ? draw(new double[0]) : Marginals.normal(0, 1);
        return !lacksDensity(draw) && definition.distribution() != Distribution.CONSTANT && Double.isFinite(draw.std());
    }

    @Override
    public OptionalDouble discreteMean() {
        if (!given.isEmpty() || definition.fit() != null || definition.distribution() == Distribution.DISCRETE) {
            return OptionalDouble.empty();
        }
        Marginal draw = draw(new double[0]);
        return lacksDensity(draw) ? OptionalDouble.of(draw.mean()) : OptionalDouble.empty();
    }

    private boolean lacksDensity(Marginal draw) {
        return draw.lower() == draw.upper()
                || List.of(Distribution.BERNOULLI, Distribution.POISSON, Distribution.DISCRETE)
                        .contains(definition.distribution());
    }

    /** It stays in the same family. */
    @Override
    public Marginal moved(double[] at, double mean, double std) {
        Marginal draw = draw(at);
        Measurements data = definition.fit();
        boolean member = data == null || (data.zeros() == null && !data.allowsForSize());
        return whole(
                definition,
                Family.moved(
                        member ? definition.distribution().family() : null,
                        draw,
                        draw.mean() + mean,
                        draw.std() + std,
                        data == null ? numbers(definition, at) : fit(definition).parameters()),
                at);
    }

    /** Whether its bounds leave so little of one draw that they may be a slip. Those of a conditional input often do. */
    public boolean truncatedFarOut() {
        if (definition.truncate() == null || !given.isEmpty()) {
            return false;
        }
        Marginal draw = draw(new double[0]);
        double[] bounds = bounds(definition);
        return Math.max(draw.toStandard(bounds[0]), -draw.toStandard(bounds[1])) > FAR_OUT;
    }

    /** The fit of the input, or of one of its components. */
    Fit fit(InputDefinition part) {
        // A fitted part reads no input, though other components may.
        return fits.computeIfAbsent(
                part,
                first -> Objects.requireNonNull(part.fit())
                        .fitted(
                                Objects.requireNonNull(part.distribution().family()),
                                numbers(part, new double[given.size()])));
    }

    /** A part, and then the whole input unless that reads other inputs. The keys of both act on the part. */
    private List<InputDefinition> levels(InputDefinition part) {
        return given.isEmpty() ? List.of(part, definition) : List.of(part);
    }

    /** The bounds that the input, or one of its components, is truncated to. */
    double[] bounds(InputDefinition part) {
        double[] at = new double[given.size()];
        double[] bounds = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (InputDefinition level : levels(part)) {
            if (level.truncate() != null) {
                bounds[0] = Math.max(bounds[0], value(level.truncate().get(0), at));
                bounds[1] = Math.min(bounds[1], value(level.truncate().get(1), at));
            }
        }
        return bounds;
    }

    private Marginal fitted(InputDefinition part, Measurements data, boolean forExtreme) {
        boolean allowed = Objects.requireNonNullElse(data.predictive(), sampleFactor != null);
        double times = Objects.requireNonNullElse(sampleFactor, 1.0);
        return allowed
                ? fit(part).predictive(use(part, data, forExtreme), times)
                : fit(part).asTrue();
    }

    /** How many draws of a fitted part an extreme is taken of. Those, and values that were cut off, are truncated member by member. */
    private Fit.Use use(InputDefinition part, Measurements data, boolean forExtreme) {
        double[] at = new double[given.size()];
        double[] bounds = bounds(part);
        for (InputDefinition level : forExtreme ? levels(part) : List.<InputDefinition>of()) {
            for (int side = -1; side <= 1; side += 2) {
                Parameter count = level.parameters().get(side > 0 ? "maximumOf" : "minimumOf");
                if (count != null) {
                    double share = level.components() != null
                            ? value(Objects.requireNonNull(part.parameters().get("weight")), at)
                            : 1;
                    return new Fit.Use(bounds[0], bounds[1], share * value(count, at), side);
                }
            }
        }
        return data.recorded() == null ? Fit.Use.ONE_DRAW : new Fit.Use(bounds[0], bounds[1], 1, 1);
    }

    private Marginal truncated(InputDefinition input, Marginal draw, double[] at) {
        if (input.truncate() == null) {
            return draw;
        }
        double[] bounds = list("truncate", input.truncate(), at);
        return Marginals.truncated(draw, bounds[0], bounds[1]);
    }

    private Marginal whole(InputDefinition input, Marginal draw, double[] at) {
        Marginal marginal = truncated(input, draw, at);
        Parameter largest = input.parameters().get("maximumOf");
        Parameter smallest = input.parameters().get("minimumOf");
        if (largest != null && smallest != null) {
            throw new IllegalArgumentException("minimumOf cannot be given together with maximumOf");
        }
        return largest != null
                ? Marginals.maximumOf(marginal, value(largest, at))
                : smallest != null ? Marginals.minimumOf(marginal, value(smallest, at)) : marginal;
    }

    private Marginal draw(InputDefinition input, double[] at, boolean forExtreme) {
        if (input.fit() != null) {
            return fitted(input, input.fit(), forExtreme);
        }
        return switch (input.distribution()) {
            case DISCRETE -> discrete(list("values", input.values(), at), input, at);
            case TABLE -> table(input, at);
            case MIXTURE -> mixture(Objects.requireNonNullElse(input.components(), List.of()), at, forExtreme);
            default ->
                Objects.requireNonNull(input.distribution().family())
                        .marginal(numbers(input, at), quantiles(input, at), !given.isEmpty());
        };
    }

    private Marginal discrete(double[] values, InputDefinition input, double[] at) {
        return Marginals.discrete(
                values,
                input.probabilities() == null
                        ? DoubleStream.of(values)
                                .map(value -> 1.0 / values.length)
                                .toArray()
                        : list("probabilities", input.probabilities(), at));
    }

    private Marginal table(InputDefinition input, double[] at) {
        if ((input.cdf() == null) == (input.exceedance() == null)) {
            throw new IllegalArgumentException("needs either cdf or exceedance, with a probability for each value");
        }
        double[] values = list("values", input.values(), at);
        double[] listed =
                input.cdf() != null ? list("cdf", input.cdf(), at) : list("exceedance", input.exceedance(), at);
        if (input.interpolation() == null || input.interpolation() == Interpolation.NORMAL_SCORE) {
            return input.cdf() != null ? Marginals.table(values, listed) : Marginals.tableOfExceedance(values, listed);
        }
        return Marginals.hazardCurve(
                values,
                input.cdf() != null
                        ? DoubleStream.of(listed).map(below -> 1 - below).toArray()
                        : listed,
                input.interpolation() == Interpolation.LOG_LOG);
    }

    private Marginal mixture(List<InputDefinition> components, double[] at, boolean forExtreme) {
        List<Marginal> marginals = components.stream()
                .map(part -> whole(part, draw(part, at, forExtreme), at))
                .toList();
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

    private List<Family.Quantile> quantiles(InputDefinition input, double[] at) {
        List<Family.Quantile> quantiles = new ArrayList<>();
        Parameter median = input.parameters().get("median");
        if (median != null) {
            quantiles.add(new Family.Quantile("median", 0, finite("median", value(median, at))));
        }
        Objects.requireNonNullElse(input.quantiles(), Map.<String, Parameter>of())
                .forEach((level, parameter) -> quantiles.add(
                        Family.Quantile.at(Double.parseDouble(level), finite("quantiles", value(parameter, at)))));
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
                : Objects.requireNonNull(programs.get(parameter.toString())).applyAsDouble(at);
    }
}

package io.sysrel.protocol.problem;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemBuilder;
import io.sysrel.protocol.design.ConstantsReader;
import io.sysrel.protocol.design.Exceedance;
import io.sysrel.protocol.design.Observed;
import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Documents;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Origin;
import io.sysrel.protocol.input.Overrides;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.marginal.InputDefinition;
import io.sysrel.protocol.marginal.InputReader;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.model.ModelReader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and checks problem files. Every fault is a {@link BadInputException}. Overrides are {@code key.path=value}. */
public final class ProblemReader {

    static final String[] KEYS = {
        "formatVersion",
        "$schema",
        "name|title",
        "description",
        "constants",
        "constantFormulas",
        "inputs",
        "dependence|dependencies",
        "models",
        "variables",
        "limitStates",
        "system",
        "observations|evidence",
        "target",
        "vary",
        "exceedance",
        "units",
        "analysis"
    };

    private ProblemReader() {}

    /** A file of the user's own, which may name other files, commands and URLs. */
    public static Problem read(Path file, List<String> overrides) {
        Node document = Documents.read(file);
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return problem(
                document, overrides, new Origin(Objects.requireNonNullElse(file.getParent(), Path.of(""))), stem);
    }

    /** A problem of the user's own that is in no file. Its paths are relative to the folder. */
    public static Problem read(byte[] content, Path folder, List<String> overrides) {
        return problem(Documents.read("", content), overrides, new Origin(folder), "study");
    }

    /** A problem from someone else. It touches no file, and may have no command or UM-Bridge model. */
    public static Problem readUntrusted(byte[] content, List<String> overrides) {
        return problem(Documents.read("problem", content), overrides, Origin.UNTRUSTED, "study");
    }

    /** A resolved problem of the user's own, with some keys changed, and with the digests that its files have now. */
    public static Problem override(Problem problem, List<String> overrides) {

        return problem(
                Documents.read("problem.json", Json.bytes(problem)),
                overrides,
                new Origin(Path.of("")),
                problem.name());
    }

    private static Problem problem(Node document, List<String> overrides, Origin origin, String defaultName) {
        String[] keys = keys(document);
        Section file = Section.of(Overrides.apply(document, overrides), keys);
        file.optional("formatVersion").ifPresent(version -> {
            if (version.integer(1, Integer.MAX_VALUE) > Problem.FORMAT_VERSION) {
                throw version.error("is newer than this sysrel, which reads version " + Problem.FORMAT_VERSION);
            }
        });
        Statement.Constants stated = ConstantsReader.read(
                entries(file, "constants", Limits.CONSTANTS), entries(file, "constantFormulas", Limits.CONSTANTS));
        Map<String, Double> constants = stated.values();
        Map<String, InputDefinition> inputs = inputs(file, constants, origin);
        List<Dependence> dependence = file.optional("dependence")
                .map(node -> new DependenceReader(Problem.independent(inputs, constants), origin).read(node))
                .orElse(List.of());
        Map<String, ModelDefinition> models = models(file, constants, origin);
        SystemBuilder system = new SystemBuilder(List.copyOf(inputs.keySet()), constants, Problem.signatures(models));
        Map<String, String> variables = variables(file, models, system);
        Optional<Node> exceedance = file.optional("exceedance");
        Optional<String> formula = file.optional("system").map(Node::text);
        Map<String, String> limitStates = Map.of();
        if (exceedance.isEmpty()
                || formula.isPresent()
                || !entries(file, "limitStates", Limits.LIMIT_STATES).isEmpty()) {
            limitStates = limitStates(file.required("limitStates"), system);
            file.optional("system")
                    .orElse(file.required("limitStates"))
                    .check(() -> system.build(formula.orElse(null)));
        }
        exceedance
                .map(Exceedance::quantity)
                .ifPresent(of -> of.check(() -> system.limitState(Exceedance.NAME, of.text())));
        Problem problem = new Problem(
                Problem.FORMAT_VERSION,
                file.optional("name").map(ProblemReader::name).orElse(defaultName),
                file.optional("description").map(Node::text).orElse(null),
                constants,
                stated.formulas(),
                inputs,
                dependence,
                models,
                variables,
                limitStates,
                formula.orElse(null),
                observations(file, origin, system),
                file.optional("target").map(Target::read).orElse(null),
                file.optional("vary").map(node -> Vary.read(node, stated)).orElse(null),
                exceedance.map(Exceedance::read).orElse(null),
                file.optional("units")
                        .map(node -> units(node, constants, models))
                        .orElse(Map.of()),
                file.optional("analysis").map(AnalysisSection::read).orElse(Settings.of(Settings.Method.ADAPTIVE)));
        refuseIdle(Section.of(document, keys), file, problem);
        DesignRules.require(problem, file);
        OutOfRange.find(problem)
                .filter(found -> found.probability() > OutOfRange.REFUSED)
                .ifPresent(found -> {
                    throw Objects.requireNonNull(
                                    file.required("inputs").entries().get(found.input()))
                            .errorAtKey(found.rule());
                });
        return problem;
    }

    /** In a file without the key {@code inputs}, {@code variables} is another name for it. */
    private static String[] keys(Node document) {
        return document.entries().keySet().stream().anyMatch(key -> Section.spells("inputs", key))
                ? KEYS
                : Stream.of(KEYS)
                        .filter(key -> !key.equals("variables"))
                        .map(key -> key.equals("inputs") ? "inputs|variables" : key)
                        .toArray(String[]::new);
    }

    private static Map<String, ModelDefinition> models(Section file, Map<String, Double> constants, Origin origin) {
        References formulas = References.of(Stream.of(
                        entries(file, "variables", Limits.VARIABLES).values().stream(),
                        entries(file, "limitStates", Limits.LIMIT_STATES).values().stream(),
                        entries(file, "observations", Limits.OBSERVATIONS).values().stream()
                                .map(Observed::formula),
                        file.optional("exceedance").map(Exceedance::quantity).stream())
                .flatMap(nodes -> nodes)
                .flatMap(node -> DefinitionOrder.texts(node).stream())
                .toList());
        Map<String, ModelDefinition> models = new LinkedHashMap<>();
        entries(file, "models", Limits.MODELS)
                .forEach((name, node) ->
                        models.put(name, new ModelReader(name, node, origin, constants, formulas).read()));
        return models;
    }

    private static Map<String, String> variables(
            Section file, Map<String, ModelDefinition> models, SystemBuilder system) {
        Map<String, Node> section = entries(file, "variables", Limits.VARIABLES);
        DefinitionOrder order = new DefinitionOrder(section, formulas -> {
            References named = References.of(formulas);
            return Stream.concat(
                            named.values().stream(),
                            Stream.concat(
                                            named.calledByName().stream(),
                                            named.values().stream().filter(name -> !section.containsKey(name)))
                                    .flatMap(name -> Stream.ofNullable(models.get(name)))
                                    .flatMap(model -> model.inputs().stream()))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
        });
        Map<String, String> variables = new LinkedHashMap<>();
        section.forEach((name, node) -> {
            if (node.isMapping()) {
                throw node.error("must be a formula; a random input belongs under inputs");
            }
            String formula = node.isList()
                    ? node.items().stream().map(Node::text).collect(Collectors.joining(", ", "[", "]"))
                    : node.text();
            node.check(() -> system.requireUnused(name));
            order.require(name, node, variables.keySet());
            node.check(() -> system.variable(name, formula));
            variables.put(name, formula);
        });
        return variables;
    }

    private static Map<String, Observed> observations(Section file, Origin origin, SystemBuilder system) {
        Map<String, Observed> observations = new LinkedHashMap<>();
        entries(file, "observations", Limits.OBSERVATIONS).forEach((name, node) -> {
            Observed observed = Observed.read(name, node, origin::file);
            Observed.formula(node).check(() -> system.observation(name, observed.toCore()));
            observations.put(name, observed);
        });
        return observations;
    }

    private static void refuseVariables(Node parameter, Set<String> variables) {
        for (String name : References.of(List.of(parameter.text())).values()) {
            if (variables.contains(name)) {
                throw parameter.error(
                        "reads the variable " + name + ", and may read only constants and the inputs above it");
            }
        }
    }

    private static Map<String, String> units(
            Node section, Map<String, Double> constants, Map<String, ModelDefinition> models) {
        Set<String> known = new LinkedHashSet<>(constants.keySet());
        models.forEach((name, model) ->
                model.outputNames().forEach(output -> known.add(name + "." + Signature.listOf(output))));
        Map<String, String> units = new LinkedHashMap<>();
        section.entries().forEach((name, unit) -> {
            if (!known.contains(name)) {
                throw unit.error("is neither a constant nor an output such as beam.stress" + Wording.hint(name, known)
                        + ". An input has a key unit of its own");
            }
            units.put(name, name(unit));
        });
        return units;
    }

    private static String name(Node node) {
        if (node.text().isBlank() || node.text().length() > Limits.NAME_LENGTH) {
            throw node.error("must have 1 to " + Limits.NAME_LENGTH + " characters");
        }
        return node.text().strip();
    }

    private static Map<String, InputDefinition> inputs(Section file, Map<String, Double> constants, Origin origin) {
        Node section = file.required("inputs");
        Set<String> variables = entries(file, "variables", Limits.VARIABLES).keySet();
        Map<String, InputDefinition> inputs = new LinkedHashMap<>();
        Map<String, Double> medians = new LinkedHashMap<>();
        Map<String, Node> entries = section.named(Limits.INPUTS);
        DefinitionOrder order =
                new DefinitionOrder(entries, formulas -> References.of(formulas).values());
        entries.forEach((name, node) -> {
            if (constants.containsKey(name)) {
                throw node.error("is also the name of a constant");
            }
            InputReader.Read input = new InputReader(name, medians, constants, origin::file, formula -> {
                        order.require(name, formula, medians.keySet());
                        refuseVariables(formula, variables);
                    })
                    .read(node);
            inputs.put(name, input.definition());
            medians.put(name, input.marginal().fromStandard(0));
        });
        if (inputs.isEmpty()) {
            throw section.error("must have at least one input");
        }
        return inputs;
    }

    private static Map<String, String> limitStates(Node section, SystemBuilder system) {
        Map<String, String> limitStates = new LinkedHashMap<>();
        section.named(Limits.LIMIT_STATES).forEach((name, node) -> {
            node.check(() -> system.limitState(name, node.text()));
            limitStates.put(name, node.text());
        });
        if (limitStates.isEmpty()) {
            throw section.error("must have at least one limit state");
        }
        return limitStates;
    }

    /** A misspelt {@code --set constants.x} would add a constant that nothing reads, and change nothing; and so on. */
    private static void refuseIdle(Section original, Section file, Problem problem) {
        refuseAdded(
                original,
                file,
                "constants",
                name -> IdleConstants.of(problem).contains(name),
                "is not a constant of this problem");
        String system = problem.system();
        refuseAdded(
                original,
                file,
                "limitStates",
                name -> system != null && !reads(List.of(system), name),
                "is neither in the file nor in the system");
        Predicate<String> idle = name -> !reads(problem.formulas(), name)
                && !reads(problem.variables().values(), name)
                && problem.models().values().stream()
                        .noneMatch(model -> model.inputs().contains(name));
        refuseAdded(original, file, "variables", idle, "is not a variable of this problem");
    }

    private static boolean reads(Collection<String> formulas, String name) {
        return References.of(formulas).names().contains(name);
    }

    private static void refuseAdded(Section original, Section file, String key, Predicate<String> idle, String rule) {
        Set<String> declared = entries(original, key, Integer.MAX_VALUE).keySet();
        entries(file, key, Integer.MAX_VALUE).forEach((name, node) -> {
            if (!declared.contains(name) && idle.test(name)) {
                throw node.error(rule + Wording.hint(name, declared));
            }
        });
    }

    private static Map<String, Node> entries(Section file, String key, int most) {
        return file.optional(key).map(node -> node.named(most)).orElse(Map.of());
    }
}

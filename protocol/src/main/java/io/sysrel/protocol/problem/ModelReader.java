package io.sysrel.protocol.problem;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.problem.system.ListNames;
import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.input.Documents;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one entry of the {@code models} section. */
final class ModelReader {

    private static final List<String> TYPES = List.of("formula", "truss", "command", "umbridge", "function", "remote");
    private static final Pattern DURATION =
            Pattern.compile("(.{1,40}?) ?(ms|s|sec|seconds?|m|min|minutes?|h|hours?|d|days?)?");
    private static final int MOST_RETRIES = 100;
    /** Keeps a sum of costs finite. */
    private static final double LARGEST_COST = 1e15;

    private final Origin origin;
    private final Map<String, Double> constants;

    private final ListOutputs lists;

    ModelReader(Origin origin, Map<String, Double> constants, ListOutputs lists) {
        this.lists = lists;
        this.origin = origin;
        this.constants = constants;
    }

    ModelDefinition read(Node node) {
        Node type = Section.selector(node, "type");
        ModelDefinition model = switch (type.choice(TYPES, word -> word)) {
            case "formula" -> formula(section(node, List.of("inputs", "outputs")));
            case "truss" -> truss(section(node, List.of("file", "truss", "lists")));
            case "command" -> {
                Path folder = origin.trusted(type);
                yield CommandReader.read(section(node, CommandReader.KEYS), origin, folder, lists);
            }
            case "umbridge" -> {
                origin.trusted(type);
                yield umBridge(section(
                        node,
                        List.of(
                                "url",
                                "model",
                                "inputs",
                                "outputs",
                                "config",
                                "timeout",
                                "retries",
                                "parallel",
                                "version",
                                "versionGiven",
                                "digest")));
            }
            case "function" -> {
                origin.trusted(type);
                yield function(section(
                        node,
                        List.of(
                                "function",
                                "inputs",
                                "outputs",
                                "timeout",
                                "retries",
                                "version",
                                "versionGiven",
                                "digest")));
            }
            default ->
                remote(section(
                        node,
                        List.of(
                                "inputs",
                                "outputs",
                                "version",
                                "versionGiven",
                                "digest",
                                "timeout",
                                "servedBySysrel")));
        };
        if (model.outputNames().isEmpty()) {
            throw node.error("needs at least one output");
        }
        if (model.outputNames().size() > Limits.OUTPUTS) {
            throw node.error("may have at most " + Limits.OUTPUTS + " outputs, with each element of a list counted");
        }
        for (String output : model.outputNames()) {
            if (model.inputs().contains(output)) {
                throw node.error("has '" + output + "' as both an input and an output");
            }
        }
        EarlierRuns data = model.data();
        if (data != null && model instanceof ModelDefinition.BuiltIn builtIn) {
            data.requireSame(
                    BuiltInModel.of(builtIn, constants, Map.of()).constants(), Section.selector(node, "data"), origin);
        }
        return model;
    }

    private static Section section(Node node, List<String> own) {
        List<String> keys = new ArrayList<>(own);
        keys.addAll(List.of("type", "cost", "data", "description"));
        return Section.of(node, keys.toArray(String[]::new));
    }

    private ModelDefinition formula(Section section) {
        List<String> inputs = section.required("inputs").names(Limits.INPUTS);
        Scope scope = Scope.of(inputs, constants);
        Map<String, String> outputs = new LinkedHashMap<>();
        section.required("outputs").named(Limits.OUTPUTS).forEach((name, declared) -> {
            List<Node> formulas = declared.oneOrMore();
            for (int k = 0; k < formulas.size(); k++) {
                Node formula = formulas.get(k);
                formula.check(() -> Parser.parse(formula.text(), scope));
                if (outputs.put(declared.isList() ? ListNames.element(name, k + 1) : name, formula.text()) != null) {
                    throw formula.error("is an output that is already defined");
                }
            }
        });
        return new ModelDefinition.Formula(
                inputs, outputs, cost(section), data(section, inputs, List.copyOf(outputs.keySet()), origin));
    }

    private ModelDefinition truss(Section section) {
        section.preferOverridden("file", "truss");
        if (section.keys().containsAll(List.of("file", "truss"))) {
            throw section.required("file").error("cannot be given together with an inline truss");
        }
        Node document =
                section.optional("truss").orElseGet(() -> Documents.read(origin.file(section.required("file"))));
        TrussDefinition truss = TrussReader.read(document, constants);
        List<String> stored =
                section.optional("lists").map(node -> node.names(2)).orElse(List.of());
        List<String> given = ModelDefinition.Truss.LISTS.stream()
                .filter(list -> lists.read(list) || stored.contains(list))
                .toList();
        List<String> outputs = new ModelDefinition.Truss(truss, given, null, null).outputNames();
        return new ModelDefinition.Truss(truss, given, cost(section), data(section, truss.inputs(), outputs, origin));
    }

    private ModelDefinition umBridge(Section section) {
        Node url = section.required("url");
        URI address = url.check(() -> URI.create(url.text()));
        if (address.getHost() == null || !String.valueOf(address.getScheme()).matches("https?")) {
            throw url.error("must be like http://localhost:4242; got '" + url.text() + "'");
        }
        List<String> inputs = section.required("inputs").names(Limits.INPUTS);
        List<String> outputs = lists.names(section.required("outputs"));
        section.optional("config").ifPresent(Node::entries);
        String name = section.optional("model").map(Node::text).orElse("forward");
        JsonNode config = section.optional("config").map(Node::json).orElse(JsonNodeFactory.instance.objectNode());
        return new ModelDefinition.UmBridge(
                url.text(),
                name,
                inputs,
                outputs,
                config,
                timeout(section),
                retries(section),
                section.optional("parallel").map(Node::truth).orElse(false),
                version(section),
                versionGiven(section),
                new Digest().add(name, config, inputs, outputs).hex(),
                cost(section),
                data(section, inputs, outputs, origin));
    }

    private ModelDefinition function(Section section) {
        List<String> inputs = section.required("inputs").names(Limits.INPUTS);
        List<String> outputs = lists.names(section.required("outputs"));
        return new ModelDefinition.PythonFunction(
                section.required("function").text(),
                inputs,
                outputs,
                timeout(section),
                retries(section),
                version(section),
                versionGiven(section),
                section.optional("digest").map(Node::text).orElse(null),
                cost(section),
                data(section, inputs, outputs, origin));
    }

    private ModelDefinition remote(Section section) {
        List<String> inputs = section.required("inputs").names(Limits.INPUTS);
        List<String> outputs = lists.names(section.required("outputs"));
        boolean ours = section.optional("servedBySysrel")
                .map(node -> node.text().equalsIgnoreCase("true"))
                .orElse(false);
        return new ModelDefinition.Remote(
                inputs,
                outputs,
                version(section),
                versionGiven(section),
                section.optional("digest").map(Node::text).orElse(null),
                timeout(section),
                ours,
                cost(section),
                data(section, inputs, outputs, origin));
    }

    static String version(Section section) {
        return section.optional("version").map(Node::text).orElse(ModelDefinition.DEFAULT_VERSION);
    }

    /** A resolved problem always has a version, and says beside it whether that is only the default. */
    static boolean versionGiven(Section section) {
        return section.optional("version")
                .filter(version -> version.overridden()
                        || !version.text().equals(ModelDefinition.DEFAULT_VERSION)
                        || section.optional("versionGiven").map(Node::truth).orElse(true))
                .isPresent();
    }

    static int retries(Section section) {
        return section.optional("retries")
                .map(node -> (int) node.integer(0, MOST_RETRIES))
                .orElse(0);
    }

    static @Nullable Double timeout(Section section) {
        return section.optional("timeout").map(ModelReader::seconds).orElse(null);
    }

    static @Nullable Double cost(Section section) {
        return section.optional("cost")
                .map(node -> {
                    if (!(node.number() > 0 && node.number() <= LARGEST_COST)) {
                        throw node.error("must be positive, and at most " + Numbers.format(LARGEST_COST) + "; got "
                                + node.text());
                    }
                    return node.number();
                })
                .orElse(null);
    }

    static @Nullable EarlierRuns data(Section section, List<String> inputs, List<String> outputs, Origin origin) {
        return section.optional("data")
                .map(node -> EarlierRuns.read(node, inputs, outputs, origin))
                .orElse(null);
    }

    private static double seconds(Node node) {
        Matcher parts = DURATION.matcher(node.text().strip().toLowerCase(Locale.ROOT));
        double amount = parts.matches() ? Numbers.parse(parts.group(1)) : Double.NaN;
        if (!(amount > 0 && Double.isFinite(amount))) {
            throw node.error("must be a positive time, such as 90 (seconds), 5m or 2h; got '" + node.text() + "'");
        }
        String unit = parts.group(2) == null ? "s" : parts.group(2);
        return unit.equals("ms")
                ? amount / 1000
                : amount
                        * switch (unit.charAt(0)) {
                            case 'm' -> 60;
                            case 'h' -> 3600;
                            case 'd' -> 86_400;
                            default -> 1;
                        };
    }
}

package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Origin;
import io.sysrel.protocol.input.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry of the {@code models} section: its kind, and for that kind's own reader the keys that kinds share. */
public final class ModelReader {
    private static final List<Map.Entry<String, Function<ModelReader, ModelDefinition>>> KINDS = List.of(
            Map.entry("formula", FormulaModel::read),
            Map.entry("truss", TrussModel::read),
            Map.entry("command", CommandReader::read),
            Map.entry("umbridge", UmBridgeModel::read),
            Map.entry("function", FunctionModel::read),
            Map.entry("remote", RemoteModel::read));

    private static final Pattern DURATION =
            Pattern.compile("(.{1,40}?) ?(ms|s|sec|seconds?|m|min|minutes?|h|hours?|d|days?)?");
    private static final int MOST_RETRIES = 100;
    /** Keeps a sum of costs finite. */
    private static final double LARGEST_COST = 1e15;

    private final Node node;
    final Origin origin;
    final Map<String, Double> constants;
    final ListOutputs lists;
    private @Nullable Section section;

    /** @param formulas all that may read the model's outputs */
    public ModelReader(String name, Node node, Origin origin, Map<String, Double> constants, References formulas) {
        this.node = node;
        this.origin = origin;
        this.constants = constants;
        lists = new ListOutputs(name, formulas);
    }

    public ModelDefinition read() {
        ModelDefinition model = Section.selector(node, "type")
                .choice(KINDS, Map.Entry::getKey)
                .getValue()
                .apply(this);
        EarlierRuns data = optional("data")
                .map(runs -> EarlierRuns.read(runs, model.inputs(), model.outputNames(), origin))
                .orElse(null);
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
        if (data != null) {
            Map<String, Double> inside = new LinkedHashMap<>(constants);
            inside.keySet().retainAll(model.constantsInside(constants));
            data.requireSame(inside, Section.selector(node, "data"), origin);
        }
        return model.withData(data);
    }

    /** Reads the entry with a kind's own keys. Every kind begins so. */
    Section section(String... own) {
        section = Section.of(node, with(own, "type", "cost", "data", "description"));
        return section;
    }

    /** The same for a kind that only a trusted problem may have. */
    Section localSection(String... own) {
        origin.trusted(Section.selector(node, "type"));
        return section(with(own, "version", "versionGiven", "digest"));
    }

    private static String[] with(String[] keys, String... more) {
        return Stream.concat(Stream.of(keys), Stream.of(more)).toArray(String[]::new);
    }

    private Optional<Node> optional(String key) {
        return Objects.requireNonNull(section).optional(key);
    }

    List<String> inputs() {
        return Objects.requireNonNull(section).required("inputs").names(Limits.INPUTS);
    }

    List<String> outputs() {
        return lists.names(Objects.requireNonNull(section).required("outputs"));
    }

    @Nullable
    String digest() {
        return optional("digest").map(Node::text).orElse(null);
    }

    String version() {
        return optional("version").map(Node::text).orElse(ModelDefinition.DEFAULT_VERSION);
    }

    /** A resolved problem always has a version, and says beside it whether that is only the default. */
    boolean versionGiven() {
        return optional("version")
                .filter(version -> version.overridden()
                        || !version.text().equals(ModelDefinition.DEFAULT_VERSION)
                        || optional("versionGiven").map(Node::truth).orElse(true))
                .isPresent();
    }

    int retries() {
        return optional("retries")
                .map(value -> (int) value.integer(0, MOST_RETRIES))
                .orElse(0);
    }

    @Nullable
    Double timeout() {
        return optional("timeout").map(ModelReader::seconds).orElse(null);
    }

    @Nullable
    Double cost() {
        Node cost = optional("cost").orElse(null);
        if (cost != null && !(cost.number() > 0 && cost.number() <= LARGEST_COST)) {
            throw cost.error("must be positive, and at most " + Numbers.format(LARGEST_COST) + "; got " + cost.text());
        }
        return cost == null ? null : cost.number();
    }

    private static double seconds(Node node) {
        Matcher parts = DURATION.matcher(node.text().strip().toLowerCase(Locale.ROOT));
        double amount = parts.matches() ? Numbers.parse(parts.group(1)) : Double.NaN;
        if (!(amount > 0 && Double.isFinite(amount))) {
            throw node.error("must be a positive time, such as 90 (seconds), 5m or 2h; got '" + node.text() + "'");
        }
        String unit = parts.group(2) == null ? "s" : parts.group(2);
        return switch (unit.charAt(0)) {
            case 'm' -> unit.equals("ms") ? amount / 1000 : amount * 60;
            case 'h' -> amount * 3600;
            case 'd' -> amount * 86_400;
            default -> amount;
        };
    }
}

package io.sysrel.protocol.problem;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.model.ModelDefinition;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * One way in which a model differs between two problems.
 *
 * @param sentence says how
 */
public record ModelChange(String model, Kind kind, String sentence) {
    private static final ObjectMapper JSON = Json.mapper();

    private static final Set<String> WITHOUT_EFFECT_ON_OUTPUTS =
            Set.of("timeout", "retries", "launcher", "parallel", "cost", "function", "versionGiven", "digest");

    /** The keys that a digest covers, or that only say where its files lie. */
    private static final Set<String> DIGESTED = Set.of(
            "command",
            "outputs",
            "protocol",
            "templates",
            "templateDigest",
            "files",
            "directory",
            "failIf",
            "require",
            "okStatus",
            "model",
            "config");

    private static final int LONGEST_SHOWN = 80;

    /** What has changed. */
    public enum Kind {
        /** Its type, names, version or data; or anything, of a model that has no digest. */
        IDENTITY,
        /** A key that says how it is run or read. */
        KEY,
        /** The contents of its files. */
        CONTENTS
    }

    static List<ModelChange> between(Problem before, Problem after) {
        Set<String> names = new LinkedHashSet<>(before.models().keySet());
        names.addAll(after.models().keySet());
        List<ModelChange> changes = new ArrayList<>();
        for (String name : names) {
            if (before.models().containsKey(name) && after.models().containsKey(name)) {
                changes.addAll(between(name, before, after));
            } else {
                changes.add(new ModelChange(
                        name,
                        Kind.IDENTITY,
                        "models." + name + (before.models().containsKey(name) ? " was removed." : " was added.")));
            }
        }
        return changes;
    }

    private static List<ModelChange> between(String name, Problem before, Problem after) {
        ModelDefinition first = before.model(name);
        ModelDefinition second = after.model(name);
        boolean digested = first.digest() != null && second.digest() != null;
        boolean sameDigest = digested && Objects.equals(first.digest(), second.digest());
        boolean comparable = digested && first.outputNames().equals(second.outputNames());
        ObjectNode old = tree(before, name);
        ObjectNode now = tree(after, name);
        Set<String> keys = new LinkedHashSet<>();
        old.fieldNames().forEachRemaining(keys::add);
        now.fieldNames().forEachRemaining(keys::add);
        keys.removeAll(WITHOUT_EFFECT_ON_OUTPUTS);
        keys.removeAll(sameDigest ? DIGESTED : Set.of());
        List<ModelChange> changes = new ArrayList<>();
        for (String key : keys) {
            // Compared as text, since the order of a mapping of outputs is the order of the stored values.
            String was = Objects.toString(old.get(key), "nothing");
            String is = Objects.toString(now.get(key), "nothing");
            if (!was.equals(is) && key.equals("templateDigest")) {
                changes.add(new ModelChange(
                        name,
                        comparable ? Kind.CONTENTS : Kind.IDENTITY,
                        "The text of a template of models." + name + " changed."));
            } else if (!was.equals(is)) {
                boolean brief = Math.max(was.length(), is.length()) <= LONGEST_SHOWN;
                changes.add(new ModelChange(
                        name,
                        comparable && (DIGESTED.contains(key) || key.equals("url")) ? Kind.KEY : Kind.IDENTITY,
                        "models." + name + "." + key + " changed" + (brief ? " from " + was + " to " + is : "") + "."));
            }
        }
        if (digested && !sameDigest && changes.isEmpty()) {
            changes.add(new ModelChange(
                    name,
                    Kind.CONTENTS,
                    (second.needsPython() ? "The function" : "A script or file")
                            + " of models." + name + " changed: its digest was " + first.digest() + ", and is "
                            + second.digest() + "."));
        }
        return changes;
    }

    private static ObjectNode tree(Problem problem, String name) {
        ObjectNode tree = JSON.valueToTree(problem.model(name));
        if (problem.model(name).builtIn().isPresent()) {
            tree.set("constants", JSON.valueToTree(problem.builtIn(name).constants()));
        }
        return tree;
    }
}

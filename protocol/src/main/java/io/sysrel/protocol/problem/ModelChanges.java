package io.sysrel.protocol.problem;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Says how the models of two problems differ, key by key. */
final class ModelChanges {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<String> WITHOUT_EFFECT_ON_OUTPUTS = Set.of("timeout", "retries");
    private static final int LONGEST_SHOWN = 80;

    private ModelChanges() {}

    static List<String> between(Problem before, Problem after) {
        Set<String> names = new LinkedHashSet<>(before.models().keySet());
        names.addAll(after.models().keySet());
        List<String> changes = new ArrayList<>();
        for (String name : names) {
            if (!before.models().containsKey(name) || !after.models().containsKey(name)) {
                changes.add("models." + name + (before.models().containsKey(name) ? " was removed." : " was added."));
                continue;
            }
            ObjectNode old = tree(before, name);
            ObjectNode now = tree(after, name);
            Set<String> keys = new LinkedHashSet<>();
            old.fieldNames().forEachRemaining(keys::add);
            now.fieldNames().forEachRemaining(keys::add);
            keys.removeAll(WITHOUT_EFFECT_ON_OUTPUTS);
            for (String key : keys) {
                // Compared as text, since the order of a mapping of outputs is the order of the stored values.
                String was = Objects.toString(old.get(key), "nothing");
                String is = Objects.toString(now.get(key), "nothing");
                if (!was.equals(is) && key.equals("templateDigest")) {
                    changes.add("The text of a template of models." + name + " changed.");
                } else if (!was.equals(is)) {
                    boolean brief = Math.max(was.length(), is.length()) <= LONGEST_SHOWN;
                    changes.add("models." + name + "." + key + " changed" + (brief ? " from " + was + " to " + is : "")
                            + ".");
                }
            }
        }
        return changes;
    }

    private static ObjectNode tree(Problem problem, String name) {
        ObjectNode tree = JSON.valueToTree(problem.model(name));
        if (problem.model(name) instanceof ModelDefinition.BuiltIn) {
            tree.set("constants", JSON.valueToTree(problem.builtIn(name).constants()));
        }
        return tree;
    }
}

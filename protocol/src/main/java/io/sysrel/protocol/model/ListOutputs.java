package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.problem.system.ListNames;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells out a model's outputs that are declared as lists: {@code moment[84]} becomes {@code moment[1]} to {@code moment[84]}. */
record ListOutputs(String model, References formulas) {
    private static final Pattern DECLARATION = Pattern.compile("(.+?) ?\\[(\\d{1,9})]");

    /** Whether a formula reads this output, or this list, of the model. */
    boolean read(String output) {
        return formulas.outputs().contains(new References.Output(model, output));
    }

    /** The outputs that a list of declarations stands for. */
    List<String> names(Node node) {
        List<String> declared = node.names(Limits.OUTPUTS);
        return expanded(node, declared).values().stream().flatMap(List::stream).toList();
    }

    /**
     * The outputs of each declaration. Brackets may also be just part of a name: if several outputs differ only in them, if
     * a formula spells the name out between backticks, or if it is the only output and no formula names the list.
     */
    Map<String, List<String>> expanded(Node node, Collection<String> declared) {
        Map<String, Long> stems = declared.stream()
                .map(DECLARATION::matcher)
                .filter(Matcher::matches)
                .collect(Collectors.groupingBy(parts -> parts.group(1), Collectors.counting()));
        Map<String, List<String>> outputs = new LinkedHashMap<>();
        long total = 0;
        for (String name : declared) {
            Matcher parts = DECLARATION.matcher(name);
            boolean list = parts.matches()
                    && stems.getOrDefault(parts.group(1), 0L) == 1
                    && !declared.contains(parts.group(1))
                    && !read(name)
                    && (declared.size() > 1 || read(parts.group(1)));
            int length = list ? Integer.parseInt(parts.group(2)) : 1;
            total += length;
            if (length == 0 || total > Limits.OUTPUTS) {
                throw node.error("may have lists of 1 to " + Limits.OUTPUTS
                        + " elements, and as many outputs in all; got " + name);
            }
            outputs.put(name, list ? ListNames.elements(parts.group(1), length) : List.of(name));
        }
        return outputs;
    }
}

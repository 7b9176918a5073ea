package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Spells out a model's outputs that are declared as lists: {@code moment[84]} becomes {@code moment[1]} to {@code moment[84]}. */
record ListOutputs(String model, References formulas) {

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
                .flatMap(name -> Signature.declared(name).stream())
                .collect(Collectors.groupingBy(Signature.Span::name, Collectors.counting()));
        Map<String, List<String>> outputs = new LinkedHashMap<>();
        long total = 0;
        for (String name : declared) {
            Optional<Signature.Span> list = Signature.declared(name)
                    .filter(span -> stems.getOrDefault(span.name(), 0L) == 1
                            && !declared.contains(span.name())
                            && !read(name)
                            && (declared.size() > 1 || read(span.name())));
            int length = list.map(Signature.Span::length).orElse(1);
            total += length;
            if (length == 0 || total > Limits.OUTPUTS) {
                throw node.error("may have lists of 1 to " + Limits.OUTPUTS
                        + " elements, and as many outputs in all; got " + name);
            }
            outputs.put(
                    name,
                    list.map(span -> Signature.elements(span.name(), length)).orElse(List.of(name)));
        }
        return outputs;
    }
}

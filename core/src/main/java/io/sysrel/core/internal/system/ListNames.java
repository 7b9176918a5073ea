package io.sysrel.core.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A list output is the outputs {@code name[1]} to {@code name[n]}, side by side. Everywhere else they are ordinary outputs. */
public final class ListNames {
    /** Where a list lies among a model's outputs. */
    public record Span(String name, int first, int length) {
        /** As it is declared. */
        public String declaration() {
            return element(name, length);
        }
    }

    private ListNames() {}

    /** The name of an element, counted from 1. */
    public static String element(String list, int number) {
        return list + "[" + number + "]";
    }

    public static List<String> elements(String list, int length) {
        return IntStream.rangeClosed(1, length).mapToObj(k -> element(list, k)).toList();
    }

    /** The lists among these outputs. */
    public static List<Span> lists(List<String> outputs) {
        List<Span> lists = new ArrayList<>();
        for (int first = 0; first < outputs.size(); first++) {
            String output = outputs.get(first);
            if (output.endsWith("[1]")) {
                String name = output.substring(0, output.length() - "[1]".length());
                int length = 1;
                while (first + length < outputs.size()
                        && outputs.get(first + length).equals(element(name, length + 1))) {
                    length++;
                }
                lists.add(new Span(name, first, length));
            }
        }
        return lists;
    }

    /** The outputs with each list named once, as it is declared. */
    public static List<String> declarations(List<String> outputs) {
        List<String> declared = new ArrayList<>();
        int next = 0;
        for (Span list : lists(outputs)) {
            declared.addAll(outputs.subList(next, list.first()));
            declared.add(list.declaration());
            next = list.first() + list.length();
        }
        declared.addAll(outputs.subList(next, outputs.size()));
        return declared;
    }

    /** The list that an element belongs to, or any other output itself. */
    public static String listOf(String output) {
        return output.endsWith("]") ? output.substring(0, output.lastIndexOf('[')) : output;
    }
}

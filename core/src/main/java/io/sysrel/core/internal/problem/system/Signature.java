package io.sysrel.core.internal.problem.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The name, inputs and outputs of something expensive: a model, or a limit state taken as a black box. A list output is the
 * outputs {@code name[1]} to {@code name[n]}, side by side. Everywhere else they are ordinary outputs.
 *
 * @param inputs a name for each coordinate of a run
 */
public record Signature(String name, List<String> inputs, List<String> outputs) {
    /** Numbers printed to five digits agree this well. */
    public static final double FILE_ROUNDING = 1e-4;

    private static final Pattern DECLARATION = Pattern.compile("(.+?) ?\\[(\\d{1,9})]");

    /** An output's name as limit states write it. */
    public static String label(String blackBox, String output) {
        return output.equals(blackBox) ? blackBox : blackBox + "." + output;
    }

    /** Where a declared output lies among a model's outputs: a list, or a single number. */
    public record Span(String name, int first, int length, boolean list) {
        /** As it is declared. */
        public String declaration() {
            return list ? element(name, length) : name;
        }
    }

    /** The name of an element, counted from 1. */
    public static String element(String list, int number) {
        return list + "[" + number + "]";
    }

    public static List<String> elements(String list, int length) {
        return IntStream.rangeClosed(1, length).mapToObj(k -> element(list, k)).toList();
    }

    /** The outputs as they are declared, in which a list is one. */
    public static List<Span> spans(List<String> outputs) {
        List<Span> spans = new ArrayList<>();
        for (int first = 0; first < outputs.size(); ) {
            Span span = spanAt(outputs, first);
            spans.add(span);
            first += span.length();
        }
        return spans;
    }

    private static Span spanAt(List<String> outputs, int first) {
        String output = outputs.get(first);
        if (!output.endsWith("[1]")) {
            return new Span(output, first, 1, false);
        }
        String name = listOf(output);
        int length = 1;
        while (first + length < outputs.size() && outputs.get(first + length).equals(element(name, length + 1))) {
            length++;
        }
        return new Span(name, first, length, true);
    }

    /** The lists among these outputs. */
    public static List<Span> lists(List<String> outputs) {
        return spans(outputs).stream().filter(Span::list).toList();
    }

    /** The outputs with each list named once, as it is declared. */
    public static List<String> declarations(List<String> outputs) {
        return spans(outputs).stream().map(Span::declaration).toList();
    }

    /** The list that an element belongs to, or any other output itself. */
    public static String listOf(String output) {
        return output.endsWith("]") ? output.substring(0, output.lastIndexOf('[')) : output;
    }

    /** The list that a declaration such as {@code moment[84]} would stand for; empty for a name of any other form. */
    public static Optional<Span> declared(String output) {
        Matcher parts = DECLARATION.matcher(output);
        return parts.matches()
                ? Optional.of(new Span(parts.group(1), 0, Integer.parseInt(parts.group(2)), true))
                : Optional.empty();
    }
}

package io.sysrel.protocol.problem;

import io.sysrel.core.internal.formula.Names;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills {@code {{name}}} in text with an input's value: in full, or as {@code {{name:%12.5E}}} says. */
public final class Template {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([^{}:\\n]{1,300})(?::([^{}\\n]{0,50}))?}}");
    private static final Pattern FORMAT = Pattern.compile("%?([-+ 0]?)([1-9]\\d?)?(\\.\\d{1,2})?([eEfgG])");

    private Template() {}

    /**
     * The text with its placeholders filled in.
     *
     * @throws IllegalArgumentException for an unknown name or format, or a value too wide for its field
     */
    public static String fill(String text, List<String> names, double[] values) {
        return PLACEHOLDER.matcher(text).replaceAll(placeholder -> {
            String name = placeholder.group(1).strip();
            int index = names.indexOf(name);
            if (index < 0) {
                long line = 1
                        + text.chars()
                                .limit(placeholder.start())
                                .filter(c -> c == '\n')
                                .count();
                throw new IllegalArgumentException("line " + line + " has " + placeholder.group()
                        + ", which is not an input of the model" + Names.hint(name, names));
            }
            String format = placeholder.group(2);
            return format == null ? Double.toString(values[index]) : formatted(name, values[index], format.strip());
        });
    }

    /** The names in the text's placeholders. */
    public static List<String> names(String text) {
        return PLACEHOLDER
                .matcher(text)
                .results()
                .map(placeholder -> placeholder.group(1).strip())
                .toList();
    }

    private static String formatted(String name, double value, String format) {
        Matcher parts = FORMAT.matcher(format);
        if (!parts.matches() || (parts.group(2) == null && parts.group(1).matches("[-0]"))) {
            throw new IllegalArgumentException(
                    "the format of " + name + " must be like %12.5E or %10.3f; got " + format);
        }
        String text = String.format(Locale.ROOT, format.startsWith("%") ? format : "%" + format, value);
        // A value that spills over would shift every later field of a fixed-width deck.
        if (parts.group(2) != null && text.length() > Integer.parseInt(parts.group(2))) {
            throw new IllegalArgumentException(name + " = " + text + " is wider than its format " + format);
        }
        return text;
    }
}

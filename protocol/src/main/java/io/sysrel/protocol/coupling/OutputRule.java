package io.sysrel.protocol.coupling;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where an output is searched for. Every part is null unless the model's protocol is files.
 *
 * @param file null for standard output
 * @param match the word of a {@link Match}; null for the last
 * @param after only the text after its last match is searched
 * @param columns null where the pattern's group is the number
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record OutputRule(
        @Nullable String file,
        @Nullable String regex,
        @Nullable String match,
        @Nullable String after,
        @Nullable Columns columns) {
    public static final OutputRule NONE = new OutputRule(null, null, null, null, null);

    /** A field of fixed width, from one column to another, counted from 1. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    public record Columns(int first, int last) {
        private static final int MOST = 2000;

        static Columns read(Node node) {
            if (!node.isList() || node.items().size() != 2) {
                throw node.error(
                        "must be the first and the last column of the field, counted from 1, such as [14, 21]");
            }
            int first = (int) node.items().get(0).integer(1, MOST);
            return new Columns(first, (int) node.items().get(1).integer(first, MOST));
        }
    }

    /** Which of several matches is the output. */
    public enum Match {
        FIRST,
        LAST,
        MIN,
        MAX,
        /** The greatest magnitude, without its sign. */
        ABSMAX,
        /** Each in turn, as the elements of a list. */
        ALL;

        /** Its name in a problem file. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static OutputRule read(Node node) {
        if (node.isList() && node.items().size() == 2) {
            return new OutputRule(
                    WorkPaths.read(node.items().get(0)),
                    aroundNumber(node.items().get(1)),
                    null,
                    null,
                    null);
        }
        Section section = Section.of(node, "file", TextRule.REGEX, "match", "after", "columns");
        return new OutputRule(
                section.optional("file").map(WorkPaths::read).orElse(null),
                aroundNumber(section.required("regex")),
                section.optional("match")
                        .map(match -> match.choice(List.of(Match.values()), Match::word))
                        .filter(match -> match != Match.LAST)
                        .map(Match::word)
                        .orElse(null),
                section.optional("after")
                        .map(after -> TextRule.pattern(after).pattern())
                        .orElse(null),
                section.optional("columns").map(Columns::read).orElse(null));
    }

    private static String aroundNumber(Node node) {
        if (TextRule.pattern(node).matcher("").groupCount() > 1) {
            throw node.error("must have one group, around the number; write any other as (?:...)");
        }
        return node.text();
    }

    public Match chosenMatch() {
        return match == null ? Match.LAST : Match.valueOf(match.toUpperCase(Locale.ROOT));
    }

    /** The rule in words. */
    public String describe() {
        return (chosenMatch() == Match.ALL
                        ? "list of all matches"
                        : chosenMatch().word() + " match") + " of " + regex + " in " + WorkPaths.describe(file)
                + (columns == null ? "" : ", columns " + columns.first() + " to " + columns.last())
                + (after == null ? "" : ", after " + after);
    }
}

package io.sysrel.protocol.coupling;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that tells whether a run has failed, as an item of {@code failIf} or {@code require}.
 *
 * @param file null for standard output
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record TextRule(@Nullable String file, String regex) {
    static final String REGEX = "regex|pattern|regexp|regularExpression";

    /** Each rule reads a whole file. */
    private static final int MOST_RULES = 100;

    /** One rule or a list of them. */
    public static List<TextRule> read(Node node) {
        if (node.oneOrMore().size() > MOST_RULES) {
            throw node.error("may have at most " + MOST_RULES + " rules; got "
                    + node.oneOrMore().size());
        }
        return node.oneOrMore().stream().map(TextRule::one).toList();
    }

    private static TextRule one(Node node) {
        if (!node.isMapping()) {
            throw node.error("must be like {file: job.log, regex: 'not converged'}");
        }
        Section section = Section.of(node, "file", REGEX);
        return new TextRule(
                section.optional("file").map(WorkPaths::read).orElse(null),
                pattern(section.required("regex")).pattern());
    }

    static Pattern pattern(Node node) {
        try {
            return Pattern.compile(node.text());
        } catch (PatternSyntaxException e) {
            throw node.error("is not a regular expression: " + e.getDescription() + " near character " + e.getIndex());
        }
    }

    /** The rule in words. */
    public String describe() {
        return regex + " in " + WorkPaths.describe(file);
    }
}

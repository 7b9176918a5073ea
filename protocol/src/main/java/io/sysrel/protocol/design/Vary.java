package io.sysrel.protocol.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.curve.CurveQuestion;
import io.sysrel.core.internal.question.size.SizeQuestion;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The constant that a study varies, as its author gave it: over a range, or at listed values.
 *
 * @param values ascending, unless they are discrete
 * @param discrete whether the values are a catalogue, with none between them
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Vary(
        String constant,
        @Nullable Double from,
        @Nullable Double to,
        @Nullable Integer points,
        @Nullable List<Double> values,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean discrete) {
    /** Those of a curve for which no number is given. */
    private static final int DEFAULT_POINTS = 11;

    /** The ends of a range must differ by this share of their size, or those digits would not tell its points apart. */
    private static final double NARROWEST = 1e-9;

    public static Vary read(Node node, Statement.Constants constants) {
        if (!node.isMapping()) {
            throw node.error("must be a mapping such as {constant: depth, from: 0.1, to: 0.2}");
        }
        Section section = Section.of(
                node, "constant|name", "from|min|lower", "to|max|upper", "points|steps", "values", "discrete");
        Optional<Node> discrete = section.optional("discrete").filter(Node::truth);
        Stream.of("from", "to", "points").forEach(key -> section.preferOverridden("values", key));
        Node name = section.required("constant");
        if (!constants.values().containsKey(name.text())) {
            throw name.error("'" + name.text() + "' is not a constant of this problem"
                    + Wording.hint(name.text(), constants.values().keySet())
                    + ". To vary a parameter of an input, name it under constants first");
        }
        if (section.optional("values").isPresent()) {
            Stream.of("from", "to", "points")
                    .flatMap(key -> section.optional(key).stream())
                    .findFirst()
                    .ifPresent(extra -> {
                        throw extra.error("cannot be given together with values");
                    });
            List<Double> listed = values(section.required("values"), constants);
            return new Vary(
                    name.text(),
                    null,
                    null,
                    null,
                    discrete.isPresent() ? listed : sorted(listed),
                    discrete.isPresent());
        }
        if (discrete.isPresent()) {
            throw discrete.get().error("needs the catalogue as a list, such as values: [4, 6, 8]");
        }
        double from = ConstantsReader.evaluate(section.required("from"), constants);
        double to = ConstantsReader.evaluate(section.required("to"), constants);
        if (!apart(from, to)) {
            throw section.required("to").error("must differ from 'from'; both are " + Numbers.format(to));
        }
        return new Vary(
                name.text(),
                from,
                to,
                section.optional("points")
                        .map(count -> (int) count.integer(2, Limits.CURVE_POINTS))
                        .orElse(null),
                null,
                false);
    }

    private static List<Double> sorted(List<Double> values) {
        return values.stream().sorted().toList();
    }

    /** The values that a size must be one of, in the order in which they are preferred; none if it may lie anywhere. */
    public List<Double> catalogue() {
        return discrete ? Objects.requireNonNull(values) : List.of();
    }

    private static boolean apart(double one, double other) {
        return Double.isFinite(other - one) && Math.abs(other - one) > NARROWEST * Math.abs(other);
    }

    private static List<Double> values(Node node, Statement.Constants constants) {
        if (node.items().size() < 2 || node.items().size() > Limits.CURVE_POINTS) {
            throw node.error("must have between 2 and " + Limits.CURVE_POINTS + " numbers, with decimal points; got "
                    + node.items().size());
        }
        List<Double> listed = node.items().stream()
                .map(item -> ConstantsReader.evaluate(item, constants) + 0.0)
                .toList();
        List<Double> values = sorted(listed);
        for (int k = 1; k < values.size(); k++) {
            if (!apart(values.get(k - 1), values.get(k))) {
                throw node.error("has " + Numbers.format(values.get(k)) + " twice");
            }
        }
        return listed;
    }

    /** The values to study. Under sizing, the crossing of the target may lie anywhere between listed ones that are not discrete. */
    public Range range(boolean sizing) {
        return values != null
                ? Range.over(values, discrete || !sizing)
                : Range.between(
                        Objects.requireNonNull(from),
                        Objects.requireNonNull(to),
                        points != null ? points : sizing ? 0 : DEFAULT_POINTS);
    }

    /** The question that it asks of a problem's constants: for a size if there is a target, and otherwise for a curve. */
    public Question question(Statement.Constants constants, boolean sizing) {
        var set = constants.set(constant, range(sizing));
        return sizing ? new SizeQuestion(set, catalogue()) : new CurveQuestion(set);
    }

    /** In words. */
    public String describe(boolean sizing) {
        Range range = range(sizing);
        return constant + " from " + Numbers.format(range.lower()) + " to " + Numbers.format(range.upper())
                + (range.marks().isEmpty()
                        ? ""
                        : ", at " + range.marks().size() + (discrete ? " values only" : " points"));
    }
}

package io.sysrel.protocol.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.question.exceedance.ExceedanceQuestion;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The quantity whose rare value is asked for, with exactly one of its probability and its return period.
 *
 * @param of a formula, as a limit state's is
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Exceedance(
        String of, @Nullable Double probability, @Nullable Double returnPeriod) {
    /** Reaching the value counts as a limit state of this name. */
    public static final String NAME = ExceedanceQuestion.LIMIT_STATE;

    private static Section section(Node node) {
        if (!node.isMapping()) {
            throw node.error("must be a mapping such as {of: beam.sag, probability: 0.01}");
        }
        return Section.of(node, "of", "probability", "returnPeriod");
    }

    /** The place of its formula. */
    public static Node quantity(Node node) {
        return section(node).required("of");
    }

    public static Exceedance read(Node node) {
        Section section = section(node);
        section.preferOverridden("probability", "returnPeriod");
        Optional<Node> probability = section.optional("probability");
        Optional<Node> period = section.optional("returnPeriod");
        if (probability.isPresent() == period.isPresent()) {
            throw node.error("needs exactly one of probability and returnPeriod");
        }
        if (period.isPresent() && !(period.get().number() > 2)) {
            throw period.get().error("must be above 2; got " + period.get().text());
        }
        Exceedance read = new Exceedance(
                quantity(node).text(),
                probability.map(Node::number).orElse(null),
                period.map(Node::number).orElse(null));
        probability.or(() -> period).orElseThrow().check(read::question);
        return read;
    }

    /** The probability, however it was given. */
    public double chance() {
        return probability != null ? probability : 1 / Objects.requireNonNull(returnPeriod);
    }

    public ExceedanceQuestion question() {
        return new ExceedanceQuestion(of, chance());
    }

    /** How often the value is exceeded, in words. */
    public String rarity() {
        return returnPeriod == null
                ? "with a probability of " + Numbers.format(chance())
                : "with a probability of 1 in " + Numbers.format(returnPeriod);
    }
}

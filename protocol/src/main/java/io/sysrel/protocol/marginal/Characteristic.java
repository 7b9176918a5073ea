package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.problem.scenario.InputSurvey;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.protocol.design.ConstantsReader;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The value of an input that a design code works with, by exactly one of its fractile and itself. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Characteristic(
        @Nullable Double fractile, @Nullable Parameter value) {

    /** @param conditional whether the input's distribution depends on other inputs */
    static Characteristic read(Node node, Map<String, Double> constants, boolean conditional) {
        if (!node.isMapping()) {
            throw node.error("must be {fractile: 0.05} or {value: 355e6}");
        }
        Section section = Section.of(node, "fractile|quantile", "value");
        section.preferOverridden("fractile", "value");
        if (section.keys().size() != 1) {
            throw node.error("needs exactly one of fractile and value");
        }
        Node given = section.required(section.keys().get(0));
        if (section.optional("value").isPresent()) {
            Characteristic stated = new Characteristic(
                    null,
                    ConstantsReader.isNumber(given)
                            ? new Parameter.Fixed(given.number())
                            : new Parameter.Formula(given.text()));
            double value = given.check(() -> stated.stated(constants));
            if (value == 0 || !Double.isFinite(value)) {
                throw given.error("must be finite and not zero, since a partial factor is a ratio to it; got "
                        + Numbers.format(value));
            }
            return stated;
        }
        if (!(given.number() > 0 && given.number() < 1)) {
            throw given.error("must be a probability between 0 and 1, such as 0.05 or 5%; got " + given.text());
        }
        if (conditional) {
            throw given.error(
                    "is ambiguous for an input that depends on other inputs; give the characteristic value itself");
        }
        return new Characteristic(given.number(), null);
    }

    private double stated(Map<String, Double> constants) {
        return value instanceof Parameter.Fixed fixed
                ? fixed.value()
                : Statement.Constants.evaluate(String.valueOf(value), constants);
    }

    /** That of the input with this definition. A fractile is that of one draw, as in the design codes. */
    public double of(InputDefinition input, Map<String, Double> constants) {
        return fractile == null
                ? stated(constants)
                : InputSurvey.quantile(new InputLaw(input, List.of(), constants).single(), fractile);
    }

    /** Its value in words, with the fractile if it has one. */
    public String describe(InputDefinition input, Map<String, Double> constants) {
        return Numbers.rounded(of(input, constants))
                + (fractile == null ? "" : ", the " + Numbers.rounded(100 * fractile) + "% fractile");
    }
}

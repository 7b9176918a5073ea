package io.sysrel.report;

import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.SensitivityRecord;
import io.sysrel.protocol.learning.SensitivityRecord.Gap;
import io.sysrel.protocol.marginal.InputDefinition;
import io.sysrel.protocol.marginal.InputLaw;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Betas;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What would raise the reliability most: which limit state, and which number of the problem. */
record Strengthening(StudyRecord study, Units units) {
    private static final int MOST_ROWS = 12;

    /** The change of each number by which they are compared. */
    private static final double CHANGE = 0.1;

    Optional<Element> section() {
        List<Element> figures =
                Stream.concat(limitStates().stream(), sensitivities().stream()).toList();
        Element section =
                Parts.section("strengthen", "What to strengthen" + new DesignAnswer(study, units).atOwnValue());
        return Parts.filled(section, "div.stack", figures);
    }

    private Optional<Element> limitStates() {
        double pf = Objects.requireNonNullElse(study.result().pf(), 0.0);
        List<List<Element>> rows = study.result().limitStates().entrySet().stream()
                .filter(state -> state.getValue().pfWithoutInterval() != null)
                .sorted(Comparator.comparingDouble(state -> Objects.requireNonNullElseGet(
                        state.getValue().pfWithout(),
                        () -> interval(state.getValue()).get(1))))
                .map(state -> row(state.getKey(), state.getValue(), pf))
                .toList();
        if (rows.size() < 2 || pf == 0) {
            return Optional.empty();
        }
        List<String> header = List.of("Limit state", "System's β", "System's Pf", "95% interval", "Pf falls by");
        List<List<Element>> shown = rows.subList(0, Math.min(2 * MOST_ROWS, rows.size()));
        return Optional.of(
                Parts.figure(
                        "If one limit state could not fail",
                        Parts.table("Limit states by what their removal gains", 1, header, shown),
                        "This is the most that strengthening it alone can gain. A limit state may be critical and gain little, if others fail with it."));
    }

    private static List<Double> interval(Result.LimitState state) {
        return Objects.requireNonNull(state.pfWithoutInterval());
    }

    private static List<Element> row(String name, Result.LimitState state, double pf) {
        Double without = state.pfWithout();
        return List.of(
                Parts.name(name),
                Parts.number(Format.beta(without == null ? null : Betas.of(without), without)),
                Parts.number(without == null ? "needs more runs" : Format.probability(without)),
                Parts.number(Format.probabilities(interval(state))),
                Parts.bar("c0", without == null ? null : Double.valueOf(1 - without / pf), 1));
    }

    private Optional<Element> sensitivities() {
        FindingsRecord findings = study.findings();
        if (study.result().sensitivity() == null || findings == null || findings.sensitivities() == null) {
            return Optional.empty();
        }
        List<SensitivityRecord> all = findings.sensitivities();
        Map<SensitivityRecord, Double> values = new HashMap<>();
        all.forEach(one -> valueOf(one).ifPresent(value -> values.put(one, value)));
        List<SensitivityRecord> known = all.stream()
                .filter(one -> one.gap() == null && one.value() != 0)
                .sorted(Comparator.comparingDouble(one -> -Math.abs(one.value() * values.getOrDefault(one, 0.0))))
                .toList();
        List<List<Element>> rows = known.stream()
                .limit(MOST_ROWS)
                .map(one -> row(one, values.get(one)))
                .toList();
        List<String> header = List.of("Number", "Value", "dβ for one unit", "Error", "β gains, if 10% greater");
        return Optional.of(Parts.figure(
                "If one number were changed",
                Parts.table("Sensitivities of beta", 1, header, rows),
                "Each is a slope at the present value, with all other numbers held. A mean is changed at the same standard deviation."
                        + (known.size() > rows.size()
                                ? " The result file has the other " + (known.size() - rows.size()) + "."
                                : "")
                        + unknown(all, Gap.NEEDS_RUNS, "Only further runs, as under vary, could tell the effect of")
                        + unknown(all, Gap.NOT_SMOOTH, "No slope could be told for")
                        + unknown(all, Gap.TOO_MANY, "There are too many numbers to go on to")));
    }

    /** Empty for a moment that depends on other inputs. */
    private Optional<Double> valueOf(SensitivityRecord one) {
        Problem problem = study.problem();
        InputDefinition input = problem.inputs().get(one.name());
        if (input == null) {
            return Optional.ofNullable(problem.constants().get(one.name()));
        }
        return Optional.of(new InputLaw(input, List.copyOf(problem.inputs().keySet()), problem.constants()))
                .filter(law -> one.gap() == null && law.given().isEmpty())
                .map(law -> law.draw(new double[0]))
                .map(draw -> one.kind() == SensitivityRecord.Kind.MEAN ? draw.mean() : draw.std())
                .filter(Double::isFinite);
    }

    private List<Element> row(SensitivityRecord one, @Nullable Double value) {
        String which = switch (one.kind()) {
            case MEAN -> "mean of ";
            case STD -> "std of ";
            case CONSTANT -> "";
        };
        return List.of(
                Parts.name(which + units.heading(one.name())),
                Parts.number(Format.number(value, 4)),
                Parts.number(Format.number(one.value(), 3)),
                Parts.number("±\u00a0" + Format.number(one.error(), 2)),
                Parts.number(Format.signed(
                        value == null || value == 0 ? null : Double.valueOf(CHANGE * Math.abs(value) * one.value()))));
    }

    private static String unknown(List<SensitivityRecord> all, Gap gap, String why) {
        String names = all.stream()
                .filter(one -> one.gap() == gap)
                .map(SensitivityRecord::label)
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? "" : " " + why + " " + Format.shortened(names, 200) + ".";
    }
}

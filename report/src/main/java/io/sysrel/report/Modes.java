package io.sysrel.report;

import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each way to fail at its design point: design values, alpha and partial factors, with FORM and SORM as a cross-check. */
record Modes(Problem problem, Units units, Map<String, Double> constants, List<Result.Mode> modes) {
    private static final int MOST_INPUTS = 12;

    /** An input with less alpha than this carries a quarter of a percent of the mode. */
    private static final double LEAST_ALPHA = 0.05;

    /** Those at the size, if there is one, and those of the problem as it is stated. */
    static Optional<Element> of(StudyRecord study, Units units) {
        Problem problem = study.problem();
        Result.Sizing size = study.result().sizing();
        DesignAnswer design = new DesignAnswer(study, units);
        List<Element> sets = new ArrayList<>();
        if (size != null && !size.modes().isEmpty()) {
            sets.addAll(new Modes(
                            problem,
                            units,
                            problem.constantsWithFormulas().with(Map.of(size.constant(), size.value())),
                            size.modes())
                    .cards(" at the size, " + design.valueOf(size.constant(), size.value())));
        }
        if (!study.result().modes().isEmpty()) {
            sets.addAll(new Modes(
                            problem, units, problem.constants(), study.result().modes())
                    .cards(design.atOwnValue()));
        }
        Element section = Parts.section(
                "modes",
                "Design points",
                "The most likely point of each way to fail. α is positive for a resistance and negative for a load, and inputs with little of it are left out."
                        + (problem.characteristicValues(problem.constants()).isEmpty()
                                ? ""
                                : " The partial factor γ is the characteristic over the design value for a resistance, and the inverse for a load. It holds for the mode's own distance.")
                        + " FORM and SORM approximate each mode by itself. Modes overlap, so their figures may add up to more than Pf.");
        return Parts.filled(section, "div.columns.cards", sets);
    }

    /** The limit states of a mode, with the input that tells it from any other that has the same. */
    private String label(Result.Mode mode) {
        List<Result.Mode> alike = modes.stream()
                .filter(other -> !other.equals(mode) && other.failed().equals(mode.failed()))
                .toList();
        String label =
                mode.failed().isEmpty() ? "none failed" : Format.shortened(String.join(" + ", mode.failed()), 60);
        if (alike.isEmpty() || mode.point().isEmpty()) {
            return label;
        }
        ToDoubleFunction<String> apart = input -> alike.stream()
                .mapToDouble(other -> Math.abs(alpha(mode, input) - alpha(other, input)))
                .min()
                .orElseThrow();
        String input = Collections.max(mode.point().keySet(), Comparator.comparingDouble(apart));
        return label + ", at " + input + "\u00a0=\u00a0"
                + units.quantity(Format.number(mode.point().get(input), 3), input);
    }

    private static double alpha(Result.Mode mode, String input) {
        return Objects.requireNonNullElse(mode.alpha(), Map.<String, Double>of())
                .getOrDefault(input, 0.0);
    }

    private List<Element> cards(String where) {

        return IntStream.range(0, modes.size())
                .mapToObj(k -> card((modes.size() > 1 ? k + 1 + ". " : "") + label(modes.get(k)) + where, modes.get(k)))
                .toList();
    }

    private Element card(String title, Result.Mode mode) {
        Map<String, Double> characteristic = problem.characteristicValues(constants);
        Map<String, Double> factors = Objects.requireNonNullElse(mode.partialFactor(), Map.of());
        boolean hasAlpha = mode.alpha() != null && !mode.alpha().isEmpty();
        List<String> header = new ArrayList<>(List.of("Input", "Design value", "α"));
        header.addAll(factors.isEmpty() ? List.of() : List.of("Characteristic", "γ"));
        List<List<Element>> rows = mode.point().keySet().stream()
                .filter(input -> !hasAlpha || Math.abs(alpha(mode, input)) >= LEAST_ALPHA || factors.containsKey(input))
                .sorted(Comparator.comparing((String input) -> !factors.containsKey(input))
                        .thenComparingDouble(input -> -Math.abs(alpha(mode, input))))
                .limit(Math.max(MOST_INPUTS, factors.size()))
                .map(input -> {
                    List<Element> row = new ArrayList<>(List.of(
                            Parts.name(units.heading(input)),
                            Parts.number(Format.number(mode.point().get(input), 4)),
                            Parts.number(hasAlpha ? Format.signed(alpha(mode, input)) : Format.UNKNOWN)));
                    row.addAll(
                            factors.isEmpty()
                                    ? List.of()
                                    : List.of(
                                            Parts.number(Format.number(characteristic.get(input), 4)),
                                            Parts.number(Format.beta(factors.get(input)))));
                    return row;
                })
                .toList();
        return Parts.figure(title, Parts.table(title, 1, header, rows), caption(mode));
    }

    private static String caption(Result.Mode mode) {
        String share = Format.percent(mode.share()) + " of Pf";
        if (Objects.requireNonNullElse(mode.distance(), 0.0) == 0) {
            return share + ". It has failed at the medians, which are shown, and so has no design point.";
        }
        return share + "; distance " + Format.beta(mode.distance())
                + (mode.alpha() == null || mode.alpha().isEmpty()
                        ? ""
                        : "; FORM " + approximation(mode.formPf()) + "; SORM " + approximation(mode.sormPf()));
    }

    private static String approximation(@Nullable Double pf) {
        return pf == null ? "does not apply" : Format.probability(pf);
    }
}

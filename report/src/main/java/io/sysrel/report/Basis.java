package io.sysrel.report;

import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.inspection.InputSummary;
import io.sysrel.protocol.problem.AnalysisSection;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** What the answer rests on: the inputs as understood, and all that is needed to repeat the study. */
final class Basis {

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Basis() {}

    static Element inputs(StudyRecord study, Units units) {
        Problem problem = study.problem();
        List<String> header = new ArrayList<>(List.of("Input", "Distribution"));
        InputSummary.COLUMNS.forEach(
                column -> header.add(Character.toUpperCase(column.charAt(0)) + column.substring(1)));
        List<List<Element>> rows = new ArrayList<>();
        for (InputSummary input : InputSummary.of(problem)) {
            var given = Objects.requireNonNull(problem.inputs().get(input.name()));
            Element name = Parts.name(units.heading(input.name()));
            Stream.concat(Stream.ofNullable(given.description()), given.formulasByName().stream())
                    .forEach(note -> name.add(Element.of("span.note", note)));
            Optional.ofNullable(given.characteristic())
                    .ifPresent(own -> name.add(
                            Element.of("span.note", "characteristic " + own.describe(given, problem.constants()))));
            List<Element> row = new ArrayList<>(List.of(name, Element.of("td", input.distribution())));
            input.figures().forEach(figure -> row.add(Parts.number(Format.number(figure, 4))));
            rows.add(row);
        }
        Element notes = Element.of("dl.notes");
        problem.dependence().forEach(block -> notes.add(Parts.fact("Dependence", block.describe())));
        if (problem.dependence().isEmpty()) {
            notes.add(Parts.fact("Dependence", "none: all inputs are independent"));
        }
        if (!problem.constants().isEmpty()) {
            StringJoiner constants = new StringJoiner(", ");
            problem.constants().forEach((name, value) -> {
                String formula = problem.constantFormulas().get(name);
                String given = formula == null ? "" : Format.shortened(formula, 200) + " = ";
                constants.add(name + " = " + given + units.quantity(Numbers.format(value), name));
            });
            notes.add(Parts.fact("Constants", constants.toString()));
        }
        Optional.ofNullable(problem.vary())
                .ifPresent(vary -> notes.add(Parts.fact("Varied", vary.describe(problem.target() != null))));
        problem.variables()
                .forEach((name, formula) -> notes.add(Parts.fact("Variable " + name, Format.shortened(formula, 600))));
        return Parts.section("inputs", "The inputs as understood")
                .add(Parts.table("Inputs", 2, header, rows))
                .add(notes);
    }

    /** The settings of a study; under repeats, those of the first, with all the seeds. */
    static Element settings(StudyRecord study, String seeds, List<Element> outcome) {
        AnalysisSection settings = AnalysisSection.of(study.problem().learner().settings());
        String batch =
                settings.batch() + (Boolean.TRUE.equals(settings.asynchronous()) ? " in flight, asynchronous" : "");
        Element facts = Element.of(
                "dl.settings",
                Parts.fact("Version", "sysrel " + study.version()),
                Parts.fact("Started", TIME.format(Instant.ofEpochMilli(study.startedAt()))),
                Parts.fact("Seed", seeds),
                Parts.fact("Method", settings.method()),
                Parts.fact("Learn", settings.learn()),
                Parts.fact("Surrogate", settings.surrogate()),
                Parts.fact("Goal", settings.goal()),
                Parts.fact("Target c.o.v.", Numbers.format(settings.cov())),
                Parts.fact("Budget", Format.count(study.budget(), "evaluation")),
                Parts.fact("Batch", batch),
                Parts.fact("On a failed run", settings.onFailedRun()));
        facts.add(outcome);
        Element signatures = Element.of(
                "div.signatures",
                Element.of("span", "Prepared by"),
                Element.of("span", "Checked by"),
                Element.of("span", "Date"));
        return Parts.section("settings", "Version, seed and settings")
                .add(facts)
                .add(signatures);
    }
}

package io.sysrel.report;

import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.problem.AnalysisSection;
import io.sysrel.protocol.problem.InputSummary;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudyRecord;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the answer rests on: the inputs as understood, and all that is needed to repeat the study. */
final class Basis {

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final int MOST_FORMULAS = 20;

    private Basis() {}

    static Element inputs(StudyRecord study) {
        Problem problem = study.problem();
        List<String> header = new ArrayList<>(List.of("Input", "Distribution"));
        InputSummary.COLUMNS.forEach(
                column -> header.add(Character.toUpperCase(column.charAt(0)) + column.substring(1)));
        List<List<Element>> rows = new ArrayList<>();
        for (InputSummary input : InputSummary.of(problem)) {
            var given = Objects.requireNonNull(problem.inputs().get(input.name()));
            Element name = Parts.name(input.name() + (given.unit() == null ? "" : " [" + given.unit() + "]"));
            Stream.concat(Stream.ofNullable(given.description()), given.formulasByName().stream())
                    .forEach(note -> name.add(Element.of("span.note", note)));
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
            notes.add(Parts.fact(
                    "Constants",
                    problem.constants().entrySet().stream()
                            .map(constant -> constant.getKey() + " = " + Numbers.format(constant.getValue()))
                            .collect(Collectors.joining(", "))));
        }
        problem.variables()
                .forEach((name, formula) -> notes.add(Parts.fact("Variable " + name, Format.shortened(formula, 600))));
        problem.models()
                .forEach((name, model) ->
                        notes.add(Parts.fact("Model " + name, describe(model) + digests(study, name))));
        return Parts.section("inputs", "The inputs as understood")
                .add(Parts.table("Inputs", 2, header, rows))
                .add(notes);
    }

    private static String describe(ModelDefinition model) {
        String kind =
                "external, version " + model.version() + (model.digest() == null ? "" : ", digest " + model.digest());
        if (model instanceof ModelDefinition.Formula formula) {
            kind = formula.outputs().entrySet().stream()
                    .limit(MOST_FORMULAS)
                    .map(output -> output.getKey() + " = " + Format.shortened(output.getValue(), 300))
                    .collect(Collectors.joining("; ", "", formula.outputs().size() > MOST_FORMULAS ? "; …" : ""));
        } else if (model instanceof ModelDefinition.Truss truss) {
            kind = "a truss of " + Format.count(truss.truss().nodes().size(), "node") + " and "
                    + Format.count(
                            truss.truss().bars().values().stream()
                                    .mapToInt(List::size)
                                    .sum(),
                            "bar");
        }
        return String.join(", ", model.inputs()) + " → " + String.join(", ", model.declaredOutputs()) + " (" + kind
                + ")"
                + (model.data() == null
                        ? ""
                        : ", with " + Format.count(model.data().rows().size(), "earlier run"));
    }

    /** A word on the runs that another digest made, which an explicit version allows. */
    private static String digests(StudyRecord study, String model) {
        Map<String, Long> runs = Stream.concat(study.designs().stream(), study.calledModels().stream())
                .filter(table -> table.name().equals(model))
                .flatMap(table -> table.rows().stream())
                .flatMap(row -> Stream.ofNullable(row.digest()))
                .collect(Collectors.groupingBy(digest -> digest, LinkedHashMap::new, Collectors.counting()));
        return runs.keySet().stream()
                        .allMatch(digest ->
                                digest.equals(study.problem().model(model).digest()))
                ? ""
                : runs.entrySet().stream()
                        .map(made -> Format.count(made.getValue().intValue(), "run") + " with digest " + made.getKey())
                        .collect(Collectors.joining(", ", "; ", ""));
    }

    /** The settings of a study; under repeats, those of the first, with all the seeds. */
    static Element settings(StudyRecord study, String seeds, List<Element> outcome) {
        AnalysisSection settings = AnalysisSection.of(study.problem().settings());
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
                        Parts.fact("Batch", Integer.toString(settings.batch())),
                        Parts.fact("On a failed run", settings.onFailedRun()))
                .add(outcome);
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

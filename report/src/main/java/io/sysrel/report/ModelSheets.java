package io.sysrel.report;

import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.protocol.result.StudyRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each model is, down to the digest by which a checker can tell that it is the same. */
final class ModelSheets {
    private static final int MOST_FORMULAS = 20;

    private ModelSheets() {}

    static Optional<Element> of(StudyRecord study, Units units) {
        List<Element> sheets = new ArrayList<>();
        study.problem().models().forEach((name, model) -> {
            Element sheet = Element.of(
                            "dl.sheet",
                            Parts.fact(
                                    "Takes",
                                    model.inputs().stream().map(units::heading).collect(Collectors.joining(", "))),
                            Parts.fact(
                                    "Gives",
                                    model.declaredOutputs().stream()
                                            .map(output -> output
                                                    + units.of(name + "." + output)
                                                            .map(unit -> " [" + unit + "]")
                                                            .orElse(""))
                                            .collect(Collectors.joining(", "))))
                    .add(definition(model));
            if (!(model instanceof ModelDefinition.BuiltIn)) {
                sheet.add(Parts.fact(
                        "Version and digest",
                        model.version() + ", " + Objects.requireNonNullElse(model.digest(), "no digest")
                                + digests(study, name)));
            }
            Optional.ofNullable(model.data())
                    .ifPresent(data -> sheet.add(
                            Parts.fact("Data", Format.count(data.rows().size(), "earlier run"))));
            Optional.ofNullable(model.cost())
                    .ifPresent(cost -> sheet.add(Parts.fact("Cost of a run", Numbers.format(cost))));
            sheets.add(Element.of("figure", Element.of("h3", name), sheet));
        });
        return sheets.isEmpty()
                ? Optional.empty()
                : Optional.of(Parts.section("models", "The models")
                        .add(Element.of("div.stack").add(sheets)));
    }

    private static List<Element> definition(ModelDefinition model) {
        if (model instanceof ModelDefinition.Formula formula) {
            return List.of(Parts.fact(
                    "Formulas",
                    formula.outputs().entrySet().stream()
                            .limit(MOST_FORMULAS)
                            .map(output -> output.getKey() + " = " + Format.shortened(output.getValue(), 300))
                            .collect(Collectors.joining(
                                    "; ", "", formula.outputs().size() > MOST_FORMULAS ? "; …" : ""))));
        }
        if (model instanceof ModelDefinition.Truss truss) {
            return List.of(Parts.fact(
                    "Truss",
                    Format.count(truss.truss().nodes().size(), "node") + " and "
                            + Format.count(
                                    truss.truss().bars().values().stream()
                                            .mapToInt(List::size)
                                            .sum(),
                                    "bar") + ", as problem.json gives them"));
        }
        if (model instanceof ModelDefinition.Command command) {
            return command(command);
        }
        if (model instanceof ModelDefinition.PythonFunction python) {
            return List.of(Parts.fact("Python function", Format.shortened(python.function(), 1000)));
        }
        return List.of(
                model instanceof ModelDefinition.UmBridge server
                        ? Parts.fact(
                                "UM-Bridge",
                                server.model() + " at " + server.url().replaceFirst("//[^/]*@", "//"))
                        : Parts.fact("Run by", "a worker of the pipeline, which alone has its command and files"));
    }

    private static List<Element> command(ModelDefinition.Command model) {
        List<Element> facts = new ArrayList<>(List.of(
                Element.of(
                        "div",
                        Element.of("dt", "Command"),
                        Element.of("dd", Element.of("code", Format.shortened(String.join(" ", model.command()), 1000)))
                                .text(", by the protocol " + model.protocol().word())),
                Parts.fact("Folder", model.directory())));
        Optional.ofNullable(model.launcher())
                .ifPresent(job -> facts.add(Parts.fact("Each run", Format.shortened(job.describe(), 1000))));
        if (!model.templates().isEmpty()) {
            facts.add(
                    Parts.fact("Templates", String.join(", ", model.templates().values())));
        }
        if (!model.files().isEmpty()) {
            facts.add(Parts.fact("Files", Format.shortened(String.join(", ", model.files()), 1000)));
        }
        return facts;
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
}

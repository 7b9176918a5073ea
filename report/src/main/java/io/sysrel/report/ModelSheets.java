package io.sysrel.report;

import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.model.Fact;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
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

    private ModelSheets() {}

    static Optional<Element> of(StudyRecord study, Units units) {
        List<Element> sheets = new ArrayList<>();
        study.problem().models().forEach((name, model) -> {
            Stream<String> takes = model.inputs().stream().map(units::heading);
            Stream<String> gives =
                    model.declaredOutputs().stream().map(output -> output + units.bracketed(name + "." + output));
            Element sheet = Element.of("dl.sheet")
                    .add(Parts.fact("Takes", takes.collect(Collectors.joining(", "))))
                    .add(Parts.fact("Gives", gives.collect(Collectors.joining(", "))));
            model.facts().forEach(fact -> sheet.add(fact(fact)));
            if (model.builtIn().isEmpty()) {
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
        Element section = Parts.section("models", "The models");
        return Parts.filled(section, "div.stack", sheets);
    }

    private static Element fact(Fact fact) {
        Element value = fact.code().isEmpty() ? Element.of("dd") : Element.of("dd", Element.of("code", fact.code()));
        return Element.of("div", Element.of("dt", fact.term()), value.text(fact.text()));
    }

    /** A word on the runs that another digest made, which an explicit version allows. */
    private static String digests(StudyRecord study, String model) {
        Map<String, Long> runs = Stream.concat(study.designs().stream(), study.calledModels().stream())
                .filter(table -> table.name().equals(model))
                .flatMap(table -> table.rows().stream())
                .flatMap(row -> Stream.ofNullable(row.digest()))
                .collect(Collectors.groupingBy(digest -> digest, LinkedHashMap::new, Collectors.counting()));
        String own = study.problem().model(model).digest();
        return runs.keySet().stream().allMatch(digest -> digest.equals(own))
                ? ""
                : runs.entrySet().stream()
                        .map(made -> Format.count(made.getValue().intValue(), "run") + " with digest " + made.getKey())
                        .collect(Collectors.joining(", ", "; ", ""));
    }
}

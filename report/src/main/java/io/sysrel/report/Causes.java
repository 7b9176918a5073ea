package io.sysrel.report;

import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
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

/** Why the system fails: which limit states, and which inputs. */
final class Causes {

    private static final int MOST_INPUTS = 12;
    private static final int LONGEST_FORMULA = 600;

    private Causes() {}

    static Element system(StudyRecord study) {
        Problem problem = study.problem();
        Element section = Parts.section("system", "The system")
                .add(
                        Element.of("p", "It fails where ")
                                .add(Element.of(
                                        "code", Format.shortened(problem.systemFormula(), LONGEST_FORMULA) + " ≤ 0"))
                                .text(
                                        ". A limit state's criticality is the probability that it has failed when the system has."));
        Element caption = Element.of(
                "figcaption.centred",
                "The system holds while a path of sound blocks crosses it. Darker blocks are more critical.");
        List<String> names = List.copyOf(problem.limitStates().keySet());
        BlockDiagram.of(problem.definition().system(), names, study.result())
                .filter(diagram -> names.size() > 1)
                .ifPresent(diagram ->
                        section.add(Element.of("figure", Parts.scrolling("Block diagram", diagram), caption)));
        List<List<Element>> rows = new ArrayList<>();
        problem.limitStates().forEach((name, formula) -> {
            Result.LimitState state =
                    study.result().limitStates().getOrDefault(name, new Result.LimitState(null, null, null, null));
            rows.add(List.of(
                    Parts.name(name),
                    Element.of("td.formula", Element.of("code", Format.shortened(formula, LONGEST_FORMULA))),
                    Parts.number(Format.beta(state.beta(), state.pf())),
                    Parts.number(Format.probability(state.pf())),
                    Parts.bar("critical", state.criticality(), 1)));
        });
        section.add(Parts.table(
                "Limit states", 2, List.of("Limit state", "Margin", "Own\u00a0β", "Own Pf", "Criticality"), rows));
        return study.designs().isEmpty() || rows.size() == 1
                ? section
                : section.add(
                        Element.of(
                                "p.note",
                                "The surrogates are learned for the system's failure. The own Pf of a limit state that seldom decides it can be far off."));
    }

    /** Left out where one input has all of the importance. */
    static Optional<Element> drivers(StudyRecord study) {
        Result result = study.result();
        Map<String, Double> shares = new LinkedHashMap<>(result.importance());
        if (shares.size() < 2) {
            return Optional.empty();
        }
        List<FindingsRecord.Group> groups = Objects.requireNonNullElse(result.importanceGroups(), List.of());
        for (FindingsRecord.Group group : groups) {
            group.inputs().forEach(shares::remove);
            shares.put(Format.shortened(String.join(", ", group.inputs()), 80) + " (dependent)", group.share());
        }
        List<Map.Entry<String, Double>> ranked = shares.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
        List<Map.Entry<String, Double>> shown = ranked.stream()
                .limit(MOST_INPUTS)
                .filter(share -> share.getValue() > 0 || ranked.size() <= MOST_INPUTS)
                .toList();
        double rest = ranked.stream()
                .skip(shown.size())
                .mapToDouble(Map.Entry::getValue)
                .sum();
        double full = Math.max(rest, ranked.get(0).getValue());
        List<List<Element>> rows = new ArrayList<>();
        shown.forEach(share -> rows.add(List.of(Parts.name(share.getKey()), Parts.bar("c0", share.getValue(), full))));
        if (ranked.size() > shown.size()) {
            rows.add(List.of(
                    Parts.name(Format.count(ranked.size() - shown.size(), "other")), Parts.bar("other", rest, full)));
        }
        Element figure = Parts.figure(
                "Importance of the inputs",
                Parts.table("Importance", 1, List.of("Input", "Share"), rows),
                "How much failure depends on each input, over all modes. The shares add up to 100%."
                        + (groups.isEmpty() ? "" : " Dependent inputs are one cause, and count once."));
        return Parts.filled(Parts.section("drivers", "What drives failure"), "div.columns", List.of(figure));
    }
}

package io.sysrel.report;

import io.sysrel.core.probability.JointDistribution;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Why the system fails: which limit states, which inputs, and at which values. */
final class Causes {

    private static final int MOST_INPUTS = 12;
    private static final int MOST_MODES = 6;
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
        BlockDiagram.of(
                        problem.definition().system(),
                        List.copyOf(problem.limitStates().keySet()),
                        study.result())
                .ifPresent(
                        diagram -> section.add(
                                Element.of(
                                        "figure",
                                        Parts.scrolling("Block diagram", diagram),
                                        Element.of(
                                                "figcaption.centred",
                                                "The system holds while a path of sound blocks crosses it. Darker blocks are more critical."))));
        List<List<Element>> rows = new ArrayList<>();
        problem.limitStates().forEach((name, formula) -> {
            Result.LimitState state =
                    study.result().limitStates().getOrDefault(name, new Result.LimitState(null, null));
            rows.add(List.of(
                    Parts.name(name),
                    Element.of("td.formula", Element.of("code", Format.shortened(formula, LONGEST_FORMULA))),
                    Parts.number(Format.probability(state.pf())),
                    Parts.bar("critical", state.criticality(), 1)));
        });
        section.add(Parts.table("Limit states", 2, List.of("Limit state", "Margin", "Own Pf", "Criticality"), rows));
        return study.designs().isEmpty() || rows.size() == 1
                ? section
                : section.add(
                        Element.of(
                                "p.note",
                                "The surrogates are learned for the system's failure. The own Pf of a limit state that seldom decides it can be far off."));
    }

    static Optional<Element> drivers(StudyRecord study) {
        Result result = study.result();
        List<String> ranked = new ArrayList<>(study.problem().inputs().keySet());
        ranked.sort(Comparator.comparingDouble(input -> -result.importance().getOrDefault(input, 0.0)));
        List<String> shown = ranked.subList(0, Math.min(MOST_INPUTS, ranked.size()));
        List<Element> figures = new ArrayList<>();
        if (!result.importance().isEmpty()) {
            figures.add(importance(result.importance(), ranked, shown));
        }
        if (!result.modes().isEmpty()) {
            figures.add(modes(study, shown));
        }
        return figures.isEmpty()
                ? Optional.empty()
                : Optional.of(Parts.section("drivers", "What drives failure")
                        .add(Element.of("div.columns.uneven").add(figures)));
    }

    private static Element importance(Map<String, Double> shares, List<String> ranked, List<String> shown) {
        double rest = ranked.stream()
                .skip(shown.size())
                .mapToDouble(input -> shares.getOrDefault(input, 0.0))
                .sum();
        double full = Math.max(rest, shares.getOrDefault(ranked.get(0), 1.0));
        List<List<Element>> rows = new ArrayList<>();
        shown.forEach(input -> rows.add(List.of(Parts.name(input), Parts.bar("c0", shares.get(input), full))));
        if (ranked.size() > shown.size()) {
            rows.add(List.of(
                    Parts.name(Format.count(ranked.size() - shown.size(), "other")), Parts.bar("other", rest, full)));
        }
        return Parts.figure(
                "Importance of the inputs",
                Parts.table("Importance", 1, List.of("Input", "Share"), rows),
                "How much failure depends on each input. The shares add up to 100%.");
    }

    private static Element modes(StudyRecord study, List<String> inputs) {
        List<Result.Mode> all = study.result().modes();
        List<Result.Mode> modes = all.subList(0, Math.min(MOST_MODES, all.size()));
        List<String> header = new ArrayList<>(List.of("Input", "Median"));
        modes.forEach(mode -> header.add(
                mode.failed().isEmpty() ? "none failed" : Format.shortened(String.join(" + ", mode.failed()), 30)));
        List<List<Element>> rows = new ArrayList<>();
        JointDistribution joint = study.problem().distribution();
        for (String input : inputs) {
            double median = joint.marginals().get(joint.names().indexOf(input)).fromStandard(0);
            List<Element> row = new ArrayList<>(
                    List.of(Parts.name(input), Element.of("td.number.quiet", Format.number(median, 4))));
            modes.forEach(
                    mode -> row.add(Parts.number(Format.number(mode.point().get(input), 4))));
            rows.add(row);
        }
        List<Element> shares =
                new ArrayList<>(List.of(Element.of("th.total", "Share of Pf").set("scope", "row"), Parts.number("")));
        modes.forEach(mode -> shares.add(Element.of("td.number.total", Format.percent(mode.share()))));
        rows.add(shares);
        boolean partial = all.size() > modes.size() || study.problem().inputs().size() > inputs.size();
        return Parts.figure(
                "Most likely failure points",
                Parts.table("Most likely failure points", 1, header, rows),
                "One column for each way to fail, in your own units."
                        + (partial ? " The result file has every mode and every input." : ""));
    }
}

package io.sysrel.report;

import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.Verdict;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The sentences that answer a study's design questions: its verdict, and its size. */
record DesignAnswer(StudyRecord study, Units units) {
    /** None without a target. */
    List<Element> sentences() {
        Result result = study.result();
        Target target = result.target();
        Verdict verdict = result.verdict();
        if (target == null || verdict == null) {
            return List.of();
        }
        String asked = "the target of β\u00a0=\u00a0" + Format.number(target.index(), 3);
        String sentence = switch (verdict) {
            case MET -> "The system meets " + asked + atOwnValue() + ".";
            case NOT_MET -> "The system does not meet " + asked + atOwnValue() + ".";
            case UNDECIDED ->
                "It is not " + (result.status() == StudyStatus.RUNNING ? "yet " : "")
                        + "known whether the system meets " + asked + atOwnValue() + ".";
        };
        List<Element> sentences = new ArrayList<>(
                List.of(Element.of("p.sentence", Answer.verdict(verdict)).text(" " + sentence)));
        Optional.ofNullable(result.sizing())
                .ifPresent(size -> sentences.add(Element.of(
                        "p.sentence",
                        (result.status() == StudyStatus.CONVERGED ? "It is " : "By the latest estimate it is ")
                                + (fromCatalogue() ? "first met, among the listed values, at " : "just met at ")
                                + valueOf(size.constant(), size.value()) + "; " + (size.metAbove() ? "more" : "less")
                                + " is safer.")));
        return sentences;
    }

    private boolean fromCatalogue() {
        Vary vary = study.problem().vary();
        return vary != null && vary.discrete();
    }

    /** Says which value of a varied constant the figures are of; empty if none is varied. */
    String atOwnValue() {
        Vary vary = study.problem().vary();
        Map<String, Double> constants = study.problem().constants();
        return vary == null
                ? ""
                : " with " + valueOf(vary.constant(), Objects.requireNonNull(constants.get(vary.constant())));
    }

    String valueOf(String constant, double value) {
        return constant + "\u00a0=\u00a0" + units.quantity(Format.number(value, 5), constant);
    }

    List<Element> facts() {
        List<Element> facts = new ArrayList<>();
        Optional.ofNullable(study.result().target())
                .ifPresent(target -> facts.add(Parts.fact(
                        "Target β",
                        Format.beta(target.index()),
                        "Pf at most " + Format.probability(target.probability()))));
        Optional.ofNullable(study.result().sizing())
                .ifPresent(size -> facts.add(Parts.fact(
                        "Size: " + size.constant(),
                        units.quantity(Format.number(size.value(), 5), size.constant()),
                        Format.number(size.interval().get(0), 5) + " to "
                                + Format.number(size.interval().get(1), 5))));
        return facts;
    }
}

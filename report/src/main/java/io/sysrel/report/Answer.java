package io.sysrel.report;

import io.sysrel.core.Settings;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.Verdict;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The top of the report: the result in plain words, and how far it can be trusted. */
final class Answer {

    private Answer() {}

    static Element heading(Problem problem) {
        Element header = Element.of(
                "header", Element.of("p.kind", "System reliability report"), Element.of("h1", problem.name()));
        return problem.description() == null ? header : header.add(Element.of("p.description", problem.description()));
    }

    static Element of(StudyRecord study, Units units) {
        Result result = study.result();
        DesignAnswer design = new DesignAnswer(study, units);
        boolean estimated = result.pf() != null;
        Optional<ExceedanceAnswer> exceeded = ExceedanceAnswer.of(study, units);
        Element facts = Element.of("dl.headline")
                .add(exceeded.map(ExceedanceAnswer::fact).stream().toList())
                .add(Parts.fact(
                        "Reliability index β",
                        Format.beta(result.beta(), result.pf()),
                        estimated ? "95%: " + Format.betas(result.pfInterval()) : ""))
                .add(Parts.fact(
                        "Failure probability",
                        Format.probability(result.pf()),
                        estimated ? "95%: " + interval(result) : ""))
                .add(design.facts())
                .add(Parts.fact(
                        "Evaluations",
                        evaluations(result),
                        result.runsStillNeeded() == null ? "" : "about " + result.runsStillNeeded() + " more needed"));
        List<Element> sentences = new ArrayList<>(design.sentences());
        exceeded.ifPresent(own -> sentences.add(own.sentence()));
        sentences.add(Element.of(sentences.isEmpty() ? "p.sentence" : "p", estimate(study, design.atOwnValue())));
        return section(
                sentences,
                Element.of("p.verdict", status(result)).text(" " + meaning(study)),
                facts,
                result.warnings());
    }

    static Element section(List<Element> sentences, Element trust, Element facts, List<String> warnings) {
        Element section = Element.of("section")
                .set("id", "answer")
                .add(sentences)
                .add(trust)
                .add(facts);
        if (!warnings.isEmpty()) {
            section.add(Element.of("ul.warnings")
                    .set("aria-label", "Warnings")
                    .add(warnings.stream()
                            .map(warning -> Element.of("li", warning))
                            .toList()));
        }
        return section;
    }

    static Element status(Result result) {
        return Element.of(
                "span.status." + result.status().word(), result.status().word());
    }

    static Element verdict(Verdict verdict) {
        return Element.of("span.status." + verdict.word(), verdict.word());
    }

    static String interval(Result result) {
        return Format.probabilities(result.pfInterval());
    }

    static String inWords(double pf) {
        return Format.probability(pf) + (pf > 0 && pf <= 0.5 ? ", about " + Format.odds(pf) : "");
    }

    private static String evaluations(Result result) {
        int failed = result.evaluations().failed();
        Integer abandoned = result.evaluations().abandoned();
        return result.evaluations().total()
                + (failed > 0 ? " (" + failed + " failed)" : "")
                + (abandoned == null ? "" : ", and " + abandoned + " not waited for");
    }

    private static String estimate(StudyRecord study, String where) {
        Result result = study.result();
        Double pf = result.pf();
        if (study.problem().limitStates().isEmpty()) {
            return "There is no limit state, so reaching that value stands for failure in the rest of this report."
                    + " Its figures are those of a level right beside it.";
        }
        if (pf == null) {
            return "There is no estimate of the failure probability.";
        }
        if (pf == 0) {
            String bound = Format.probability(result.pfInterval().get(1));
            int failed = result.evaluations().failed();
            return failed > 0
                    ? Format.count(failed, "run")
                            + " gave no outputs, and the system may fail there. The failure probability is bounded by "
                            + bound + "."
                    : "No failure was found" + where + ". The failure probability is bounded by " + bound + ".";
        }
        if (result.status() != StudyStatus.CONVERGED) {
            return "The latest estimate of the failure probability" + where + " is " + inWords(pf) + ".";
        }
        if (study.problem().vary() != null && !study.designs().isEmpty()) {
            return "The failure probability" + where + " is estimated as " + inWords(pf)
                    + ". The runs were chosen for the " + (result.target() == null ? "curve" : "size")
                    + ", so rely on the interval for this figure.";
        }
        return study.problem().settings().stop() == Settings.Stop.VERDICT
                        && !study.designs().isEmpty()
                ? "The study stopped as soon as that was certain, so its failure probability of "
                        + Format.probability(pf) + " is only a rough figure. Rely on the interval."
                : (study.problem().observations().isEmpty() ? "The" : "Given the observations, the")
                        + " system fails with a probability of " + inWords(pf) + ".";
    }

    private static String meaning(StudyRecord study) {
        return switch (study.result().status()) {
            case RUNNING -> "The study is not finished, and these figures may still change.";
            case CONVERGED -> coverage(study) + " It takes the models and the input distributions as given.";
            case BUDGET_EXHAUSTED ->
                "The budget of " + Format.count(study.budget(), "evaluation") + " did not suffice for the goal. "
                        + advice(study) + ", or resume with a larger budget.";
            case NO_FAILURE_FOUND -> "The search reached no point at which the system fails.";
            case INCONCLUSIVE -> "The estimate could not be made tight. " + advice(study) + ", and see the warnings.";
            case CANCELLED -> "The study was stopped before it converged. Do not rely on these figures.";
            case FAILED -> "The study ended with an error. Do not rely on these figures.";
        };
    }

    /** Without an estimate of the surrogates' error, the interval of an unfinished study may be narrow and far off. */
    private static String advice(StudyRecord study) {
        boolean covered = study.designs().isEmpty() || study.result().surrogateError() != null;
        return covered ? "Rely on the interval" : "Take these figures as a guess only";
    }

    private static String coverage(StudyRecord study) {
        if (study.designs().isEmpty()) {
            return "The formulas were simulated directly, with no surrogates; the interval covers the sampling error.";
        }
        return study.result().surrogateError() == null
                ? "The interval covers the sampling error only, not that of the surrogates."
                : "The interval covers the errors of sampling and of the surrogates.";
    }
}

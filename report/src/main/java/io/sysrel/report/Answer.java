package io.sysrel.report;

import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import java.util.List;

/** The top of the report: the result in plain words, and how far it can be trusted. */
final class Answer {

    private Answer() {}

    static Element heading(Problem problem) {
        Element header = Element.of(
                "header", Element.of("p.kind", "System reliability report"), Element.of("h1", problem.name()));
        return problem.description() == null ? header : header.add(Element.of("p.description", problem.description()));
    }

    static Element of(StudyRecord study) {
        Result result = study.result();
        Element facts = Element.of(
                "dl.headline",
                Parts.fact("Failure probability", Format.probability(result.pf())),
                Parts.fact("95% interval", interval(result)),
                Parts.fact("Reliability index", Format.beta(result.beta())),
                Parts.fact("Evaluations", evaluations(result)));
        Integer more = result.runsStillNeeded();
        if (more != null) {
            facts.add(Parts.fact("Evaluations still needed", "about " + more));
        }
        Element verdict = Element.of("p.verdict", status(result)).text(" " + meaning(study));
        return section(estimate(result), verdict, facts, result.warnings());
    }

    static Element section(String sentence, Element verdict, Element facts, List<String> warnings) {
        Element section = Element.of("section", Element.of("p.sentence", sentence), verdict, facts)
                .set("id", "answer");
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

    static String interval(Result result) {
        return Format.probability(result.pfInterval().get(0)) + " to "
                + Format.probability(result.pfInterval().get(1));
    }

    static String inWords(double pf) {
        return Format.probability(pf) + (pf > 0 && pf <= 0.5 ? ", about " + Format.odds(pf) : "");
    }

    private static String evaluations(Result result) {
        int failed = result.evaluations().failed();
        return result.evaluations().total() + (failed > 0 ? " (" + failed + " failed)" : "");
    }

    private static String estimate(Result result) {
        Double pf = result.pf();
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
                    : "No failure was found. The failure probability is bounded by " + bound + ".";
        }
        return switch (result.status()) {
            case CONVERGED -> "The system fails with a probability of " + inWords(pf) + ".";
            default -> "The latest estimate of the failure probability is " + inWords(pf) + ".";
        };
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

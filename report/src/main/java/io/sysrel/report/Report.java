package io.sysrel.report;

import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes {@code report.html}. The dashboard shows the same sections under the same style sheet. */
public final class Report {

    private Report() {}

    /** The report of one study, running or ended. */
    public static String html(StudyRecord study) {
        Result result = study.result();
        Units units = new Units(study.problem());
        List<Element> sections = new ArrayList<>(List.of(Answer.of(study, units)));
        sections.addAll(details(study, units));
        sections.add(Basis.settings(
                study,
                Long.toString(result.seed()),
                List.of(
                        Parts.fact("Iterations", Integer.toString(result.iterations())),
                        Parts.fact("Sampling c.o.v. reached", Format.number(result.samplingCov(), 2)),
                        Parts.fact("Surrogate error reached", Format.number(result.surrogateError(), 2)),
                        Parts.fact("Study", study.id()))));
        return page(study.problem(), sections);
    }

    /** The report of one problem under several seeds: their spread, then the run with the median Pf in full. */
    public static String html(List<StudyRecord> repeats) {
        List<Result> runs = repeats.stream().map(StudyRecord::result).toList();
        StudyRecord middle = repeats.stream()
                .sorted(Comparator.comparingDouble(
                        study -> Objects.requireNonNullElse(study.result().pf(), -1.0)))
                .toList()
                .get(repeats.size() / 2);
        List<Element> sections = new ArrayList<>(List.of(
                RepeatSummary.answer(runs),
                RepeatSummary.spread(runs),
                Element.of(
                        "p.note",
                        "What follows is the run with seed " + middle.result().seed()
                                + ", whose estimate is in the middle.")));
        sections.addAll(details(middle, new Units(middle.problem())));
        String seeds = runs.stream().map(run -> Long.toString(run.seed())).collect(Collectors.joining(", "));
        sections.add(Basis.settings(repeats.get(0), seeds, List.of()));
        return page(middle.problem(), sections);
    }

    private static List<Element> details(StudyRecord asked, Units units) {
        StudyRecord study = ExceedanceAnswer.of(asked, units)
                .map(ExceedanceAnswer::explained)
                .orElse(asked);
        List<Element> sections = new ArrayList<>();
        Observations.of(study, units).ifPresent(sections::add);
        CurveSection.of(study, units).ifPresent(sections::add);
        if (!study.problem().limitStates().isEmpty()) {
            sections.add(Causes.system(study));
        }
        new Strengthening(study, units).section().ifPresent(sections::add);
        Causes.drivers(study).ifPresent(sections::add);
        Modes.of(study, units).ifPresent(sections::add);
        Outputs.of(study, units).ifPresent(sections::add);
        FailureMap.of(study, units).ifPresent(sections::add);
        Convergence.of(study, units).ifPresent(sections::add);
        Behaviours.of(study.result(), units).ifPresent(sections::add);
        RunChecks.surrogates(study, units).ifPresent(sections::add);
        RunChecks.failures(study, units).ifPresent(sections::add);
        sections.add(Basis.inputs(study, units));
        Fits.of(study.problem(), units).ifPresent(sections::add);
        ModelSheets.of(study, units).ifPresent(sections::add);
        return sections;
    }

    private static String page(Problem problem, List<Element> sections) {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <link rel="icon" href="data:,">
                %s
                <style>
                %s</style>
                </head>
                <body>
                %s
                </body>
                </html>
                """.formatted(
                        Element.of("title", problem.name() + " – sysrel report"),
                        TextFiles.resource(Report.class, "/META-INF/resources/report.css")
                                + "@page { @top-left { content: \"" + cssText(problem.name()) + "\"; } }\n",
                        Element.of("main", Answer.heading(problem)).add(sections));
    }

    /** Text for a string of a style sheet, with all but ASCII letters and digits escaped, so that it can end neither. */
    private static String cssText(String text) {
        return text.codePoints()
                .mapToObj(c -> c < 128 && Character.isLetterOrDigit(c)
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, "\\%06x", c))
                .collect(Collectors.joining());
    }
}

package io.sysrel.report;

import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes {@code report.html}. The dashboard shows the same sections under the same style sheet. */
public final class Report {

    private Report() {}

    /** The report of one study, running or ended. */
    public static String html(StudyRecord study) {
        Result result = study.result();
        List<Element> sections = new ArrayList<>(List.of(Answer.of(study)));
        sections.addAll(details(study));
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
        sections.addAll(details(middle));
        String seeds = runs.stream().map(run -> Long.toString(run.seed())).collect(Collectors.joining(", "));
        sections.add(Basis.settings(repeats.get(0), seeds, List.of()));
        return page(middle.problem(), sections);
    }

    private static List<Element> details(StudyRecord study) {
        List<Element> sections = new ArrayList<>();
        Convergence.of(study).ifPresent(sections::add);
        sections.add(Causes.system(study));
        Causes.drivers(study).ifPresent(sections::add);
        FailureMap.of(study).ifPresent(sections::add);
        Behaviours.of(study.result()).ifPresent(sections::add);
        RunChecks.surrogates(study).ifPresent(sections::add);
        RunChecks.failures(study).ifPresent(sections::add);
        sections.add(Basis.inputs(study));
        Fits.of(study.problem()).ifPresent(sections::add);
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
                        styleSheet(),
                        Element.of("main", Answer.heading(problem)).add(sections));
    }

    private static String styleSheet() {
        try (InputStream in =
                Objects.requireNonNull(Report.class.getResourceAsStream("/META-INF/resources/report.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

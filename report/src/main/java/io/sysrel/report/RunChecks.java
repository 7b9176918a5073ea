package io.sysrel.report;

import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.FindingsRecord.Validation;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the runs say of the surrogates, and the runs that failed. */
final class RunChecks {

    private static final int CHARTS_IN_VIEW = 12;
    private static final int MOST_FAILURES = 20;
    private static final int LONGEST_ERROR = 2000;

    private RunChecks() {}

    static Optional<Element> surrogates(StudyRecord study, Units units) {
        FindingsRecord findings = study.findings();
        if (findings == null || findings.validation().isEmpty()) {
            return Optional.empty();
        }
        boolean few = findings.validation().size() <= 2;
        List<Element> charts = findings.validation().stream()
                .map(check -> chart(check, few ? 400 : 230, units))
                .toList();
        int inView = Math.min(CHARTS_IN_VIEW, charts.size());
        Element section = Parts.section(
                        "surrogates",
                        "How well the surrogates predict",
                        "Each run, predicted from all the others. A perfect surrogate puts every point on the diagonal; errors matter most near failure.")
                .add(Element.of(few ? "div.columns" : "div.multiples").add(charts.subList(0, inView)));
        if (charts.size() > inView) {
            section.add(Element.of(
                    "details",
                    Element.of("summary", Format.count(charts.size() - inView, "more surrogate")),
                    Element.of("div.multiples").add(charts.subList(inView, charts.size()))));
        }
        return Optional.of(section);
    }

    private static Element chart(Validation check, int width, Units units) {
        double[] actual = check.actual();
        double[] predicted = check.predicted();
        Axis range = Axis.around("Actual", DoubleStream.concat(Arrays.stream(actual), Arrays.stream(predicted)));
        String name = Signature.label(check.blackBox(), check.output());
        Plot plot = Plot.parity("Predicted against actual for " + name, width, 80 + width * 4 / 7, range, "Predicted");
        double mean = Arrays.stream(actual).average().orElse(0);
        double errors = 0;
        double spread = 0;
        for (int i = 0; i < actual.length; i++) {
            errors += Math.pow(predicted[i] - actual[i], 2);
            spread += Math.pow(actual[i] - mean, 2);
            if (Double.isFinite(predicted[i])) {
                plot.dot(
                        "dot.c0",
                        actual[i],
                        predicted[i],
                        2.8,
                        Format.number(actual[i], 5) + " predicted as " + Format.number(predicted[i], 5));
            }
        }
        String error = spread > 0 && Double.isFinite(errors)
                ? "; error " + Format.percent(Math.sqrt(errors / spread)) + " of spread"
                : "";
        return Parts.figure(units.heading(name), plot.svg(), Format.count(actual.length, "run") + error);
    }

    static Optional<Element> failures(StudyRecord study, Units units) {
        List<List<Element>> rows = new ArrayList<>();
        int count = 0;
        for (RunTable table : study.designs()) {
            for (RunTable.Row row : table.rows()) {
                if (row.outputs() == null && count++ < MOST_FAILURES) {
                    String point = IntStream.range(0, row.inputs().length)
                            .mapToObj(k -> table.inputs().get(k) + "\u00a0=\u00a0"
                                    + units.quantity(
                                            Format.number(row.inputs()[k], 5),
                                            table.inputs().get(k)))
                            .collect(Collectors.joining(", "));
                    String error = row.error() == null ? "no outputs" : Format.shortened(row.error(), LONGEST_ERROR);
                    rows.add(List.of(
                            Parts.name(table.name()),
                            Element.of("td", point),
                            Element.of("td", Element.of("pre", error))));
                }
            }
        }
        if (count == 0) {
            return Optional.empty();
        }
        return Optional.of(Parts.section(
                        "failures",
                        "Failed runs",
                        Format.count(count, "run") + " gave no outputs."
                                + (count > rows.size() ? " The first " + rows.size() + " are shown." : ""))
                .add(Parts.table("Failed runs", 3, List.of("Model", "Inputs", "Message"), rows)));
    }
}

package io.sysrel.report;

import io.sysrel.core.internal.math.fitting.Fit;
import io.sysrel.protocol.marginal.FitSummary;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Each fitted input against its measurements, as a quantile plot. */
final class Fits {
    private static final int MOST_DOTS = 200;

    private Fits() {}

    static Optional<Element> of(Problem problem, Units units) {
        List<Element> charts =
                problem.fits().stream().map(fit -> chart(fit, units)).toList();
        Element section = Parts.section(
                "fits",
                "The fitted inputs against their data",
                "Each measurement against the fit's value at the same probability. A good fit follows the diagonal."
                        + " Beyond the last dots its tails are the family's alone, and the interval of Pf does not cover that choice.");
        return Parts.filled(section, "div.columns", charts);
    }

    private static Element chart(FitSummary fit, Units units) {
        List<Fit.Point> points = fit.points(MOST_DOTS);
        Axis range = Axis.around(
                "Fitted", points.stream().flatMapToDouble(point -> DoubleStream.of(point.measured(), point.fitted())));
        Plot plot = Plot.parity("Measured against fitted values of " + fit.label(), 400, 300, range, "Measured");
        points.forEach(point -> plot.dot(
                "dot.c0",
                point.fitted(),
                point.measured(),
                2.8,
                Format.number(point.measured(), 5) + " fitted as " + Format.number(point.fitted(), 5)));
        return Parts.figure(
                fit.label().equals(fit.input()) ? units.heading(fit.input()) : fit.label(),
                plot.svg(),
                fit.describe() + "; Kolmogorov–Smirnov distance " + Format.number(fit.distance(), 2));
    }
}

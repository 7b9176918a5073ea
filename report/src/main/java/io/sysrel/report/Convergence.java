package io.sysrel.report;

import io.sysrel.protocol.result.HistoryRow;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How the estimate settled, and where the evaluations went. */
final class Convergence {

    static final int COLOURS = 8;

    private static final int WIDTH = 470;
    private static final int HEIGHT = 270;

    /** Early estimates can be off by many decades, which would flatten all that follows. */
    private static final double WIDEST_RATIO = 1e3;

    private Convergence() {}

    static Optional<Element> of(StudyRecord study, Units units) {
        List<HistoryRow> history =
                study.history().stream().filter(row -> row.pf() != null).toList();
        List<Element> charts = new ArrayList<>();
        if (history.size() > 1 && !study.designs().isEmpty()) {
            if (history.stream().anyMatch(row -> pf(row) > 0)) {
                charts.add(estimates(history, new DesignAnswer(study, units).atOwnValue()));
            }
            if (study.designs().size() > 1) {
                charts.add(evaluations(history));
            }
        }
        Element section = Parts.section("convergence", "Convergence");
        return Parts.filled(section, "div.columns", charts);
    }

    private static double pf(HistoryRow row) {
        return Objects.requireNonNull(row.pf());
    }

    private static Element estimates(List<HistoryRow> history, String where) {
        HistoryRow last = history.get(history.size() - 1);
        double centre = history.stream()
                .mapToDouble(Convergence::pf)
                .filter(pf -> pf > 0)
                .reduce((earlier, later) -> later)
                .orElseThrow();
        // An interval's lower end may be zero, so the earlier ones widen the axis only so far.
        DoubleStream shown = DoubleStream.concat(
                history.stream()
                        .flatMapToDouble(row -> DoubleStream.of(
                                pf(row),
                                Math.max(row.pfInterval().get(0), pf(row) / 2),
                                Math.min(row.pfInterval().get(1), pf(row) * 2)))
                        .filter(p -> p > centre / WIDEST_RATIO && p < centre * WIDEST_RATIO),
                last.pfInterval().stream().mapToDouble(p -> p).filter(p -> pf(last) > 0));
        boolean anyZero = history.stream().anyMatch(row -> pf(row) == 0);
        Axis positive = Axis.probabilities("Failure probability", shown);
        int first = history.get(0).evaluations().total();
        Plot plot = new Plot(
                "The failure probability against the number of evaluations",
                WIDTH,
                HEIGHT,
                Axis.counts(
                        "Evaluations",
                        Math.max(0, first - 1),
                        last.evaluations().total()),
                anyZero && !positive.logarithmic() ? Axis.between(positive.label(), 0, positive.to()) : positive);
        plot.band(history.stream()
                .map(row -> new double[] {
                    row.evaluations().total(),
                    row.pfInterval().get(0),
                    row.pfInterval().get(1)
                })
                .toList());
        plot.path(
                "line.c0",
                plot.through(history.stream()
                        .map(row -> new double[] {row.evaluations().total(), pf(row)})
                        .toList()));
        for (HistoryRow row : history.size() <= 40 ? history : List.of(last)) {
            String tooltip = "Iteration " + row.iteration() + ": " + Format.probability(row.pf());
            plot.dot("dot.c0", row.evaluations().total(), pf(row), row.equals(last) ? 4 : 2.3, tooltip);
        }
        return Parts.figure(
                "Failure probability" + where,
                plot.svg(),
                "Each estimate in its 95% band, cut off at the frame."
                        + (anyZero ? " Zero is drawn on the lower edge." : ""));
    }

    private static Element evaluations(List<HistoryRow> history) {
        HistoryRow last = history.get(history.size() - 1);
        Map<String, Integer> totals = last.evaluations().byModel();
        List<String> names = new ArrayList<>(totals.keySet());
        if (names.size() > COLOURS) {
            names.sort(Comparator.comparing((String name) -> totals.getOrDefault(name, 0))
                    .reversed());
        }
        Plot plot = new Plot(
                "The evaluations of each model or limit state against the iteration",
                WIDTH,
                HEIGHT,
                Axis.counts("Iteration", history.get(0).iteration(), last.iteration()),
                Axis.counts(
                        "Evaluations",
                        0,
                        totals.values().stream().mapToInt(n -> n).max().orElse(1)));
        for (int k = names.size() - 1; k >= 0; k--) {
            String name = names.get(k);
            List<double[]> line = history.stream()
                    .map(row -> new double[] {
                        row.iteration(), row.evaluations().byModel().getOrDefault(name, 0)
                    })
                    .toList();
            plot.path("line." + colour(k), plot.through(line));
            plot.dot("dot." + colour(k), last.iteration(), totals.getOrDefault(name, 0), 3, name);
        }
        Element legend = Element.of("ul.legend");
        IntStream.range(0, Math.min(COLOURS, names.size()))
                .forEach(k -> legend.add(Parts.key(colour(k), names.get(k) + ": " + totals.get(names.get(k)))));
        if (names.size() > COLOURS) {
            legend.add(Parts.key(colour(COLOURS), Format.count(names.size() - COLOURS, "other")));
        }
        return Element.of("figure", Element.of("h3", "Where the evaluations went"), plot.svg(), legend);
    }

    static String colour(int series) {
        return series < COLOURS ? "c" + series : "other";
    }
}

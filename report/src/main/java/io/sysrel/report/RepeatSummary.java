package io.sysrel.report;

import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.Verdict;
import io.sysrel.report.html.Axis;
import io.sysrel.report.html.Element;
import io.sysrel.report.html.Format;
import io.sysrel.report.html.Parts;
import io.sysrel.report.html.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The same problem under several seeds: medians, box plots, and each run. */
final class RepeatSummary {

    private RepeatSummary() {}

    static Element answer(List<Result> runs) {
        double[] pfs = sorted(runs, Result::pf);
        long converged = runs.stream()
                .filter(run -> run.status() == StudyStatus.CONVERGED)
                .count();
        Element facts = Element.of(
                "dl.headline",
                Parts.fact("Median failure probability", Format.probability(quantile(pfs, 0.5))),
                Parts.fact(
                        "Range over the seeds",
                        Format.probability(quantile(pfs, 0)) + " to " + Format.probability(quantile(pfs, 1))),
                Parts.fact("Converged", converged + " of " + runs.size()),
                Parts.fact(
                        "Median evaluations",
                        Format.number(quantile(sorted(runs, RepeatSummary::evaluations), 0.5), 7)));
        String sentence = pfs.length == 0
                ? "No run gave an estimate of the failure probability."
                : "Over " + Format.count(pfs.length, "seed") + ", the median failure probability is "
                        + Answer.inWords(quantile(pfs, 0.5)) + ".";
        Element verdict = Element.of(
                "p.verdict",
                converged == runs.size()
                        ? "Every run converged."
                        : "Not every run converged; see each one's status below.");
        return Answer.section(
                List.of(Element.of("p.sentence", sentence + verdicts(runs) + exceeded(runs))),
                verdict,
                facts,
                runs.stream().flatMap(run -> run.warnings().stream()).distinct().toList());
    }

    /** Empty unless some run has found a value that is exceeded. */
    private static String exceeded(List<Result> runs) {
        Result.Exceeded first = runs.get(0).exceedance();
        double[] values = sorted(
                runs, run -> run.exceedance() == null ? null : run.exceedance().value());
        return first == null || values.length == 0
                ? ""
                : " The value exceeded ranges from " + Format.number(values[0], first.digits()) + " to "
                        + Format.number(quantile(values, 1), first.digits()) + ".";
    }

    /** Empty without a target. */
    private static String verdicts(List<Result> runs) {
        double[] sizes =
                sorted(runs, run -> run.sizing() == null ? null : run.sizing().value());
        return runs.get(0).verdict() == null
                ? ""
                : " The target is met under "
                        + runs.stream()
                                .filter(run -> run.verdict() == Verdict.MET)
                                .count() + " of them, and not met under "
                        + runs.stream()
                                .filter(run -> run.verdict() == Verdict.NOT_MET)
                                .count() + "."
                        + (sizes.length == 0
                                ? ""
                                : " The sizes range from " + Format.number(sizes[0], 5) + " to "
                                        + Format.number(quantile(sizes, 1), 5) + ".");
    }

    static Element spread(List<Result> runs) {
        List<List<Element>> rows = runs.stream()
                .map(run -> List.of(
                        Parts.name(Long.toString(run.seed())),
                        Element.of("td", Answer.status(run)),
                        Parts.number(Format.probability(run.pf())),
                        Parts.number(Answer.interval(run)),
                        Parts.number(Format.beta(run.beta())),
                        Parts.number(Integer.toString(run.evaluations().total()))))
                .toList();
        Element boxes = Element.of(
                "div.multiples.wide",
                box("Failure probability", sorted(runs, Result::pf)),
                box("Reliability index", sorted(runs, Result::beta)));
        if (runs.stream().anyMatch(run -> run.evaluations().total() > 0)) {
            boxes.add(box("Evaluations", sorted(runs, RepeatSummary::evaluations)));
        }
        return Parts.section("repeats", "Spread over the seeds")
                .add(boxes)
                .add(
                        Element.of(
                                "p.note",
                                "A box spans the middle half of the runs, with the median inside; its whiskers reach the extremes."))
                .add(Parts.table(
                        "Runs", 2, List.of("Seed", "Status", "Pf", "95% interval", "Beta", "Evaluations"), rows));
    }

    private static Element box(String title, double[] sorted) {
        Plot plot = new Plot(
                "Box plot: " + title,
                290,
                220,
                new Axis("", 0, 1, false, List.of()),
                Axis.around("", Arrays.stream(sorted)));
        if (sorted.length > 0) {
            double low = quantile(sorted, 0.25);
            double high = quantile(sorted, 0.75);
            double median = quantile(sorted, 0.5);
            plot.path(
                    "line.c0",
                    "M" + plot.at(0.4, sorted[0]) + "L" + plot.at(0.4, low) + "M" + plot.at(0.4, high) + "L"
                            + plot.at(0.4, quantile(sorted, 1)));
            plot.path(
                    "box",
                    "M" + plot.at(0.2, low) + "L" + plot.at(0.6, low) + "L" + plot.at(0.6, high) + "L"
                            + plot.at(0.2, high) + "Z");
            plot.path("line.c1", "M" + plot.at(0.2, median) + "L" + plot.at(0.6, median));
            for (int i = 0; i < sorted.length; i++) {
                plot.dot("dot.c0", 0.72 + 0.04 * (i % 4), sorted[i], 2.8, Format.number(sorted[i], 4));
            }
        }
        return Element.of("figure", Element.of("h3", title), plot.svg());
    }

    private static Double evaluations(Result run) {
        return (double) run.evaluations().total();
    }

    private static double[] sorted(List<Result> runs, Function<Result, @Nullable Double> figure) {
        return runs.stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
    }

    /** Interpolates between order statistics; NaN when there are none. */
    private static double quantile(double[] sorted, double level) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = level * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}

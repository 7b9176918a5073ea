package io.sysrel.orchestrator.study;

import io.sysrel.protocol.learning.RunPurpose;
import io.sysrel.protocol.result.RunTable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for the mark that a misread number leaves in a simulator's outputs: they fall into two groups, orders of
 * magnitude apart, with nothing between. An output that really spans many decades fills them.
 */
final class Misreadings {
    /** A dropped exponent costs at least this many decades, since smaller numbers are written without one. */
    private static final double LEAST_GAP = 3.5;

    /** A lone value this many decades below the rest is round-off about a true zero. */
    private static final double ROUND_OFF = 12;

    /** Three runs of a steep exponential lie as far apart. */
    private static final int FEWEST_RUNS = 4;

    private static final int INPUTS_SHOWN = 6;

    private record Sized(RunTable.Row row, double value) {
        double decades() {
            return Math.log10(Math.abs(value));
        }
    }

    private Misreadings() {}

    /** At most one for each model that is not built in. Of a long list, some element passes near zero by chance. */
    static List<String> warnings(Study study) {
        return Stream.concat(RunTables.designs(study).stream(), RunTables.calledModels(study).stream())
                .filter(table -> !study.models().builtIn(table.name()))
                .flatMap(table -> warning(table.withLargestElements()).stream())
                .toList();
    }

    static Optional<String> warning(RunTable table) {
        return IntStream.range(0, table.outputs().size())
                .mapToObj(k -> warning(table, k))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> warning(RunTable table, int output) {
        List<Sized> runs = table.rows().stream()
                .flatMap(row -> Stream.ofNullable(row.outputs()).map(outputs -> new Sized(row, outputs[output])))
                .filter(run -> run.value() != 0)
                .sorted(Comparator.comparingDouble(Sized::decades))
                .toList();
        if (runs.size() < FEWEST_RUNS) {
            return Optional.empty();
        }
        int split = IntStream.range(1, runs.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        k -> runs.get(k).decades() - runs.get(k - 1).decades()))
                .orElseThrow();
        List<Sized> small = runs.subList(0, split);
        List<Sized> large = runs.subList(split, runs.size());
        double gap = large.get(0).decades() - small.get(split - 1).decades();
        if (gap < LEAST_GAP || gap < span(small) + span(large) || nearZero(small, runs, gap)) {
            return Optional.empty();
        }
        double[] ranges = ranges(runs);
        Sized low = small.get(split - 1);
        Sized high = large.stream()
                .min(Comparator.comparingDouble(run -> distance(run, low, ranges)))
                .orElseThrow();
        return Optional.of(String.format(
                Locale.ROOT,
                "The output %s of %s leaps by %.0f orders of magnitude between near points: it is %.3g at %s, and %.3g at %s."
                        + " The solver may be misreading a number. Check the deck as it is filled in, and the width of its fields;"
                        + " `sysrel check --evaluate` keeps one.",
                table.outputs().get(output),
                table.name(),
                high.decades() - low.decades(),
                low.value(),
                place(table, low),
                high.value(),
                place(table, high)));
    }

    private static double span(List<Sized> group) {
        return group.get(group.size() - 1).decades() - group.get(0).decades();
    }

    /** Learning aims its runs at where a margin is zero, so small values that only such runs gave are no surprise. */
    private static boolean nearZero(List<Sized> small, List<Sized> all, double gap) {
        if (small.size() == 1 && gap > ROUND_OFF) {
            return true;
        }
        boolean oneSign =
                all.stream().allMatch(run -> run.value() > 0) || all.stream().allMatch(run -> run.value() < 0);
        return small.stream().noneMatch(run -> run.row().purpose() == RunPurpose.INITIAL)
                && !(oneSign && small.size() > 1);
    }

    private static double[] ranges(List<Sized> runs) {
        return IntStream.range(0, runs.get(0).row().inputs().length)
                .mapToObj(i ->
                        runs.stream().mapToDouble(run -> run.row().inputs()[i]).summaryStatistics())
                .mapToDouble(values -> values.getMax() - values.getMin())
                .toArray();
    }

    private static double distance(Sized one, Sized other, double[] ranges) {
        return IntStream.range(0, ranges.length)
                .filter(i -> ranges[i] > 0)
                .mapToDouble(i -> Math.pow((one.row().inputs()[i] - other.row().inputs()[i]) / ranges[i], 2))
                .sum();
    }

    private static String place(RunTable table, Sized run) {
        return IntStream.range(0, Math.min(INPUTS_SHOWN, table.inputs().size()))
                .mapToObj(i -> String.format(
                        Locale.ROOT, "%s=%.4g", table.inputs().get(i), run.row().inputs()[i]))
                .collect(Collectors.joining(", ", "(", table.inputs().size() > INPUTS_SHOWN ? ", ...)" : ")"));
    }
}

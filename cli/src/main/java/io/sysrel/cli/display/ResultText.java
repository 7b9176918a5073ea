package io.sysrel.cli.display;

import io.sysrel.protocol.learning.BehaviourRecord;
import io.sysrel.protocol.result.Repeats;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudySummary;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results and lists of studies as plain text. */
public final class ResultText {
    private ResultText() {}

    public static String of(Result result) {
        Result.Evaluations evaluations = result.evaluations();
        String byModel = evaluations.byModel().entrySet().stream()
                .map(count -> count.getKey() + " " + count.getValue())
                .collect(Collectors.joining(", "));
        List<String> lines = new ArrayList<>();
        lines.add(result.name() + ": " + result.status().word() + " after " + result.iterations()
                + (result.iterations() == 1 ? " iteration" : " iterations"));
        List<List<String>> headline = new ArrayList<>(DesignText.headline(result));
        DesignText.exceedance(result).ifPresent(headline::add);
        String betas = result.pf() == null ? "" : " " + Figures.betas(result.pfInterval());
        String runs = evaluations.total()
                + (byModel.isEmpty() ? " (direct simulation)" : " (" + byModel + ")")
                + (evaluations.failed() == 0 ? "" : ", " + evaluations.failed() + " failed")
                + (evaluations.abandoned() == null ? "" : ", and " + evaluations.abandoned() + " not waited for");
        headline.add(List.of("Pf", Figures.probability(result.pf())));
        headline.add(List.of("95% interval", Figures.interval(result.pfInterval())));
        headline.add(List.of("beta", Figures.beta(result.beta(), result.pf()) + betas));
        headline.add(List.of("evaluations", runs));
        Optional.ofNullable(result.prior())
                .ifPresent(prior -> headline.add(List.of(
                        "before observations",
                        "Pf " + Figures.probability(prior.pf()) + " " + Figures.interval(prior.pfInterval()) + ", beta "
                                + Figures.beta(prior.beta(), prior.pf()))));
        lines.add(table(headline));
        if (result.curve() != null) {
            lines.add("  Pf, beta and any verdict are those at the varied constant's own value.");
        }
        if (result.exceedance() != null && result.limitStates().size() == 1) {
            lines.add("  There is no limit state, so Pf and beta are those of a level right beside that value.");
        }
        Stream.of(DesignText.curve(result), limitStates(result), DesignText.partialFactors(result))
                .filter(rows -> rows.size() > 1)
                .forEach(rows -> lines.add("\n" + table(rows)));
        tested(result).ifPresent(lines::add);
        result.warnings().forEach(warning -> lines.add("\nwarning: " + warning));
        return Figures.plain(String.join("\n", lines));
    }

    private static List<List<String>> limitStates(Result result) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("limit state", "own Pf", "criticality", "system's Pf without it")));
        result.limitStates()
                .forEach((name, state) -> rows.add(List.of(
                        name,
                        Figures.probability(state.pf()),
                        Figures.percent(state.criticality()),
                        state.pfWithout() == null && state.pfWithoutInterval() != null
                                ? "needs more runs"
                                : Figures.probability(state.pfWithout()))));
        return result.limitStates().size() > 1
                ? rows
                : rows.stream().map(row -> row.subList(0, 3)).toList();
    }

    private static Optional<String> tested(Result result) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                "black box",
                "tested to, in all tails",
                "in 95% of directions",
                "could hide a mode of",
                "or outliers in")));
        Objects.requireNonNullElse(result.blackBoxes(), Map.<String, Result.BlackBox>of())
                .forEach((name, box) -> {
                    BehaviourRecord.Tested tested = box.tested();
                    BehaviourRecord.Unseen unseen = box.unseen();
                    if (tested != null) {
                        rows.add(List.of(
                                name,
                                String.format(Locale.ROOT, "%.1f sd", tested.tails()),
                                String.format(Locale.ROOT, "%.1f sd", tested.directions()),
                                unseen == null ? "" : String.format(Locale.ROOT, "%.0e", unseen.mode()),
                                unseen == null
                                        ? ""
                                        : String.format(
                                                Locale.ROOT, "%.0f%% of runs", Math.ceil(100 * unseen.outliers()))));
                    }
                });
        return rows.size() == 1 ? Optional.empty() : Optional.of("\n" + table(rows));
    }

    public static String of(Repeats repeats) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                "seed",
                "status",
                "Pf",
                "95% interval",
                "beta",
                "evaluations",
                repeats.runs().get(0).verdict() == null ? "" : "target")));
        Set<String> warnings = new LinkedHashSet<>();
        for (Result run : repeats.runs()) {
            rows.add(List.of(
                    Long.toString(run.seed()),
                    run.status().word(),
                    Figures.probability(run.pf()),
                    Figures.interval(run.pfInterval()),
                    Figures.beta(run.beta(), run.pf()),
                    Integer.toString(run.evaluations().total()),
                    DesignText.brief(run)));
            run.warnings().forEach(warning -> warnings.add("\n\nwarning: " + warning));
        }
        Repeats.Median median = repeats.median();
        rows.add(List.of(
                "median",
                "",
                Figures.probability(median.pf()),
                "",
                Figures.beta(median.beta(), median.pf()),
                String.format(Locale.ROOT, "%.1f", median.evaluations()).replace(".0", ""),
                ""));
        return Figures.plain(table(rows) + String.join("", warnings));
    }

    public static String of(StudySummary study) {
        String submitter = study.submittedBy() == null ? "" : ", submitted by " + Figures.plain(study.submittedBy());
        return "study " + study.id() + submitter + "\n" + of(study.result(), study.activity());
    }

    /** A result so far, and what its study is doing unless that is empty. */
    public static String of(Result result, String activity) {
        return of(result) + (activity.isEmpty() ? "" : "\n\nnow: " + Figures.plain(activity));
    }

    public static String of(List<StudySummary> studies) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("id", "name", "status", "Pf", "evaluations", "by", "now")));
        for (StudySummary study : studies) {
            Result result = study.result();
            rows.add(List.of(
                    study.id(),
                    result.name(),
                    result.status().word(),
                    Figures.probability(result.pf()),
                    Integer.toString(result.evaluations().total()),
                    Objects.requireNonNullElse(study.submittedBy(), ""),
                    study.activity()));
        }
        if (studies.stream().allMatch(study -> study.submittedBy() == null)) {
            int by = rows.get(0).indexOf("by");
            rows.replaceAll(
                    row -> Stream.concat(row.stream().limit(by), row.stream().skip(by + 1))
                            .toList());
        }
        return studies.isEmpty() ? "No studies yet." : Figures.plain(table(rows));
    }

    private static String table(List<List<String>> rows) {
        return TextTable.of(rows, Integer.MAX_VALUE);
    }
}

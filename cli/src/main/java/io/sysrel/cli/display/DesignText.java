package io.sysrel.cli.display;

import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answers to a study's design questions, as rows of text. A table's first row is its heading. */
final class DesignText {
    private DesignText() {}

    /** The verdict and the size; none without a target. */
    static List<List<String>> headline(Result result) {
        Target target = result.target();
        Verdict verdict = result.verdict();
        if (target == null || verdict == null) {
            return List.of();
        }
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("verdict", verdict.word()), List.of("target", target.describe())));
        Result.Sizing size = result.sizing();
        if (size != null) {
            rows.add(List.of(
                    "size",
                    size.constant() + (size.metAbove() ? " >= " : " <= ") + Figures.number(size.value()) + " ["
                            + Figures.number(size.interval().get(0)) + ", "
                            + Figures.number(size.interval().get(1)) + "]"));
        } else if (result.curve() != null && result.status().concluded()) {
            rows.add(List.of("size", "none in the range"));
        }
        return rows;
    }

    /** The value that a quantity exceeds, if that was asked. */
    static Optional<List<String>> exceedance(Result result) {
        return Optional.ofNullable(result.exceedance())
                .map(found -> List.of(
                        "exceeded",
                        figure(found, found.value()) + " ["
                                + figure(found, found.interval().get(0)) + ", "
                                + figure(found, found.interval().get(1)) + "], by "
                                + found.of().strip().replaceAll("\\s+", " ") + " with probability "
                                + Figures.probability(found.probability())));
    }

    private static String figure(Result.Exceeded found, @Nullable Double value) {
        return value == null ? "unknown" : Numbers.format(found.rounded(value));
    }

    /** The verdict, the size and the value exceeded, in a few words. */
    static String brief(Result result) {
        Result.Sizing size = result.sizing();
        return Stream.of(
                        Optional.ofNullable(result.verdict()).map(Verdict::word),
                        Optional.ofNullable(size).map(own -> "size " + Figures.number(own.value())),
                        Optional.ofNullable(result.exceedance()).map(own -> "exceeds " + figure(own, own.value())))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(", "));
    }

    static List<List<String>> curve(Result result) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("value", "Pf", "95% interval", "beta")));
        Objects.requireNonNullElse(result.curve(), List.<Result.CurvePoint>of())
                .forEach(point -> rows.add(List.of(
                        Figures.number(point.value()),
                        Figures.probability(point.pf()),
                        Figures.interval(point.pfInterval()),
                        Figures.beta(point.beta(), point.pf()))));
        return rows;
    }

    /** Those of the largest mode, at the size if there is one. */
    static List<List<String>> partialFactors(Result result) {
        Result.Sizing size = result.sizing();
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                size == null ? "main mode" : "main mode at the size", "design value", "alpha", "partial factor")));
        List<Result.Mode> modes = size == null ? result.modes() : size.modes();
        Map<String, Double> factors = modes.isEmpty() ? null : modes.get(0).partialFactor();
        if (factors != null) {
            Result.Mode mode = modes.get(0);
            factors.forEach((input, factor) -> rows.add(List.of(
                    input,
                    Figures.number(Objects.requireNonNull(mode.point().get(input))),
                    String.format(
                            Locale.ROOT,
                            "%+.2f",
                            Objects.requireNonNull(mode.alpha()).get(input)),
                    String.format(Locale.ROOT, "%.3f", factor))));
        }
        return rows;
    }
}

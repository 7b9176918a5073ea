package io.sysrel.worker.model.exchange;

import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.protocol.coupling.WorkPaths;
import io.sysrel.worker.model.run.RunFailure;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Finds one output in the text of a file, which has one character for each byte. */
final class OutputSearch {
    private static final int LONGEST_NUMBER = 400;

    /** A number up to the end of its exponent, in any of Fortran's forms, or to the end of Windows' {@code 1.#INF}. */
    private static final Pattern WHOLE_NUMBER =
            Pattern.compile("\\s*+[-+]?[\\d.]++(?:[dDeE][-+]?\\d++|[-+]\\d{3}(?![\\d.])|#[A-Z]++)");

    /** One match, with the text of its group and of the whole number there. */
    private record Found(int start, int end, String group, String printed) {}

    private final String name;
    private final OutputRule rule;
    private final Path file;
    private final CharSequence text;
    private final Pattern pattern;

    OutputSearch(String name, OutputRule rule, Path file, CharSequence text) {
        this.name = name;
        this.rule = rule;
        this.file = file;
        this.text = text;
        pattern = FileText.pattern(Objects.requireNonNull(rule.regex()));
    }

    /** @param length one, unless the rule takes all matches */
    double[] values(int length) throws RunFailure {
        try {
            int from = start();
            Matcher matcher = FileText.within(pattern, text, from, text.length());
            Found first = next(matcher)
                    .orElseThrow(() ->
                            missing(rule.regex() + (rule.after() == null ? "" : " after the last " + rule.after())));
            return switch (rule.chosenMatch()) {
                case ALL -> all(matcher, first, from, length);
                case FIRST -> new double[] {number(first, from, first.start())};
                case LAST -> new double[] {last(matcher, first)};
                case MIN -> new double[] {extreme(matcher, first, from, Math::min)};
                case MAX -> new double[] {extreme(matcher, first, from, Math::max)};
                case ABSMAX ->
                    new double[] {extreme(matcher, first, from, (a, b) -> Math.max(Math.abs(a), Math.abs(b)))};
            };
        } catch (StackOverflowError e) {
            throw new RunFailure("the regular expression of " + name + " repeats a group too often; simplify it", e);
        }
    }

    private int start() throws RunFailure {
        String after = rule.after();
        if (after == null) {
            return 0;
        }
        int end = -1;
        for (Matcher marker = FileText.pattern(after).matcher(text); marker.find(); ) {
            end = marker.end();
        }
        if (end < 0) {
            throw missing(after + ", after which it should come");
        }
        return end;
    }

    private RunFailure missing(String what) {
        return RunFailure.missed(
                "the output " + name + " is missing: nothing in " + WorkPaths.describe(rule.file()) + " matches "
                        + what,
                file);
    }

    private double last(Matcher matcher, Found first) throws RunFailure {
        Found last = first;
        for (Optional<Found> next = next(matcher); next.isPresent(); next = next(matcher)) {
            last = next.get();
        }
        return number(last, last.end(), text.length());
    }

    private double extreme(Matcher matcher, Found first, int from, DoubleBinaryOperator choose) throws RunFailure {
        double[] numbers = numbers(matcher, first, from);
        return DoubleStream.of(numbers).reduce(numbers[0], choose);
    }

    private double[] all(Matcher matcher, Found first, int from, int length) throws RunFailure {
        double[] numbers = numbers(matcher, first, from);
        if (numbers.length != length) {
            throw RunFailure.missed(
                    "the output " + name + " must be a list of " + length + " numbers, and " + rule.regex() + " has "
                            + numbers.length + " matches in " + WorkPaths.describe(rule.file()),
                    file);
        }
        return numbers;
    }

    private double[] numbers(Matcher matcher, Found first, int from) throws RunFailure {
        DoubleStream.Builder numbers = DoubleStream.builder().add(number(first, from, first.start()));
        Found last = first;
        for (Optional<Found> next = next(matcher); next.isPresent(); next = next(matcher)) {
            numbers.add(number(next.get(), last.end(), next.get().start()));
            last = next.get();
        }
        // A NaN after the last match counts too.
        var unused = number(last, last.end(), text.length());
        return numbers.build().toArray();
    }

    private Optional<Found> next(Matcher matcher) {
        if (!matcher.find()) {
            return Optional.empty();
        }
        int start = matcher.start(matcher.groupCount());
        int end = matcher.end(matcher.groupCount());
        if (start < 0) {
            return Optional.of(new Found(matcher.start(), matcher.end(), "", ""));
        }
        // A pattern such as [\d.]+ stops short of "D+03", and would silently read 1500 as 1.5.
        Matcher whole = WHOLE_NUMBER.matcher(text).region(start, Math.min(text.length(), start + LONGEST_NUMBER));
        if (end > start && whole.lookingAt()) {
            end = Math.max(end, whole.end());
        }
        return Optional.of(new Found(
                matcher.start(),
                matcher.end(),
                text.subSequence(start, Math.min(matcher.end(matcher.groupCount()), start + LONGEST_NUMBER))
                        .toString(),
                text.subSequence(start, Math.min(end, start + LONGEST_NUMBER + 1))
                        .toString()));
    }

    /** A match's number, unless the pattern has passed over a NaN or the like in a stretch where a match would count. */
    private double number(Found found, int from, int to) throws RunFailure {
        double value = Exchange.number(name, found.printed());
        Optional<String> skipped = NonNumbers.skipped(pattern, text, from, to, found.printed())
                .or(() -> NonNumbers.displaced(
                        pattern, text, found.start(), found.end(), Math.max(to, found.end()), found.group()));
        if (skipped.isPresent()) {
            throw RunFailure.missed(
                    "the output " + name + " is not a finite number: " + WorkPaths.describe(rule.file()) + " has "
                            + RunFailure.quote(skipped.get()) + " where " + rule.regex() + " expects one",
                    file);
        }
        return value;
    }
}

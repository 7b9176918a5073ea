package io.sysrel.worker.model.listing;

import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.protocol.coupling.WorkPaths;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.worker.model.run.RunFailure;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds one output in a listing, and fails the run wherever the number that it found may not be the one that was meant. */
public final class OutputSearch {
    /** The place between two decimals that touch, where the second fills a field of at least six. */
    private static final Pattern TOUCHING = Pattern.compile(
            "(?<=\\d)(?=-[\\d.]{5})(?=-\\d*+\\.\\d)(?<![A-Za-z_]\\d{1,9})|(?<=\\.\\d{4,20})(?=\\.\\d)|(?<=[dDeE][-+]\\d{2,3})(?=\\d\\.\\d)");

    private final String name;
    private final OutputRule rule;
    private final Path file;
    private final CharSequence text;
    private final Listing listing;

    /** @param text of the file, with one character for each byte */
    public OutputSearch(String name, OutputRule rule, Path file, CharSequence text) {
        this.name = name;
        this.rule = rule;
        this.file = file;
        this.text = text;
        listing = new Listing(text, FileText.pattern(Objects.requireNonNull(rule.regex())));
    }

    /** The output, whose length is one unless the rule takes all matches. */
    public double[] values(int length) throws RunFailure {
        try {
            double[] numbers = numbers(start());
            DoubleStream all = DoubleStream.of(numbers);
            return switch (rule.chosenMatch()) {
                case ALL -> ofLength(numbers, length);
                case FIRST, LAST -> numbers;
                case MIN -> all.min().stream().toArray();
                case MAX -> all.max().stream().toArray();
                case ABSMAX -> all.map(Math::abs).max().stream().toArray();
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

    /** Those of the matches that count. Nothing may have been passed over in a stretch where a match would count. */
    private double[] numbers(int from) throws RunFailure {
        Matcher matcher = FileText.within(listing.pattern(), text, from, text.length());
        Found previous = null;
        Found found = next(matcher, null);
        if (found == null) {
            throw missing(rule.regex() + (rule.after() == null ? "" : " after the last " + rule.after()));
        }
        OutputRule.Match match = rule.chosenMatch();
        DoubleStream.Builder numbers = DoubleStream.builder();
        while (true) {
            Found next = next(matcher, found);
            if (match != OutputRule.Match.LAST || next == null) {
                numbers.add(number(found, previous == null ? next : previous, next));
            }
            if (match != OutputRule.Match.LAST) {
                requireNoneLost(found, previous, found, from);
            }
            if (match != OutputRule.Match.FIRST && next == null) {
                requireNoneLost(found, found, null, from);
            }
            if (match == OutputRule.Match.FIRST || next == null) {
                return numbers.build().toArray();
            }
            previous = found;
            found = next;
        }
    }

    private @Nullable Found next(Matcher matcher, @Nullable Found previous) {
        OutputRule.Columns columns = rule.columns();
        while (matcher.find()) {
            Found found = Found.of(matcher, text);
            if (columns == null) {
                return found;
            }
            Found field = found.in(columns, text);
            if (previous == null || field.from() != previous.from()) {
                return field;
            }
        }
        return null;
    }

    /** @param neighbour another match, if there is one */
    private double number(Found found, @Nullable Found neighbour, @Nullable Found next) throws RunFailure {
        String printed = found.printed(text);
        double value = Numbers.parsePrinted(printed);
        if (!Double.isFinite(value)) {
            throw failure("is " + RunFailure.quote(printed) + ", not a finite number", found.from(), "");
        }
        Cuts cuts = new Cuts(listing, found);
        OutputRule.Columns columns = rule.columns();
        if (columns != null) {
            if (cuts.inColumns(columns, neighbour)
                    || (neighbour != null && !cuts.standsAlone() && isOffset(found, neighbour))) {
                throw failure("may be cut short at " + RunFailure.quote(printed), found.from(), ". Check its columns");
            }
            return value;
        }
        int reach = rule.chosenMatch() == OutputRule.Match.FIRST
                ? found.end()
                : next == null ? text.length() : next.start();
        Optional<String> nonNumber = NonNumbers.displaced(listing, found, reach);
        if (nonNumber.isPresent()) {
            throw notFinite(nonNumber.get());
        }
        if (cuts.inCapture()) {
            throw failure(
                    "may be cut short at " + RunFailure.quote(printed),
                    found.from(),
                    ". Let the group take the whole number, as (\\S+) does, or put what is beside it into the pattern;"
                            + " for fields of fixed width, give columns");
        }
        Found shifted = isDisplacedByTouch(found) ? found : neighbour == null ? null : shifted(found, neighbour);
        if (shifted != null) {
            throw failure("would come from the wrong field", shifted.from(), ", where fields touch. Give columns");
        }
        return value;
    }

    /** A format that widens a field for a large value moves the later ones, and their points with them. */
    private boolean isOffset(Found found, Found neighbour) {
        return decimals(found) != decimals(neighbour);
    }

    private int decimals(Found found) {
        String printed = found.printed(text);
        return printed.contains(".") ? printed.length() - printed.indexOf('.') : 0;
    }

    /** Whether the pattern has taken two fields for one, and would find another number if they stood apart. */
    private boolean isDisplacedByTouch(Found found) {
        int from = Math.max(found.start(), found.from() - FileText.LONGEST_LINE);
        String passed = listing.between(from, found.from());
        String apart = TOUCHING.matcher(passed).replaceAll(" ");
        return !apart.equals(passed)
                && listing.numberIf(found, from, found.from(), apart)
                        .filter(other -> !other.equals(found.printed(text)))
                        .isPresent();
    }

    /** The one of two matches in whose row fields have run together, if there is one. */
    private @Nullable Found shifted(Found one, Found other) {
        if (column(one) == column(other)) {
            return null;
        }
        return new MatchedRow(listing, other).isShiftedIn(one)
                ? one
                : new MatchedRow(listing, one).isShiftedIn(other) ? other : null;
    }

    private int column(Found found) {
        return found.to() - FileText.lineStart(text, found.from());
    }

    /** Looks at the stretch between two matches, of which {@code found} is one. */
    private void requireNoneLost(Found found, @Nullable Found previous, @Nullable Found next, int from)
            throws RunFailure {
        int start = previous == null ? from : previous.end();
        int end = next == null ? text.length() : next.start();
        Optional<String> nonNumber = NonNumbers.skipped(listing, start, end, found.printed(text));
        if (nonNumber.isPresent()) {
            throw notFinite(nonNumber.get());
        }
        if (previous != null
                && next != null
                && FileText.lineStart(text, next.from()) <= FileText.lineEnd(text, previous.from()) + 2) {
            return;
        }
        // A pattern for positive numbers alone is sound under max, as one for negative numbers is under min.
        double sign = Math.signum(Numbers.parsePrinted(found.printed(text)));
        DoublePredicate matters = switch (rule.chosenMatch()) {
            case MAX -> value -> !(sign >= 0 && value <= 0);
            case MIN -> value -> !(sign <= 0 && value >= 0);
            default -> value -> true;
        };
        OptionalInt lost = Stream.concat(Stream.ofNullable(previous), Stream.ofNullable(next))
                .flatMapToInt(model -> new LostRows(listing, model, matters).between(previous, next, from).stream())
                .findFirst();
        if (lost.isPresent()) {
            Row row = Row.of(listing.between(lost.getAsInt(), FileText.lineEnd(text, lost.getAsInt())));
            throw failure(
                    row.has(Row.Kind.STARS) || row.has(Row.Kind.NOT_FINITE)
                            ? "is not a finite number"
                            : "would miss a row",
                    lost.getAsInt(),
                    ", which looks like the rows that " + rule.regex()
                            + " matches, and does not match. Widen the pattern, or for fields of fixed width give columns");
        }
    }

    private double[] ofLength(double[] numbers, int length) throws RunFailure {
        if (numbers.length != length) {
            throw RunFailure.missed(
                    "the output " + name + " must be a list of " + length + " numbers, and " + rule.regex() + " has "
                            + numbers.length + " matches in " + WorkPaths.describe(rule.file()),
                    file);
        }
        return numbers;
    }

    private RunFailure missing(String what) {
        return RunFailure.missed(
                "the output " + name + " is missing: nothing in " + WorkPaths.describe(rule.file()) + " matches "
                        + what,
                file);
    }

    private RunFailure notFinite(String nonNumber) {
        return RunFailure.missed(
                "the output " + name + " is not a finite number: " + WorkPaths.describe(rule.file()) + " has "
                        + RunFailure.quote(nonNumber) + " where " + rule.regex() + " expects one",
                file);
    }

    private RunFailure failure(String fault, int place, String advice) {
        return RunFailure.missed(
                "the output " + name + " " + fault + ": " + WorkPaths.describe(rule.file()) + " has "
                        + FileText.quoteLine(text, place) + advice,
                file);
    }
}

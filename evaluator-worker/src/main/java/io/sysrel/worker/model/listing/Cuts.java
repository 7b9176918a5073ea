package io.sysrel.worker.model.listing;

import io.sysrel.protocol.coupling.OutputRule;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether what a pattern has captured may be only part of a printed number, as {@code ([0-9.]+)} takes 1 of
 * {@code 1,234.5}. It may be if the text beside it could belong to it, unless the pattern spells that text out, or
 * the text can only be another field.
 */
final class Cuts {
    /** More than any number has on either side of a cut. */
    private static final int NEARBY = 48;

    /** Commas, apostrophes, and the bytes of no-break and narrow spaces. */
    private static final String MARK = "(?:[,']|\u00c2\u00a0|\u00e2\u0080[\u00af\u0089\u0099])";

    /** In thousands, or with a decimal comma. */
    private static final Pattern GROUPED = Pattern.compile("(?<![\\d.]|\\d,)(?:\\d{1,3}(?:" + MARK + "\\d{2,3})*" + MARK
            + "\\d{3}(?:[.,]\\d+)?|(?:\\d{1,3}(?:\\.\\d{3})+|\\d+),\\d+)(?!\\d|[.,]\\d)");

    /** A hyphen, or the bytes of a typographic minus or a dash. */
    private static final Pattern MINUS = Pattern.compile("(?:-|\u00e2\u0088\u0092|\u00e2\u0080\u0093)\\z");

    private static final Pattern SPACED_SIGN = Pattern.compile("[=:] *- +\\z");
    private static final Pattern LABEL = Pattern.compile("[=:] *\\z");
    private static final Pattern FIRST_GROUP = Pattern.compile("[-+]?\\d{1,3}");
    private static final Pattern NEXT_GROUP = Pattern.compile(" \\d{3}(?!\\d)");
    private static final Pattern TRAILING_SIGN = Pattern.compile("-(?!\\S)");
    private static final Pattern DIGITS_AFTER_LABELS = Pattern.compile("[\\d\\s]*+\\S.*\\s[-+]?\\d{1,2}");
    private static final Pattern EXPONENT = Pattern.compile("[dDeEqQ][-+]?\\d|#[A-Z]");

    /** Fortran drops the letter when an exponent needs three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("[-+]\\d{3}(?![\\d.])");

    private static final Pattern BEFORE_EXPONENT = Pattern.compile("[\\d.][dDeEqQ][-+]?$");
    private static final Pattern PARTS = Pattern.compile("[-+]?(\\d*)(?:\\.(\\d*))?(?:[dDeE][-+]?(\\d+))?");
    private static final Pattern MORE_DIGITS = Pattern.compile("\\.?\\d");
    private static final Pattern ANOTHER_POINT = Pattern.compile("\\d+\\.");

    /** No double needs a longer exponent, so one of this length is complete. */
    private static final int FULL_EXPONENT = 3;

    /** A number that touches the one before it fills its field, and no field is narrower than three. */
    private static final Pattern STRAY_DIGITS = Pattern.compile("\\d{1,2}(?![\\d.])");

    private final Listing listing;
    private final Found found;
    private final String number;
    private final String before;
    private final String after;

    Cuts(Listing listing, Found found) {
        this.listing = listing;
        this.found = found;
        number = found.printed(listing.text());
        before = listing.between(found.from() - NEARBY, found.from());
        after = listing.between(found.to(), found.to() + NEARBY);
    }

    /** Whether a captured number may be cut short at either end. */
    boolean inCapture() {
        if ((SPACED_SIGN.matcher(before).find()
                        && !signed()
                        && !named(found.from() - before.length() + before.lastIndexOf('-')))
                || (cutsSpacedGroups() && !named(found.to()))) {
            return true;
        }
        if (standsAlone()) {
            return false;
        }
        if (cutsGroups(this::named)
                || (TRAILING_SIGN.matcher(after).lookingAt() && !named(found.to()))
                || ((followedByExponent() && !named(found.to())) || (signLeftOut() && !named(found.from() - 1)))) {
            return true;
        }
        return (MORE_DIGITS.matcher(after).lookingAt() && !endsAtField()) || (precededByDigits() && !beginsAtField());
    }

    /** The same for a field of fixed width, whose neighbours may well touch it. */
    boolean inColumns(OutputRule.Columns columns, @Nullable Found neighbour) {
        return !standsAlone()
                && (followedByExponent()
                        || cutsGroups(place -> false)
                        || TRAILING_SIGN.matcher(after).lookingAt()
                        || beginsEarlier(columns, neighbour)
                        || signLeftOut()
                        || STRAY_DIGITS.matcher(after).lookingAt()
                        || before.endsWith(".")
                        || after.startsWith("."));
    }

    /** Digits before a filled field are its own, unless a field ends there, as in another row or among the line's labels. */
    private boolean beginsEarlier(OutputRule.Columns columns, @Nullable Found neighbour) {
        if (!precededByDigits()) {
            return false;
        }
        if (neighbour != null) {
            int first = FileText.lineStart(listing.text(), neighbour.from()) + columns.first() - 1;
            String edge = listing.between(first - 1, first + 1);
            if (edge.contains(" ")) {
                return edge.startsWith(" ");
            }
        }
        return DIGITS_AFTER_LABELS
                .matcher(listing.between(FileText.lineStart(listing.text(), found.from()), found.from()))
                .matches();
    }

    boolean standsAlone() {
        return (before.isEmpty() || Character.isWhitespace(before.charAt(before.length() - 1)))
                && (after.isEmpty() || Character.isWhitespace(after.charAt(0)));
    }

    /** Blanks between thousands look like those between fields, so they are suspected only in a value that has a label. */
    private boolean cutsSpacedGroups() {
        return FIRST_GROUP.matcher(number).matches()
                && NEXT_GROUP.matcher(after).lookingAt()
                && LABEL.matcher(before).find();
    }

    /** @param named whether the pattern asks for the mark at a place, which then separates fields on both sides */
    private boolean cutsGroups(IntPredicate named) {
        int from = before.length() + (signed() ? 1 : 0);
        int to = before.length() + number.length();
        return GROUPED.matcher(before + number + after)
                .results()
                .filter(whole -> whole.start() < to && whole.end() > from)
                .filter(whole -> whole.start() < from || whole.end() > to)
                .anyMatch(whole -> !(whole.start() < from && named.test(found.from() - 1))
                        && !(whole.end() > to && named.test(found.to())));
    }

    private boolean followedByExponent() {
        return !scientific()
                && (EXPONENT.matcher(after).lookingAt()
                        || (number.contains(".") && BARE_EXPONENT.matcher(after).lookingAt()));
    }

    /** Or the mantissa, where the capture is an exponent. */
    private boolean signLeftOut() {
        return (!signed() && MINUS.matcher(before).find())
                || BEFORE_EXPONENT.matcher(before).find();
    }

    private boolean endsAtField() {
        boolean digitFollows = Character.isDigit(after.charAt(0));
        boolean packed = scientific()
                ? digitFollows && exponentDigits() == FULL_EXPONENT
                : number.contains(".") && ANOTHER_POINT.matcher(after).lookingAt();
        return packed
                || sameFormat()
                        .filter(format -> Pattern.compile(format).matcher(after).lookingAt())
                        .isPresent()
                || (named(found.to()) && !captures(number + "0", found.to()));
    }

    private boolean precededByDigits() {
        return !signed() && before.matches("(?s).*(?:\\d|(?<![\\w.])\\.|\\d\\.)");
    }

    private boolean beginsAtField() {
        if (!scientific()) {
            return named(found.from() - 1) && !captures(number, found.from()) && !captures("0" + number, found.from());
        }
        return sameFormat().filter(format -> before.matches("(?s).*" + format)).isPresent()
                || (named(found.from() - 1) && !captures("0" + number, found.from()));
    }

    /** Whether the pattern asks for the character at a place, or counts it. */
    private boolean named(int place) {
        return !listing.numberIf(found, place, place + 1, "~~").equals(Optional.of(number));
    }

    /** Whether a further digit at a place would give this capture, so that the pattern fixes no edge there. */
    private boolean captures(String capture, int place) {
        return listing.numberIf(found, place, place, "0").equals(Optional.of(capture));
    }

    /** A pattern for unsigned numbers with as many decimals and digits of exponent; empty if it has no decimals. */
    private Optional<String> sameFormat() {
        Matcher parts = PARTS.matcher(number);
        if (!parts.matches() || parts.group(2) == null) {
            return Optional.empty();
        }
        String decimals = "\\.\\d{" + parts.group(2).length() + "}";
        return Optional.of(
                scientific()
                        ? "\\d{" + parts.group(1).length() + "}" + decimals + "[dDeE][-+]?\\d{" + exponentDigits() + "}"
                        : "\\d*" + decimals + "(?!\\d)");
    }

    private int exponentDigits() {
        Matcher parts = PARTS.matcher(number);
        return parts.matches() && parts.group(3) != null ? parts.group(3).length() : 0;
    }

    private boolean scientific() {
        return exponentDigits() > 0;
    }

    private boolean signed() {
        return number.startsWith("-") || number.startsWith("+");
    }
}

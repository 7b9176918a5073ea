package io.sysrel.worker.model.listing;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
        if (standsAlone()) {
            return false;
        }
        if (cutsGroups()
                || ((followedByExponent() && !named(found.to())) || (signLeftOut() && !named(found.from() - 1)))) {
            return true;
        }
        return (MORE_DIGITS.matcher(after).lookingAt() && !endsAtField()) || (precededByDigits() && !beginsAtField());
    }

    /** The same for a field of fixed width, whose neighbours may well touch it. */
    boolean inColumns() {
        return !standsAlone()
                && (followedByExponent()
                        || signLeftOut()
                        || STRAY_DIGITS.matcher(after).lookingAt()
                        || before.endsWith(".")
                        || after.startsWith("."));
    }

    boolean standsAlone() {
        return (before.isEmpty() || Character.isWhitespace(before.charAt(before.length() - 1)))
                && (after.isEmpty() || Character.isWhitespace(after.charAt(0)));
    }

    private boolean cutsGroups() {
        int from = before.length() + (signed() ? 1 : 0);
        int to = before.length() + number.length();
        return GROUPED.matcher(before + number + after)
                .results()
                .filter(whole -> whole.start() < to && whole.end() > from)
                .anyMatch(whole ->
                        (whole.start() < from && !named(found.from() - 1)) || (whole.end() > to && !named(found.to())));
    }

    private boolean followedByExponent() {
        return !scientific()
                && (EXPONENT.matcher(after).lookingAt()
                        || (number.contains(".") && BARE_EXPONENT.matcher(after).lookingAt()));
    }

    /** Or the mantissa, where the capture is an exponent. */
    private boolean signLeftOut() {
        return (!signed() && before.endsWith("-"))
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

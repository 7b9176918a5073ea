package io.sysrel.protocol.input;

import io.sysrel.core.internal.math.text.Wording;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people and Fortran programs write them. What is not a number is NaN. */
public final class Numbers {

    private static final int LONGEST = 400;
    private static final String MANTISSA = "[-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)";
    private static final Pattern PLAIN = Pattern.compile(MANTISSA + "(?:[eEdD][-+]?\\d++)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[ _'\\u2019]\\d{3})++(?:[.eE].*)?");

    /** Fortran drops the letter when an exponent needs three digits. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("([-+]?\\d*+\\.\\d++)([-+]\\d{3})");

    private Numbers() {}

    /** A decimal number with a point, perhaps grouped in thousands by spaces, a percentage, or an infinity. */
    public static double parse(String written) {
        if (written.length() > LONGEST) {
            return Double.NaN;
        }
        if (PLAIN.matcher(written).matches()) {
            return plain(written);
        }
        String text = tidy(written);
        boolean percent = text.endsWith("%");
        text = percent ? text.substring(0, text.length() - 1).strip() : text;
        if (GROUPED.matcher(text).matches()) {
            text = text.replaceAll("[ _'\\u2019]", "");
        }
        if (PLAIN.matcher(text).matches()) {
            // Dividing 7 by 100 need not give the double that 0.07 does; moving the point does.
            return !percent ? plain(text) : text.matches(MANTISSA) ? plain(text + "e-2") : plain(text) / 100;
        }
        return switch (text.toLowerCase(Locale.ROOT).replaceFirst("^[-+]?\\.?", "")) {
            case "inf", "infinity", "∞" -> text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            default -> Double.NaN;
        };
    }

    /** A number as a simulator prints it: no grouping, but any of Fortran's exponents. */
    public static double parsePrinted(String printed) {
        String text = printed.strip();
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        Matcher bare = BARE_EXPONENT.matcher(text);
        if (bare.matches()) {
            return plain(bare.group(1) + "e" + bare.group(2));
        }
        return PLAIN.matcher(text).matches() ? plain(text) : Double.NaN;
    }

    /** The text that reads back as the same double, with no {@code .0} on a whole number. */
    public static String format(double value) {
        return Wording.number(value);
    }

    /** A finite number to four significant digits, for a message. */
    public static String rounded(double value) {
        return Wording.rounded(value);
    }

    /** The text with typographic minus signs, full-width forms and spaces made plain, and none at its ends. */
    public static String tidy(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\u2212' || (c >= '\u2010' && c <= '\u2013')) {
                plain.append('-');
            } else if (c >= '\uff01' && c <= '\uff5e') {
                plain.append((char) (c - '\uff01' + '!'));
            } else if (c != '\u200b' && c != '\ufeff') {
                plain.append(Character.isSpaceChar(c) ? ' ' : c);
            }
        }
        return plain.toString().strip();
    }

    private static double plain(String text) {
        return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    }
}

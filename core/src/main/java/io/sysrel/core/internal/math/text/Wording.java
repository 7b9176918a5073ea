package io.sysrel.core.internal.math.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** The parts that messages share: numbers, counts, and what a misspelt name was meant to be. */
public final class Wording {

    private static final int MOST_LISTED = 20;
    private static final int LONGEST_COMPARED = 100;

    private Wording() {}

    /** The text that reads back as the same double, with no {@code .0} on a whole number. */
    public static String number(double value) {
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    /** The same to four significant digits. */
    public static String rounded(double value) {
        return number(Double.isFinite(value) ? fourDigits(value).doubleValue() : value);
    }

    public static BigDecimal fourDigits(double finite) {
        return BigDecimal.valueOf(finite).round(new MathContext(4)).stripTrailingZeros();
    }

    /** A text cut to so many characters. */
    public static String shortened(String text, int most) {
        return text.length() <= most ? text : text.substring(0, most - 1) + "…";
    }

    /** As in "1 bar" and "2 bars". */
    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The end of an error message: the nearest valid name, or the valid names where none is near. */
    public static String hint(String name, Collection<String> valid) {
        Optional<String> nearest = nearest(name, valid);
        if (nearest.isPresent()) {
            return "; did you mean '" + nearest.get() + "'?";
        }
        if (valid.isEmpty()) {
            return "";
        }
        return "; expected one of: "
                + String.join(", ", valid.stream().limit(MOST_LISTED).toList())
                + (valid.size() > MOST_LISTED ? ", ..." : "");
    }

    /** The valid name within a few slips of the finger, if there is one. */
    public static Optional<String> nearest(String name, Collection<String> valid) {
        if (name.length() > LONGEST_COMPARED) {
            return Optional.empty();
        }
        return valid.stream()
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                .filter(best -> distance(name, best) <= Math.max(name.length() > 1 ? 1 : 0, (name.length() + 1) / 3));
    }

    /** Insertions, deletions, substitutions and swaps of neighbours, whatever the letter case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substitute, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}

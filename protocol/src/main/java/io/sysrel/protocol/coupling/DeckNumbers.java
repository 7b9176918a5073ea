package io.sysrel.protocol.coupling;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Numbers for input decks. CalculiX and Abaqus read 20 characters of a field and drop the rest, which would take the
 * last digit of an exponent and turn 2.05e11 into 20.5.
 */
final class DeckNumbers {
    /** One of the 20 is kept for a sign, which the deck may put before the placeholder. */
    private static final int LONGEST_UNSIGNED = 19;

    /** Seventeen digits tell any two doubles apart. */
    private static final int MOST_DIGITS = 17;

    private DeckNumbers() {}

    /** A finite value with all its digits if those fit, and otherwise with at least twelve. It always has a point. */
    static String of(double value) {
        String exact = Double.toString(Math.abs(value));
        BigDecimal decimal = new BigDecimal(exact);
        String best = exact;
        for (int digits = MOST_DIGITS; best.length() > LONGEST_UNSIGNED; digits--) {
            BigDecimal rounded = decimal.round(new MathContext(digits)).stripTrailingZeros();
            String plain = rounded.setScale(Math.max(1, rounded.scale())).toPlainString();
            best = plain.length() <= LONGEST_UNSIGNED ? plain : scientific(rounded);
        }
        return value < 0 ? "-" + best : best;
    }

    private static String scientific(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        BigDecimal mantissa = value.scaleByPowerOfTen(-exponent);
        return mantissa.setScale(Math.max(1, mantissa.scale())).toPlainString() + "E" + exponent;
    }
}

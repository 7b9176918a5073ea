package io.sysrel.report.html;

import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.protocol.result.Betas;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as the report writes them. */
public final class Format {

    public static final String UNKNOWN = "–";

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private Format() {}

    /** Three digits, as in 2.22 × 10⁻³. */
    public static String probability(@Nullable Double value) {
        if (value == null || !(value > 0 && value < 0.1)) {
            return number(value, 3);
        }
        String[] parts = String.format(Locale.ROOT, "%.2e", value).split("e", 2);
        return parts[0] + "\u00a0×\u00a0" + powerOfTen(Integer.parseInt(parts[1]));
    }

    public static String powerOfTen(int exponent) {
        StringBuilder text = new StringBuilder(exponent < 0 ? "10⁻" : "10");
        Integer.toString(Math.abs(exponent)).chars().forEach(digit -> text.append(SUPERSCRIPTS.charAt(digit - '0')));
        return text.toString();
    }

    /** The odds of a small probability, as in "1 in 450". */
    public static String odds(double probability) {
        double rounded =
                new BigDecimal(1 / probability).round(new MathContext(2)).doubleValue();
        return "1 in "
                + (rounded < 10 || rounded > 1e12 ? number(rounded, 2) : String.format(Locale.ROOT, "%,.0f", rounded));
    }

    public static String number(@Nullable Double value, int digits) {
        if (value == null || Double.isNaN(value)) {
            return UNKNOWN;
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "∞" : "−∞";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(rounded.doubleValue());
        int exponent = rounded.precision() - rounded.scale() - 1;
        String text = size == 0 || (size >= 1e-3 && size < 1e6)
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        return text.replace('-', '−');
    }

    public static String beta(@Nullable Double beta) {
        return beta == null ? UNKNOWN : String.format(Locale.ROOT, "%.3f", beta).replace('-', '−');
    }

    /** Infinite where Pf is 0 or 1. */
    public static String beta(@Nullable Double beta, @Nullable Double pf) {
        return beta != null || pf == null ? beta(beta) : pf < 0.5 ? "∞" : "−∞";
    }

    /** An interval in Pf as one in beta. */
    public static String betas(List<Double> pfInterval) {
        return beta(Betas.of(pfInterval.get(1)), pfInterval.get(1)) + " to "
                + beta(Betas.of(pfInterval.get(0)), pfInterval.get(0));
    }

    public static String probabilities(List<Double> interval) {
        return probability(interval.get(0)) + " to " + probability(interval.get(1));
    }

    /** With a plus or a minus sign, and two decimals. */
    public static String signed(@Nullable Double value) {
        return value == null
                ? UNKNOWN
                : Math.abs(value) < 0.005
                        ? "0.00"
                        : String.format(Locale.ROOT, "%+.2f", value).replace('-', '−');
    }

    public static String percent(@Nullable Double share) {
        return share == null ? UNKNOWN : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    public static String count(int count, String noun) {
        return Wording.count(count, noun);
    }

    /** A name cut to fit a chart. */
    public static String shortened(String name, int most) {
        return Wording.shortened(name, most);
    }

    public static String coordinate(double value) {
        long tenths = Math.round(10 * value);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}

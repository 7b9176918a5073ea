package io.sysrel.cli.display;

import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.result.Betas;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and names as they are shown. */
public final class Figures {
    private Figures() {}

    static String probability(@Nullable Double value) {
        return value == null ? "-" : value == 0 ? "0" : String.format(Locale.ROOT, "%.3e", value);
    }

    static String beta(@Nullable Double beta, @Nullable Double pf) {
        if (beta == null) {
            return pf == null ? "-" : pf < 0.5 ? "infinite" : "-infinite";
        }
        return String.format(Locale.ROOT, "%.3f", beta);
    }

    static String percent(@Nullable Double share) {
        return share == null ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }

    static String interval(List<Double> pfInterval) {
        return "[" + probability(pfInterval.get(0)) + ", " + probability(pfInterval.get(1)) + "]";
    }

    /** An interval in Pf as one in beta. */
    static String betas(List<Double> pfInterval) {
        return "[" + beta(Betas.of(pfInterval.get(1)), pfInterval.get(1)) + ", "
                + beta(Betas.of(pfInterval.get(0)), pfInterval.get(0)) + "]";
    }

    /** To five digits. */
    static String number(double value) {
        return Numbers.format(Double.parseDouble(String.format(Locale.ROOT, "%.4e", value)));
    }

    /** Six significant digits, with an exponent only where it saves room. */
    public static String precise(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
        double size = Math.abs(rounded.doubleValue());
        return size == 0 || (size >= 1e-4 && size < 1e6)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%.5e", value).replaceFirst("\\.?0*e\\+?(-?)0?", "e$1");
    }

    /** A user's or simulator's text without the control characters that would steer a terminal. */
    public static String plain(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }

    /** A forecast's time, in the one unit that suits it. */
    static String roughTime(long seconds) {
        Duration time = Duration.ofSeconds(seconds);
        if (time.toDays() >= 2) {
            return Math.round(time.toHours() / 24.0) + " days";
        }
        if (time.toHours() >= 2) {
            return Math.round(time.toMinutes() / 60.0) + " h";
        }
        return time.toMinutes() >= 2 ? Math.round(seconds / 60.0) + " min" : seconds + " s";
    }
}

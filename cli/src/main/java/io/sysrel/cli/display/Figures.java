package io.sysrel.cli.display;

import io.sysrel.protocol.result.Result;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and names as they are shown. */
final class Figures {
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

    static String interval(Result result) {
        return "[" + probability(result.pfInterval().get(0)) + ", "
                + probability(result.pfInterval().get(1)) + "]";
    }

    /** A user's or simulator's text without the control characters that would steer a terminal. */
    static String plain(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }
}

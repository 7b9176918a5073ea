package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a table is read between its values. */
public enum Interpolation {
    NORMAL_SCORE,
    /** The logarithm of exceedance against the value. */
    LOG_LINEAR,
    LOG_LOG;

    /** Its name in a problem file. */
    @JsonValue
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

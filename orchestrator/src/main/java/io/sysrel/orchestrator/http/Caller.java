package io.sysrel.orchestrator.http;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Who made a request.
 *
 * @param name that of the token; null for the single token, and on a server that has none
 */
record Caller(@Nullable String name, Role role) implements Access.Ruling {
    static final Caller UNNAMED = new Caller(null, Role.ADMIN);

    /** Every role may read every study. */
    enum Role {
        READ_ONLY,
        /** May also submit studies, and cancel and delete those of the same name. */
        READ_WRITE,
        /** May cancel and delete any study. */
        ADMIN;

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Whether this caller may cancel or delete a study that was submitted under that name, or under none. */
    boolean mayEnd(@Nullable String submittedBy) {
        return role == Role.ADMIN || (role == Role.READ_WRITE && submittedBy != null && submittedBy.equals(name));
    }
}

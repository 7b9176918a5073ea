package io.sysrel.orchestrator.http;

import io.sysrel.orchestrator.journal.Listed;
import io.sysrel.protocol.input.BadInputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A part of the list of studies.
 *
 * @param next the value of {@code after} for the part that follows; null if none does
 */
record Page(List<Listed> studies, @Nullable String next) {
    private static final int LARGEST = 1_000;
    private static final Pattern PLACE = Pattern.compile("(\\d{1,18})-(.+)");

    /** The part that a request's parameters name. With neither, it is the whole list. */
    static Page of(List<Listed> all, @Nullable String limit, @Nullable String after) {
        int size = limit == null ? all.size() : size(limit);
        Listed.Place start = after == null ? null : place(after);
        List<Listed> rest = all.stream()
                .dropWhile(study -> start != null && Listed.Place.NEWEST_FIRST.compare(study.place(), start) <= 0)
                .toList();
        if (rest.size() <= size) {
            return new Page(rest, null);
        }
        Listed.Place last = rest.get(size - 1).place();
        return new Page(rest.subList(0, size), last.startedAt() + "-" + last.id());
    }

    private static int size(String limit) {
        int size = limit.matches("\\d{1,9}") ? Integer.parseInt(limit) : 0;
        if (size < 1 || size > LARGEST) {
            throw new BadInputException("limit must be a whole number from 1 to " + LARGEST + "; got '" + limit + "'.");
        }
        return size;
    }

    private static Listed.Place place(String after) {
        Matcher parts = PLACE.matcher(after);
        if (!parts.matches()) {
            throw new BadInputException(
                    "after must be a study's startedAt, a hyphen and its id, as in the Link header; got '" + after
                            + "'.");
        }
        return new Listed.Place(Long.parseLong(parts.group(1)), parts.group(2));
    }
}

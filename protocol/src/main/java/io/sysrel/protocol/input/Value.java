package io.sysrel.protocol.input;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** A piece of a YAML or JSON document. Scalars stay text, so that {@code no} or {@code 1e3} is what its key makes it. */
sealed interface Value {

    Place place();

    /** Where a value was written. */
    record Place(String file, int line) {
        BadInputException error(String rule) {
            return new BadInputException(file, line, "", rule);
        }
    }

    /** Text, which is {@code bare} when it was written without quotes. */
    record Scalar(Place place, String text, boolean bare) implements Value {

        private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

        boolean absent() {
            return bare && NULLS.contains(text);
        }
    }

    record Sequence(Place place, List<Value> items) implements Value {}

    record Mapping(Place place, Map<String, Entry> entries) implements Value {}

    /** A key's value, with the place of the key. */
    record Entry(Place place, Value value) {}
}

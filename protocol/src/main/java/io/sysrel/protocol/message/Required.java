package io.sysrel.protocol.message;

import org.jspecify.annotations.Nullable;

/** Jackson fills a missing field with null; messages from outside check theirs with this. */
final class Required {
    private Required() {}

    static void field(@Nullable Object value, String name) {
        if (value == null) {
            throw new IllegalArgumentException("the field " + name + " is missing");
        }
    }
}

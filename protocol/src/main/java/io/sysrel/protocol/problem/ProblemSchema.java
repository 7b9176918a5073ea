package io.sysrel.protocol.problem;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The JSON Schema of the problem file, for editors. It has the standard spellings; the reader accepts more. */
public final class ProblemSchema {

    public static final String FILE_NAME = "problem.schema.json";

    private ProblemSchema() {}

    public static String json() {
        try (InputStream in =
                Objects.requireNonNull(ProblemSchema.class.getResourceAsStream("/schemas/" + FILE_NAME))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

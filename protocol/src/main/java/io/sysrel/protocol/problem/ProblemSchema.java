package io.sysrel.protocol.problem;

import io.sysrel.protocol.input.TextFiles;

/** The JSON Schema of the problem file, for editors. It has the standard spellings; the reader accepts more. */
public final class ProblemSchema {

    public static final String FILE_NAME = "problem.schema.json";

    private ProblemSchema() {}

    public static String json() {
        return TextFiles.resource(ProblemSchema.class, "/schemas/" + FILE_NAME);
    }
}

package io.sysrel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** Runs the command in the test's own process. */
public final class Cli {
    private Cli() {}

    /** Checks the exit status, and gives standard output, followed by standard error unless the status is 0. */
    public static String sysrel(int status, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int actual = Sysrel.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        assertThat(actual).as("exit status after: %s%s", out, err).isEqualTo(status);
        return status == 0 ? out.toString() : out + "" + err;
    }
}

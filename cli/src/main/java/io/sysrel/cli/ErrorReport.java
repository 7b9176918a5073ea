package io.sysrel.cli;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user what went wrong. Only a fault of sysrel's own comes with a stack trace. */
public final class ErrorReport {
    private ErrorReport() {}

    static int ofArguments(ParameterException fault) {
        PrintWriter err = fault.getCommandLine().getErr();
        err.println(fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, err);
        err.println("See `" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return ExitStatus.BAD_INPUT;
    }

    static int of(Exception fault, CommandLine command) {
        command.getErr().println(describe(fault));
        return fault instanceof BadInputException ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    public static String describe(Throwable fault) {
        if (fault instanceof BadInputException
                || fault instanceof Failure
                || (fault instanceof UncheckedIOException
                        && !String.valueOf(fault.getCause()).equals(fault.getMessage()))) {
            return String.valueOf(fault.getMessage());
        }
        if (fault instanceof IOException || fault instanceof UncheckedIOException) {
            return "Cannot read or write a file: " + FileErrors.describe((Exception) fault);
        }
        if (fault instanceof OutOfMemoryError) {
            return "Memory ran out; raise the heap, as in JAVA_OPTS=-Xmx4g.";
        }
        StringWriter trace = new StringWriter();
        fault.printStackTrace(new PrintWriter(trace));
        return "Internal error; please report it with the problem file.\n"
                + trace.toString().stripTrailing();
    }
}

package io.sysrel.cli;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Tells the user what went wrong. Only a fault of sysrel's own comes with a stack trace. */
final class ErrorReport {
    private ErrorReport() {}

    static int ofArguments(ParameterException fault) {
        PrintWriter err = fault.getCommandLine().getErr();
        err.println(fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, err);
        err.println("See `" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
        return ExitStatus.BAD_INPUT;
    }

    static int of(Exception fault, CommandLine command) {
        PrintWriter err = command.getErr();
        if (fault instanceof BadInputException) {
            err.println(fault.getMessage());
            return ExitStatus.BAD_INPUT;
        }
        if (fault instanceof Failure
                || (fault instanceof UncheckedIOException
                        && !String.valueOf(fault.getCause()).equals(fault.getMessage()))) {
            err.println(fault.getMessage());
        } else if (fault instanceof IOException || fault instanceof UncheckedIOException) {
            err.println("Cannot read or write a file: " + FileErrors.describe(fault));
        } else {
            err.println("Internal error; please report it with the problem file.");
            fault.printStackTrace(err);
        }
        return ExitStatus.FAILED;
    }
}

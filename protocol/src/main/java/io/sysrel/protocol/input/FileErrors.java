package io.sysrel.protocol.input;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;

/** Says in words what went wrong with a file. Java tells some causes only by the exception's class. */
public final class FileErrors {
    private FileErrors() {}

    /** The file and the cause, as in {@code runs/a: permission denied}. */
    public static String describe(Exception fault) {
        Throwable cause = fault instanceof UncheckedIOException && fault.getCause() != null ? fault.getCause() : fault;
        if (cause instanceof FileSystemException about && about.getReason() == null) {
            return about.getFile() + ": " + reason(about);
        }
        return Objects.requireNonNullElse(cause.getMessage(), "no cause was given");
    }

    private static String reason(FileSystemException fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (fault instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (fault instanceof FileAlreadyExistsException || fault instanceof NotDirectoryException) {
            return "a file is in the way";
        }
        return fault instanceof FileSystemLoopException ? "a link leads back to its own folder" : "it cannot be used";
    }
}

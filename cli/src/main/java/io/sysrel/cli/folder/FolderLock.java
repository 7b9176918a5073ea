package io.sysrel.cli.folder;

import io.sysrel.protocol.input.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Gives a folder to one process at a time. */
public final class FolderLock {
    private FolderLock() {}

    /** Keeps other processes out until closed. The operating system lets go if this one dies. */
    public static Closeable acquire(Path folder) throws IOException {
        Path file = Files.createDirectories(folder).resolve(".lock");
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new BadInputException(folder + " is in use by another sysrel process.");
        }
        return channel;
    }
}

package io.sysrel.cli.backup;

import io.sysrel.cli.Failure;
import io.sysrel.cli.Subcommand;
import io.sysrel.protocol.input.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Puts a backup's studies into a pipeline whose orchestrators are stopped.")
public final class RestoreCommand extends Subcommand {

    @Parameters(paramLabel = "BACKUP", description = "A file of `sysrel backup`, or a folder to take the newest from.")
    Path source = Path.of("");

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Override
    public Integer call() throws IOException {
        BackupFile file = Files.isDirectory(source)
                ? new BackupFolder(source)
                        .newestFirst().stream()
                                .findFirst()
                                .orElseThrow(() -> new BadInputException(source.toString(), "has no backup"))
                : new BackupFile(source);
        kafka.withJournal(file.head().partitions(), journal -> restore(file, journal));
        return ExitCode.OK;
    }

    private void restore(BackupFile file, JournalTopic journal) {
        if (journal.hasOrchestrator()) {
            throw new Failure("An orchestrator is running, and would act on studies that are only half restored."
                    + " Stop them all, and try again.");
        }
        journal.create();
        var shortfall = new Shortfall(file, journal::read);
        journal.append(shortfall);
        PrintWriter out = out();
        out.println("Restored " + shortfall.studies() + (shortfall.studies() == 1 ? " study" : " studies") + " from "
                + file.path() + " to " + journal.name() + ".");
        shortfall
                .diverged()
                .forEach(id -> out.println("Study " + id + " has taken another course there, and is left as it is."));
    }
}

package io.sysrel.cli.backup;

import io.sysrel.cli.Count;
import io.sysrel.cli.Subcommand;
import io.sysrel.protocol.journal.Backup;
import io.sysrel.transport.Cluster;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Saves all of a pipeline's studies in a new file, while they run.")
public final class BackupCommand extends Subcommand {

    @Parameters(paramLabel = "DIR", description = "The folder of this pipeline's backups.")
    Path folder = Path.of("");

    @Option(names = "--keep", paramLabel = "N", converter = Count.class, description = "Removes all but the newest N.")
    @Nullable
    Integer keep;

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Override
    public Integer call() throws IOException {
        kafka.withJournal(Cluster.DEFAULT_PARTITIONS, this::save);
        return ExitCode.OK;
    }

    private void save(JournalTopic journal) throws IOException {
        PrintWriter err = err();
        Backup.Head head = journal.head();
        if (head.length() == 0) {
            // As the newest, it would be the one to be restored.
            err.println(journal.name() + " is empty, so no backup is made.");
            return;
        }
        var backups = new BackupFolder(folder);
        BackupFile file = backups.fileFor(Instant.now());
        file.write(head, journal::read);
        out().println(file.path());
        if (keep != null) {
            backups.prune(keep, head.length()).forEach(err::println);
        }
    }
}

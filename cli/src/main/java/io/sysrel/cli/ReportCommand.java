package io.sysrel.cli;

import io.sysrel.cli.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Writes a run folder's report.html again.")
final class ReportCommand extends Subcommand {

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path directory = Path.of("");

    @Override
    public Integer call() throws IOException {
        RunFolder folder = RunFolder.open(directory);
        folder.rewriteReport();
        out().println(folder.report());
        return ExitStatus.OK;
    }
}

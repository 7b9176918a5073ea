package io.sysrel.cli;

import io.sysrel.cli.folder.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Writes a run folder's report.html again.")
final class ReportCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path directory = Path.of("");

    @Override
    public Integer call() throws IOException {
        RunFolder folder = RunFolder.open(directory);
        folder.rewriteReport();
        spec.commandLine().getOut().println(folder.report());
        return ExitStatus.OK;
    }
}

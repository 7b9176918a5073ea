package io.sysrel.cli;

import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.local.HeldRun;
import io.sysrel.cli.local.LocalRun;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "resume", description = "Carries on a run, repeating no finished evaluation.")
final class ResumeCommand extends LocalCommand {

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path directory = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes the budget, the accuracy or the like, as in analysis.maxEvaluations=800.")
    List<String> overrides = new ArrayList<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (HeldRun held = HeldRun.resume(RunFolder.open(directory), overrides, err())) {
            LocalRun.requireNoFunction(held.problem(), "sysrel.resume");
            target.check(held.problem().target() != null);
            held.folder().writeProblem(held.problem());
            return finish(held);
        }
    }
}

package io.sysrel.cli;

import io.sysrel.cli.folder.FolderLock;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.local.LocalRun;
import io.sysrel.cli.local.Resumption;
import io.sysrel.protocol.problem.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "resume", description = "Carries on a run, repeating no finished evaluation.")
final class ResumeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    Path directory = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes the budget, the accuracy or the like, as in analysis.maxEvaluations=800.")
    List<String> overrides = new ArrayList<>();

    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        RunFolder folder = RunFolder.open(directory);
        try (Closeable lock = FolderLock.acquire(folder.path())) {
            Problem problem =
                    Resumption.problem(folder, overrides, spec.commandLine().getErr());
            LocalRun.requireNoFunction(problem, "sysrel.resume");
            options.target.check(problem.target() != null);
            folder.writeProblem(problem);
            return options.finish(folder, problem, !overrides.isEmpty(), spec.commandLine());
        }
    }
}

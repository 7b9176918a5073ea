package io.sysrel.cli;

import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.local.HeldRun;
import io.sysrel.cli.local.LocalRun;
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
        try (HeldRun held = HeldRun.resume(
                RunFolder.open(directory), overrides, spec.commandLine().getErr())) {
            LocalRun.requireNoFunction(held.problem(), "sysrel.resume");
            options.target.check(held.problem().target() != null);
            held.folder().writeProblem(held.problem());
            return options.finish(held, spec.commandLine());
        }
    }
}

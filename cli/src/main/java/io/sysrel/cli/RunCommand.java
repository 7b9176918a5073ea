package io.sysrel.cli;

import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.local.HeldRun;
import io.sysrel.cli.local.LocalRun;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.RunOrigin;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs a whole analysis in this process.")
final class RunCommand extends LocalCommand {

    @Mixin
    ProblemOptions source = new ProblemOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder (default: a new one under runs/).")
    @Nullable
    Path out;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            converter = Count.class,
            description = "Runs N seeds in a row, and gives their medians.")
    int repeat;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Problem problem = source.read();
        target.check(problem.target() != null);
        LocalRun.requireRunnable(problem);
        LocalRun.requireNoFunction(problem, "sysrel.run");
        var origin = new RunOrigin(source.file.toAbsolutePath().toString(), source.overrides, repeat);
        try (HeldRun held = HeldRun.begin(RunFolder.create(out, problem.name()), problem, origin)) {
            return finish(held);
        }
    }
}

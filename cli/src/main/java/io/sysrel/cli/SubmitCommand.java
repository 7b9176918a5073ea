package io.sysrel.cli;

import io.sysrel.cli.display.IdleWorkers;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.remote.Server;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudySummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "submit", description = "Starts a study on a running pipeline, and prints its id.")
final class SubmitCommand extends ServerCommand {

    @Mixin
    ProblemOptions source = new ProblemOptions();

    @Mixin
    TargetOption target = new TargetOption();

    @Option(names = "--wait", description = "Follows the study and prints its result.")
    boolean wait;

    @Option(names = "--out", paramLabel = "DIR", description = "Waits, then writes the study's files to this folder.")
    @Nullable
    Path out;

    @Option(
            names = "--idempotency-key",
            paramLabel = "KEY",
            description = "Submitting again with the same key gives the same study.")
    String key = UUID.randomUUID().toString();

    @Override
    public Integer call() throws IOException, InterruptedException {

        Problem problem = source.read();
        target.check(problem.target() != null);
        Server server = connect();
        RunFolder folder = out == null ? null : RunFolder.create(out, problem.name());
        StudySummary study = server.submit(problem.forSubmission(), key);
        err().println("Study " + study.id() + " started on " + url);
        IdleWorkers.note(problem, server.slots(problem)).ifPresent(err()::println);
        if (!wait && folder == null && !target.required) {
            print(study, study.id());
            return ExitStatus.OK;
        }
        int status = target.exitStatus(List.of(await(server, study.id(), folder)));
        if (folder != null) {

            err().println("Report: " + folder.report());
        }
        return status;
    }
}

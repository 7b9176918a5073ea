package io.sysrel.cli;

import io.sysrel.cli.display.IdleWorkers;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.remote.Server;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudySummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "submit", description = "Starts a study on a running pipeline, and prints its id.")
final class SubmitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    ProblemOptions source = new ProblemOptions();

    @Mixin
    ServerOptions options = new ServerOptions();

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
        CommandLine command = spec.commandLine();
        Problem problem = source.read();
        target.check(problem.target() != null);
        Server server = options.connect();
        RunFolder folder = out == null ? null : RunFolder.create(out, problem.name());
        StudySummary study = server.submit(problem.forSubmission(), key);
        command.getErr().println("Study " + study.id() + " started on " + options.url);
        IdleWorkers.note(problem, server.slots(problem)).ifPresent(command.getErr()::println);
        if (!wait && folder == null && !target.required) {
            command.getOut().println(options.json ? Json.pretty(study) : study.id());
            return ExitStatus.OK;
        }
        int status = target.exitStatus(List.of(options.await(server, study.id(), command)));
        if (folder != null) {
            folder.writeFetched(server.record(study.id()));
            command.getErr().println("Report: " + folder.report());
        }
        return status;
    }
}

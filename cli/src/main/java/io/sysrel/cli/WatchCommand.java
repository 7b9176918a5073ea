package io.sysrel.cli;

import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.remote.Server;
import io.sysrel.protocol.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "watch", description = "Follows a pipeline's study to its end, and prints its result.")
final class WatchCommand extends ServerCommand {

    @Parameters(paramLabel = "ID", description = "The study.")
    String id = "";

    @Mixin
    TargetOption target = new TargetOption();

    @Option(names = "--out", paramLabel = "DIR", description = "Writes the study's files to this folder at its end.")
    @Nullable
    Path out;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Server server = connect();
        Result soFar = server.study(id).result();
        target.check(soFar.target() != null);
        RunFolder folder = out == null ? null : RunFolder.create(out, soFar.name());
        return target.exitStatus(List.of(await(server, id, folder)));
    }
}

package io.sysrel.cli;

import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.remote.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "watch", description = "Follows a pipeline's study to its end, and prints its result.")
final class WatchCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "ID", description = "The study.")
    String id = "";

    @Mixin
    ServerOptions options = new ServerOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Writes the study's files to this folder at its end.")
    @Nullable
    Path out;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Server server = options.connect();
        String name = server.study(id).result().name();
        RunFolder folder = out == null ? null : RunFolder.create(out, name);
        int status = options.await(server, id, spec.commandLine());
        if (folder != null) {
            folder.writeFetched(server.record(id));
        }
        return status;
    }
}

package io.sysrel.cli;

import io.sysrel.protocol.format.Json;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "delete", description = "Deletes a pipeline's study that has ended. That cannot be undone.")
final class DeleteCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "ID", description = "The study.")
    String id = "";

    @Mixin
    ServerOptions options = new ServerOptions();

    private record Deleted(String id, boolean deleted) {}

    @Override
    public Integer call() throws InterruptedException {
        options.connect().delete(id);
        spec.commandLine()
                .getOut()
                .println(options.json ? Json.pretty(new Deleted(id, true)) : "Deleted study " + id + ".");
        return ExitStatus.OK;
    }
}

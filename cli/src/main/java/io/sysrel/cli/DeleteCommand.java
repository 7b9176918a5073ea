package io.sysrel.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "delete", description = "Deletes a pipeline's study that has ended. That cannot be undone.")
final class DeleteCommand extends ServerCommand {

    @Parameters(paramLabel = "ID", description = "The study.")
    String id = "";

    private record Deleted(String id, boolean deleted) {}

    @Override
    public Integer call() throws InterruptedException {
        connect().delete(id);
        print(new Deleted(id, true), "Deleted study " + id + ".");
        return ExitStatus.OK;
    }
}

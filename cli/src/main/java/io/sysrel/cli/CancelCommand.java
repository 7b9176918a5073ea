package io.sysrel.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "cancel", description = "Ends a pipeline's study and stops its jobs.")
final class CancelCommand extends ServerCommand {

    @Parameters(paramLabel = "ID", description = "The study.")
    String id = "";

    @Override
    public Integer call() throws InterruptedException {
        print(connect().cancel(id));
        return ExitStatus.OK;
    }
}

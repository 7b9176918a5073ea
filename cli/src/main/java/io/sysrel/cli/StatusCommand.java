package io.sysrel.cli;

import io.sysrel.cli.display.ResultText;
import io.sysrel.protocol.result.StudySummary;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "status", description = "Shows a pipeline's studies, or one of them.")
final class StatusCommand extends ServerCommand {

    @Parameters(arity = "0..1", paramLabel = "ID", description = "The study.")
    @Nullable
    String id;

    @Option(names = "--limit", paramLabel = "N", converter = Count.class, description = "Lists only the newest N.")
    @Nullable
    Integer limit;

    @Override
    public Integer call() throws InterruptedException {
        if (id == null) {
            List<StudySummary> studies = connect().studies(limit);
            print(studies, ResultText.of(studies));
        } else {
            print(connect().study(id));
        }
        return ExitStatus.OK;
    }
}

package io.sysrel.cli;

import io.sysrel.cli.display.ResultText;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.StudySummary;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "status", description = "Shows a pipeline's studies, or one of them.")
final class StatusCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "ID", description = "The study.")
    @Nullable
    String id;

    @Option(names = "--limit", paramLabel = "N", converter = Count.class, description = "Lists only the newest N.")
    @Nullable
    Integer limit;

    @Mixin
    ServerOptions options = new ServerOptions();

    @Override
    public Integer call() throws InterruptedException {
        if (id == null) {
            List<StudySummary> studies = options.connect().studies(limit);
            spec.commandLine().getOut().println(options.json ? Json.pretty(studies) : ResultText.of(studies));
        } else {
            options.print(options.connect().study(id), spec.commandLine());
        }
        return ExitStatus.OK;
    }
}

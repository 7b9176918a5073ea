package io.sysrel.cli;

import io.sysrel.cli.display.Display;
import io.sysrel.cli.display.ResultText;
import io.sysrel.cli.remote.Server;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudySummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What the commands that talk to a pipeline share. */
final class ServerOptions {
    @Option(
            names = "--server",
            paramLabel = "URL",
            defaultValue = "${env:SYSREL_SERVER:-http://127.0.0.1:8080}",
            description = "The orchestrator (default: SYSREL_SERVER, or else http://127.0.0.1:8080).")
    String url = "";

    @Option(names = "--token", paramLabel = "TOKEN", description = "The API token (default: SYSREL_API_TOKEN).")
    @Nullable
    String token = System.getenv("SYSREL_API_TOKEN");

    @Option(names = "--json", description = "Prints JSON, and nothing else, on standard output.")
    boolean json;

    Server connect() {
        return new Server(url, token);
    }

    void print(StudySummary study, CommandLine command) {
        command.getOut().println(json ? Json.pretty(study) : ResultText.of(study));
    }

    /** Follows the study to its end, and prints its result. */
    Result await(Server server, String id, CommandLine command) throws InterruptedException {
        Result result = server.watch(id, new Display(command.getErr()), command.getErr());
        command.getOut().println(json ? Json.pretty(result) : ResultText.of(result));
        return result;
    }
}

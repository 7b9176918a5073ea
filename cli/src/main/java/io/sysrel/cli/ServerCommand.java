package io.sysrel.cli;

import io.sysrel.cli.display.Display;
import io.sysrel.cli.display.ResultText;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.remote.Server;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudySummary;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A subcommand that talks to a pipeline. */
abstract class ServerCommand extends Subcommand {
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

    void print(Object value, String text) {
        out().println(json ? Json.pretty(value) : text);
    }

    void print(StudySummary study) {
        print(study, ResultText.of(study));
    }

    /** Follows the study to its end, prints its result, and writes its files if there is a folder for them. */
    Result await(Server server, String id, @Nullable RunFolder folder) throws IOException, InterruptedException {
        Result result = server.watch(id, new Display(err()), err());
        print(result, ResultText.of(result));
        if (folder != null) {
            folder.writeFetched(server.record(id));
        }
        return result;
    }
}

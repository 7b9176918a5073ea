package io.sysrel.cli;

import io.sysrel.cli.up.Contents;
import io.sysrel.cli.up.Supervisor;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Runs a Kafka broker and the four services on this machine, until stopped.")
final class UpCommand extends Subcommand {

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where studies and logs are kept (default sysrel-data).")
    Path data = Path.of("sysrel-data");

    @Option(names = "--port", paramLabel = "P", description = "The port of the API and the dashboard (default 8080).")
    int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "K", description = "The broker's port (default 9092).")
    int kafkaPort = 9092;

    @Option(
            names = "--workers",
            paramLabel = "N",
            converter = Count.class,
            description = "Formula and truss runs at once (default 2).")
    int workers = 2;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path home = Path.of(System.getProperty("sysrel.home", "")).toAbsolutePath();
        new Supervisor(Contents.of(home), data.toAbsolutePath(), port, kafkaPort, workers).run(out(), err());
        return ExitStatus.OK;
    }
}

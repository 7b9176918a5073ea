package io.sysrel.cli;

import io.sysrel.cli.local.LocalRun;
import io.sysrel.cli.remote.Brokers;
import io.sysrel.cli.remote.ForegroundWorker;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.run.Functions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "worker", description = "Serves a problem file's command and umbridge models to a pipeline.")
final class WorkerCommand extends Subcommand {

    @Parameters(paramLabel = "PROBLEM", description = "The problem file, YAML or JSON.")
    Path file = Path.of("");

    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "A Kafka broker (default 127.0.0.1:9092).")
    String bootstrap = Brokers.DEFAULT_BOOTSTRAP;

    @Option(names = "--slots", paramLabel = "N", converter = Count.class, description = "Jobs at once (default 1).")
    int slots = 1;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a key of the file.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--kafka-config", paramLabel = "FILE", description = "Kafka client properties, for TLS and SASL.")
    @Nullable
    Path kafkaConfig;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            defaultValue = "${env:SYSREL_TOPICS_PREFIX:-sysrel.}",
            description = "What topic names start with (default: SYSREL_TOPICS_PREFIX, or else sysrel.).")
    String prefix = "";

    @Option(names = "--work", paramLabel = "DIR", description = "Where working folders are made (default runs/worker).")
    Path work = Path.of("runs", "worker");

    @Override
    public Integer call() throws InterruptedException {
        Problem problem = ProblemReader.read(file, overrides);
        LocalRun.requireNoFunction(problem, "Pipeline.serve");
        new ForegroundWorker(new Brokers(bootstrap, kafkaConfig, prefix), work)
                .serve(problem, Functions.NONE, slots, err(), () -> {});
        return ExitStatus.FAILED;
    }
}

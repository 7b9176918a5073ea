package io.sysrel.cli;

import io.sysrel.cli.local.LocalRun;
import io.sysrel.cli.remote.ForegroundWorker;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.transport.Topics;
import io.sysrel.worker.EvaluationHandler;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "worker", description = "Serves a problem file's command and umbridge models to a pipeline.")
final class WorkerCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "PROBLEM", description = "The problem file, YAML or JSON.")
    Path file = Path.of("");

    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "A Kafka broker (default 127.0.0.1:9092).")
    String bootstrap = "127.0.0.1:9092";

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
        LocalRun.requireScripts(problem);
        var handler = EvaluationHandler.of(problem, work);
        if (handler.externalModels().isEmpty()) {
            throw new BadInputException(file + " has no command or umbridge model to serve. The pipeline's own workers"
                    + " run formulas and trusses, and a remote model is served by a program of yours.");
        }
        ForegroundWorker.serve(
                handler, slots, settings(), topics(handler), spec.commandLine().getErr());
        return ExitStatus.FAILED;
    }

    private Topics topics(EvaluationHandler handler) {
        try {
            var topics = new Topics(prefix);
            handler.externalModels().forEach(topics::requests);
            return topics;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    private Map<String, Object> settings() {
        Properties properties = new Properties();
        if (kafkaConfig != null) {
            try (Reader reader = Files.newBufferedReader(kafkaConfig)) {
                properties.load(reader);
            } catch (IOException | IllegalArgumentException e) {
                throw new BadInputException(
                        kafkaConfig.toString(), 0, "", "cannot be read: " + FileErrors.describe(e), e);
            }
        }
        Map<String, Object> settings = new HashMap<>();
        properties.stringPropertyNames().forEach(name -> settings.put(name, properties.getProperty(name)));
        settings.put("bootstrap.servers", bootstrap);
        return settings;
    }
}

package io.sysrel.benchmarks;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.worker.model.exchange.JsonExchange;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A {@code command} model that is a Python script with JSON in and out, kept in one interpreter for all its runs. */
final class WarmPython implements Simulator {
    private final JsonExchange json;
    private final Process process;
    private final BufferedWriter requests;
    private final BufferedReader answers;

    static Optional<Simulator> of(ModelDefinition model) {
        return model instanceof CommandModel command && suits(command)
                ? Optional.of(new WarmPython(command))
                : Optional.empty();
    }

    private static boolean suits(CommandModel model) {
        List<String> words = model.command();
        return model.protocol() == CommandModel.Protocol.JSON
                && words.size() > 1
                && words.get(0).endsWith("python3")
                && words.get(1).endsWith(".py");
    }

    WarmPython(CommandModel model) {
        json = new JsonExchange(model.outputNames());
        try {
            List<String> command = new ArrayList<>(model.command());
            command.addAll(1, List.of("-c", TextFiles.resource(WarmPython.class, "warm.py")));
            process = new ProcessBuilder(command)
                    .directory(Path.of(model.directory()).toFile())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        requests = process.outputWriter(StandardCharsets.UTF_8);
        answers = process.inputReader(StandardCharsets.UTF_8);
    }

    @Override
    public double[] attempt(Map<String, ArgumentValue> inputs, String runName, Custody custody) throws RunFailure {
        try {
            requests.write(json.line(inputs));
            requests.flush();
            return json.parse(Objects.requireNonNull(answers.readLine(), "Python has ended"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}

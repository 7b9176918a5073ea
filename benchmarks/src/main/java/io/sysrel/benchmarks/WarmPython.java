package io.sysrel.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.core.internal.problem.system.ListNames;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Outcome;
import io.sysrel.worker.model.run.Custody;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A {@code command} model that is a Python script with JSON in and out, kept in one interpreter for all its runs. */
final class WarmPython implements ModelRunner {
    private final List<String> outputs;
    private final Process process;
    private final BufferedWriter requests;
    private final BufferedReader answers;

    static boolean suits(ModelDefinition.Command model) {
        List<String> words = model.command();
        return model.protocol() == ModelDefinition.Command.Protocol.JSON
                && words.size() > 1
                && words.get(0).endsWith("python3")
                && words.get(1).endsWith(".py");
    }

    WarmPython(ModelDefinition.Command model) {
        outputs = model.outputNames();
        try (InputStream host = Objects.requireNonNull(WarmPython.class.getResourceAsStream("warm.py"))) {
            List<String> command = new ArrayList<>(model.command());
            command.addAll(1, List.of("-c", new String(host.readAllBytes(), StandardCharsets.UTF_8)));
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
    public Outcome run(Map<String, Double> inputs, String runName, Custody custody) {
        try {
            requests.write(new String(Json.bytes(inputs), StandardCharsets.UTF_8) + "\n");
            requests.flush();
            JsonNode answer = Json.read(
                    Objects.requireNonNull(answers.readLine(), "Python has ended")
                            .getBytes(StandardCharsets.UTF_8),
                    JsonNode.class);
            Map<String, Double> values = new LinkedHashMap<>();
            outputs.forEach(name -> values.put(name, answer.path(name).asDouble(Double.NaN)));
            for (ListNames.Span list : ListNames.lists(outputs)) {
                for (int k = 0; k < list.length(); k++) {
                    values.put(
                            outputs.get(list.first() + k),
                            answer.path(list.name()).path(k).asDouble(Double.NaN));
                }
            }
            return values.values().stream().allMatch(Double::isFinite)
                    ? new Outcome.Completed(values)
                    : new Outcome.Failed(answer.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}

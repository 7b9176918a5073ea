package io.sysrel.cli.inspect;

import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.protocol.coupling.Template;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.problem.CommandSources;
import io.sysrel.protocol.problem.ModelDefinition;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a model will be run, where there is anything to say, as lines for {@code check}. */
final class ModelText {
    private ModelText() {}

    static List<String> of(ModelDefinition model) {
        List<String> lines = new ArrayList<>();
        if (model instanceof ModelDefinition.Command command) {
            describe(command, lines);
        } else if (model instanceof ModelDefinition.UmBridge server) {
            lines.add("asks " + server.url() + " for " + server.model()
                    + (server.parallel() ? ", which starts each request at once" : ""));
        } else if (model instanceof ModelDefinition.PythonFunction python) {
            lines.add("calls " + python.function() + ", and so runs only from Python");
        }
        if (!lines.isEmpty()) {
            lines.add("version " + model.version() + (model.versionGiven() ? " as given" : "") + ", digest "
                    + Objects.requireNonNullElse(model.digest(), "unknown"));
        }
        Optional.ofNullable(model.cost()).ifPresent(cost -> lines.add("cost " + Numbers.format(cost) + " a run"));
        return lines;
    }

    private static void describe(ModelDefinition.Command model, List<String> lines) {
        lines.add("runs " + model.command() + ", protocol " + model.protocol().word());
        Optional.ofNullable(model.launcher()).ifPresent(job -> lines.add("as " + job.describe()));
        model.templates()
                .forEach(
                        (name, source) -> lines.add("fills in " + source + (name.equals(source) ? "" : " as " + name)));
        if (!model.files().isEmpty()) {
            lines.add("copies " + staged(model));
        }
        Set<String> declared = Set.copyOf(model.declaredOutputs());
        model.outputs().forEach((name, rule) -> {
            if (rule.regex() != null && (declared.contains(name) || rule.chosenMatch() != OutputRule.Match.ALL)) {
                lines.add(name + " is the " + rule.describe());
            }
        });
        model.failIf().forEach(rule -> lines.add("has failed if there is " + rule.describe()));
        model.require().forEach(rule -> lines.add("has failed unless there is " + rule.describe()));
        if (!model.okStatus().isEmpty()) {
            lines.add("has failed unless its exit status is among " + model.okStatus());
        }
    }

    private static String staged(ModelDefinition.Command model) {
        try {
            return new CommandSources(model)
                    .staged().stream()
                            .map(file -> file.name().isEmpty() ? "." : file.name())
                            .collect(Collectors.joining(", "));
        } catch (IOException e) {
            throw new UncheckedIOException(FileErrors.describe(e), e);
        }
    }

    /** The inputs that a program has no way to receive. */
    static List<String> unreached(ModelDefinition model) {
        if (!(model instanceof ModelDefinition.Command command)
                || command.protocol() != ModelDefinition.Command.Protocol.FILES) {
            return List.of();
        }
        List<String> inputs = new ArrayList<>(command.inputs());
        Stream.concat(
                        command.command().stream(),
                        command.templates().values().stream()
                                .map(source -> TextFiles.read(
                                        Path.of(command.directory()).resolve(source), Limits.TEMPLATE_BYTES)))
                .forEach(text -> inputs.removeAll(new Template(text, command.inputs()).inputs()));
        return inputs;
    }
}

package io.sysrel.protocol.model;

import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.OutputRule;
import io.sysrel.protocol.coupling.StagedFile;
import io.sysrel.protocol.coupling.Template;
import io.sysrel.protocol.coupling.TextRule;
import io.sysrel.protocol.coupling.WorkPaths;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Origin;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.model.CommandModel.Protocol;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** Reads a model of type {@code command}. */
final class CommandReader {

    /** These belong to a process and a folder for each run. */
    private static final List<String> NOT_FOR_LINES = List.of("templates", "failIf", "require", "okStatus", "launcher");

    private static final int GREATEST_STATUS = 255;

    private CommandReader() {}

    static ModelDefinition read(ModelReader reader) {
        Section section = reader.localSection(
                "command|cmd",
                "inputs",
                "outputs",
                "protocol",
                "aprepro",
                "timeout",
                "retries",
                "templates|template",
                "templateDigest",
                "files",
                "directory",
                "failIf",
                "require",
                "okStatus",
                "launcher");
        Path directory = section.optional("directory")
                .map(reader.origin::file)
                .orElse(Objects.requireNonNull(reader.origin.folder()))
                .toAbsolutePath()
                .normalize();
        List<String> inputs = reader.inputs();
        Node declared = section.required("outputs");
        boolean searched = declared.isMapping() && section.optional("protocol").isEmpty();
        Protocol protocol = section.choice("protocol", searched ? Protocol.FILES : Protocol.JSON);
        Map<String, OutputRule> outputs = outputs(declared, protocol, reader.lists);
        Map<String, String> templates = section.optional("templates")
                .map(node -> templates(node, directory, inputs))
                .orElse(Map.of());
        CommandModel model = new CommandModel(
                arguments(section.required("command"), inputs, protocol),
                inputs,
                outputs,
                protocol,
                aprepro(section, protocol),
                reader.timeout(),
                reader.retries(),
                templates,
                templates.isEmpty() ? null : templateDigest(templates, directory),
                section.optional("files").map(node -> files(node, directory)).orElse(List.of()),
                directory.toString(),
                section.optional("failIf").map(TextRule::read).orElse(List.of()),
                section.optional("require").map(TextRule::read).orElse(List.of()),
                section.optional("okStatus").map(CommandReader::statuses).orElse(List.of()),
                section.optional("launcher").flatMap(BatchJob::read).orElse(null),
                reader.version(),
                reader.versionGiven(),
                null,
                reader.cost(),
                null);
        if (protocol == Protocol.LINES) {
            refuseForLines(section);
        }
        return model.withDigest(new CommandSources(model).digest());
    }

    private static boolean aprepro(Section section, Protocol protocol) {
        Optional<Node> asked = section.optional("aprepro").filter(Node::truth);
        if (asked.isPresent() && protocol != Protocol.DAKOTA) {
            throw asked.get().error("is a format of Dakota's parameters file, and needs protocol: dakota");
        }
        return asked.isPresent();
    }

    private static void refuseForLines(Section section) {
        for (String key : NOT_FOR_LINES) {
            section.optional(key)
                    .filter(node -> !(node.isMapping() && node.entries().isEmpty()))
                    .ifPresent(node -> {
                        throw node.error("cannot be used with protocol: lines, where one process makes many runs");
                    });
        }
    }

    private static List<String> files(Node node, Path directory) {
        List<String> files = new ArrayList<>();
        for (Node item : node.oneOrMore()) {
            files.add(
                    StagedFile.isPattern(directory, item.text())
                            ? item.text()
                            : directory
                                    .relativize(new Origin(directory).file(item))
                                    .toString());
        }
        try {
            var unused = StagedFile.of(directory, files);
        } catch (IOException e) {
            throw node.error(FileErrors.describe(e));
        } catch (PatternSyntaxException e) {
            throw node.error("has a bad pattern, " + e.getPattern() + ": " + e.getDescription());
        } catch (InvalidPathException e) {
            throw node.error("has a bad pattern: " + e.getReason());
        }
        return files;
    }

    private static List<Integer> statuses(Node node) {
        if (node.oneOrMore().isEmpty()) {
            throw node.error("must list at least one exit status, such as [0, 201]");
        }
        return node.oneOrMore().stream()
                .map(status -> (int) status.integer(0, GREATEST_STATUS))
                .distinct()
                .sorted()
                .toList();
    }

    private static List<String> arguments(Node node, List<String> inputs, Protocol protocol) {
        if (!node.isList() && node.text().strip().contains(" ")) {
            throw node.error("must be a list of arguments, such as [python3, beam.py], since no shell splits it");
        }
        if (node.oneOrMore().isEmpty()) {
            throw node.error("must name a program");
        }
        for (Node word : node.oneOrMore()) {
            if (!word.check(() -> new Template(word.text(), inputs)).inputs().isEmpty() && protocol == Protocol.LINES) {
                throw word.error("cannot hold a placeholder under protocol: lines, where one process makes many runs");
            }
        }
        return node.oneOrMore().stream().map(Node::text).toList();
    }

    private static Map<String, OutputRule> outputs(Node node, Protocol protocol, ListOutputs lists) {
        Map<String, OutputRule> outputs = new LinkedHashMap<>();
        if (!node.isMapping()) {
            if (protocol == Protocol.FILES) {
                throw node.error("must map each name to {file: ..., regex: ...} under protocol: files");
            }
            lists.names(node).forEach(name -> outputs.put(name, OutputRule.NONE));
            return outputs;
        }
        Map<String, Node> declared = node.named(Limits.OUTPUTS);
        Map<String, List<String>> expanded = lists.expanded(node, declared.keySet());
        declared.forEach((name, value) -> {
            if (protocol != Protocol.FILES
                    && !(value.isMapping() && value.entries().isEmpty())) {
                throw value.error("a file and a regular expression need protocol: files");
            }
            OutputRule rule = protocol == Protocol.FILES ? OutputRule.read(value) : OutputRule.NONE;
            List<String> names = Objects.requireNonNull(expanded.get(name));
            if (protocol == Protocol.FILES && names.size() > 1 && rule.chosenMatch() != OutputRule.Match.ALL) {
                throw value.error("is a list, and so needs match: all");
            }
            names.forEach(output -> outputs.put(output, rule));
        });
        Set<String> whole = Signature.lists(List.copyOf(outputs.keySet())).stream()
                .map(list -> Signature.elements(list.name(), list.length()))
                .filter(elements ->
                        elements.stream().map(outputs::get).distinct().count() == 1)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
        outputs.forEach((name, rule) -> {
            if (rule.chosenMatch() == OutputRule.Match.ALL && !whole.contains(name)) {
                throw declared.getOrDefault(name, node)
                        .error(
                                "has match: all, which is for a list: name it with its length, as in 'moment[84]', and read it as model.moment");
            }
        });
        return outputs;
    }

    private static Map<String, String> templates(Node node, Path directory, List<String> inputs) {
        Origin origin = new Origin(directory);
        Map<String, String> templates = new LinkedHashMap<>();
        if (node.isMapping()) {
            node.entries().forEach((key, value) -> {
                // Only one side can be the file that exists, so either order is understood.
                boolean reversed = value.check(
                        () -> !Files.exists(directory.resolve(value.text())) && Files.exists(directory.resolve(key)));
                Path source = reversed ? directory.resolve(key) : origin.file(value);
                templates.put(
                        WorkPaths.inside(value, reversed ? value.text() : key),
                        checked(value, source, directory, inputs));
            });
            return templates;
        }
        for (Node item : node.oneOrMore()) {
            Path source = origin.file(item);
            String target = String.valueOf(source.getFileName()).replaceFirst("\\.(template|tmpl|tpl)$", "");
            if (templates.put(target, checked(item, source, directory, inputs)) != null) {
                throw item.error("would be written as " + target + ", like an earlier template");
            }
        }
        return templates;
    }

    private static String checked(Node node, Path template, Path directory, List<String> inputs) {
        String text = TextFiles.read(template, Limits.TEMPLATE_BYTES);
        node.check(() -> new Template(text, inputs));
        return directory.relativize(template).toString();
    }

    /** Studies of the first release know their templates by this alone. */
    private static String templateDigest(Map<String, String> templates, Path directory) {
        CRC32 digest = new CRC32();
        for (String source : templates.values()) {
            digest.update(TextFiles.read(directory.resolve(source), Limits.TEMPLATE_BYTES)
                    .getBytes(StandardCharsets.UTF_8));
        }
        return Long.toHexString(digest.getValue());
    }
}

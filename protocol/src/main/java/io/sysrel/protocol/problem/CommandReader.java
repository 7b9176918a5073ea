package io.sysrel.protocol.problem;

import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.problem.ModelDefinition.Command;
import io.sysrel.protocol.problem.ModelDefinition.Command.Output;
import io.sysrel.protocol.problem.ModelDefinition.Command.Protocol;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.zip.CRC32;

/** Reads a model of type {@code command}. */
final class CommandReader {

    static final List<String> KEYS = List.of(
            "command|cmd",
            "inputs",
            "outputs",
            "protocol",
            "timeout",
            "retries",
            "templates|template",
            "templateDigest",
            "files",
            "directory",
            "version");

    private CommandReader() {}

    static Command read(Section section, Origin problem, Path problemFolder) {
        Path directory = section.optional("directory")
                .map(problem::file)
                .orElse(problemFolder)
                .toAbsolutePath()
                .normalize();
        Origin origin = new Origin(directory);
        List<String> inputs = section.required("inputs").names(Limits.INPUTS);
        Node declared = section.required("outputs");
        boolean searched = declared.isMapping() && section.optional("protocol").isEmpty();
        Protocol protocol = AnalysisSection.choice(section, "protocol", searched ? Protocol.FILES : Protocol.JSON);
        Map<String, Output> outputs = outputs(declared, protocol);
        List<String> files = new ArrayList<>();
        for (Node file : section.optional("files").map(Node::oneOrMore).orElse(List.of())) {
            files.add(directory.relativize(origin.file(file)).toString());
        }
        Map<String, String> templates = section.optional("templates")
                .map(node -> templates(node, directory, inputs))
                .orElse(Map.of());
        return new Command(
                arguments(section.required("command"), inputs),
                inputs,
                outputs,
                protocol,
                ModelReader.timeout(section),
                ModelReader.retries(section),
                templates,
                templates.isEmpty() ? null : digest(templates, directory),
                files,
                directory.toString(),
                ModelReader.version(section),
                ModelReader.data(section, inputs, List.copyOf(outputs.keySet()), problem));
    }

    private static List<String> arguments(Node node, List<String> inputs) {
        if (!node.isList() && node.text().strip().contains(" ")) {
            throw node.error("must be a list of arguments, such as [python3, beam.py], since no shell splits it");
        }
        if (node.oneOrMore().isEmpty()) {
            throw node.error("must name a program");
        }
        node.oneOrMore()
                .forEach(word -> word.check(() -> Template.fill(word.text(), inputs, new double[inputs.size()])));
        return node.oneOrMore().stream().map(Node::text).toList();
    }

    private static Map<String, Output> outputs(Node node, Protocol protocol) {
        Map<String, Output> outputs = new LinkedHashMap<>();
        Output plain = new Output(null, null, null);
        if (!node.isMapping()) {
            if (protocol == Protocol.FILES) {
                throw node.error("must map each name to {file: ..., regex: ...} under protocol: files");
            }
            node.names(Limits.OUTPUTS).forEach(name -> outputs.put(name, plain));
            return outputs;
        }
        node.named(Limits.OUTPUTS).forEach((name, value) -> {
            if (protocol != Protocol.FILES
                    && !(value.isMapping() && value.entries().isEmpty())) {
                throw value.error("a file and a regular expression need protocol: files");
            }
            outputs.put(name, protocol == Protocol.FILES ? output(value) : plain);
        });
        return outputs;
    }

    private static Output output(Node node) {
        if (node.isList() && node.items().size() == 2) {
            Node file = node.items().get(0);
            return new Output(inside(file, file.text()), regex(node.items().get(1)), null);
        }
        Section section = Section.of(node, "file", "regex|pattern|regexp|regularExpression", "match");
        return new Output(
                section.optional("file").map(file -> inside(file, file.text())).orElse(null),
                regex(section.required("regex")),
                section.optional("match")
                        .map(match -> match.choice(List.of("first", "last"), word -> word))
                        .filter("first"::equals)
                        .orElse(null));
    }

    private static String regex(Node node) {
        try {
            if (Pattern.compile(node.text()).matcher("").groupCount() > 1) {
                throw node.error("must have one group, around the number; write any other as (?:...)");
            }
            return node.text();
        } catch (PatternSyntaxException e) {
            throw node.error("is not a regular expression: " + e.getDescription() + " near character " + e.getIndex());
        }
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
                templates.put(inside(value, reversed ? value.text() : key), checked(value, source, directory, inputs));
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
        node.check(() -> Template.fill(text, inputs, new double[inputs.size()]));
        return directory.relativize(template).toString();
    }

    private static String digest(Map<String, String> templates, Path directory) {
        CRC32 digest = new CRC32();
        for (String source : templates.values()) {
            digest.update(TextFiles.read(directory.resolve(source), Limits.TEMPLATE_BYTES)
                    .getBytes(StandardCharsets.UTF_8));
        }
        return Long.toHexString(digest.getValue());
    }

    /** Runs share nothing, so what one writes or reads back must lie in its own working folder. */
    private static String inside(Node node, String name) {
        Path path = node.check(() -> Path.of(name).normalize());
        if (path.isAbsolute() || path.startsWith("..") || path.toString().isEmpty()) {
            throw node.error("must be a file inside the run's working folder; got '" + name + "'");
        }
        return name;
    }
}

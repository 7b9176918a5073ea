package io.sysrel.worker.model.command;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.coupling.StagedFile;
import io.sysrel.protocol.coupling.Template;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Fills a working folder with a model's files and templates.
 *
 * @param inPlace whether a run can read scripts where they lie; if not, they are copied too
 */
record Staging(CommandModel model, boolean inPlace) {
    /** Holds the copies of scripts from outside the problem file's folder. */
    private static final String OUTSIDE = CommandSources.OWN_PREFIX + "scripts";

    /** Refuses to begin a run whose script is missing: the interpreter's complaint would pass for a crash. */
    void requireScript() throws Outage {
        Optional<String> missing = new CommandSources(model).missingScript();
        if (missing.isPresent()) {
            throw new Outage(missing.get());
        }
    }

    static WorkFolder newFolder(Path root, String runName) throws Outage {
        try {
            return WorkFolder.create(root, runName);
        } catch (IOException e) {
            throw new Outage("cannot make a working folder: " + FileErrors.describe(e), e);
        }
    }

    /**
     * Fills the folder, and gives the command line to run there.
     *
     * @throws IllegalArgumentException if a value does not suit its placeholder
     */
    List<String> prepare(WorkFolder folder, Map<String, ArgumentValue> inputs) throws IOException {
        CommandSources sources = new CommandSources(model);
        Files.createFile(folder.stdin());
        for (StagedFile file : sources.staged()) {
            folder.copy(file.source(), file.name());
        }
        for (String result : model.resultFiles()) {
            // An old result that came along in a folder or under a pattern would pass for this run's.
            if (!model.files().contains(result)) {
                Files.deleteIfExists(folder.path().resolve(result));
            }
        }
        for (Map.Entry<String, String> template : model.templates().entrySet()) {
            fill(Path.of(model.directory()).resolve(template.getValue()), folder.prepare(template.getKey()), inputs);
        }
        List<Path> scripts = inPlace ? List.of() : sources.readInPlace();
        for (Path script : scripts) {
            copy(script, folder);
        }
        List<String> command = new ArrayList<>();
        for (String argument : model.command()) {
            String word = new Template(argument, model.inputs()).fill(inputs);
            command.add(
                    inPlace
                            ? here(word, command.isEmpty(), folder)
                            : elsewhere(word, command.isEmpty(), folder, scripts));
        }
        return command;
    }

    /** A name means the working folder's copy if there is one, and else the file beside the problem file. */
    private String here(String word, boolean program, WorkFolder folder) {
        File own = new File(folder.path().toFile(), word);
        return own.isFile()
                ? (program ? own.getPath() : word)
                : new CommandSources(model).beside(word).map(File::getPath).orElse(word);
    }

    /** The same for a run on another file system, where the working folder has another path. */
    private String elsewhere(String word, boolean program, WorkFolder folder, List<Path> scripts) throws IOException {
        CommandSources sources = new CommandSources(model);
        Optional<File> source = sources.beside(word)
                .or(() -> scripts.stream()
                        .map(Path::toFile)
                        .filter(script -> script.getPath().equals(word) && !sources.isElsewhere(word))
                        .findFirst());
        if (source.isEmpty() && !new File(folder.path().toFile(), word).isFile()) {
            return word;
        }
        String name = source.isPresent() ? copy(source.get().toPath(), folder) : word;
        return program ? "./" + name : name;
    }

    /** Copies a file unless the folder has its own of that name, and gives the name. Neighbours stay neighbours. */
    private String copy(Path file, WorkFolder folder) throws IOException {
        Path source = file.normalize();
        Path directory = Path.of(model.directory());
        String name = source.startsWith(directory)
                ? directory.relativize(source).toString()
                : OUTSIDE + "/" + new Digest().add(source.getParent()).hex() + "/" + source.getFileName();
        if (!Files.exists(folder.path().resolve(name))) {
            Files.copy(source, folder.prepare(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
        return name;
    }

    /** The filled file keeps the template's encoding, line ends and permission to run. */
    private void fill(Path template, Path target, Map<String, ArgumentValue> inputs) throws IOException {
        byte[] bytes = Files.readAllBytes(template);
        Charset charset = TextFiles.charsetOf(bytes);
        if (!Arrays.equals(bytes, new String(bytes, charset).getBytes(charset))) {
            charset = StandardCharsets.ISO_8859_1;
        }
        Files.deleteIfExists(target);
        Files.write(
                target,
                new Template(new String(bytes, charset), model.inputs())
                        .fill(inputs)
                        .getBytes(charset));
        if (Files.isExecutable(template) && !target.toFile().setExecutable(true)) {
            throw new IOException("cannot make " + target + " executable");
        }
    }
}

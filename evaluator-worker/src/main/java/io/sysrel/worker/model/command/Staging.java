package io.sysrel.worker.model.command;

import io.sysrel.protocol.coupling.StagedFile;
import io.sysrel.protocol.coupling.Template;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.problem.CommandSources;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fills a working folder with a model's files and templates. */
record Staging(ModelDefinition.Command model) {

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
    List<String> prepare(WorkFolder folder, double[] inputs) throws IOException {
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
        List<String> command = new ArrayList<>();
        for (String argument : model.command()) {
            // A name means the working folder's copy if there is one, and else the file beside the problem file.
            String word = new Template(argument, model.inputs()).fill(inputs);
            File own = new File(folder.path().toFile(), word);
            command.add(
                    own.isFile()
                            ? (command.isEmpty() ? own.getPath() : word)
                            : sources.beside(word).map(File::getPath).orElse(word));
        }
        return command;
    }

    /** The filled file keeps the template's encoding, line ends and permission to run. */
    private void fill(Path template, Path target, double[] inputs) throws IOException {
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

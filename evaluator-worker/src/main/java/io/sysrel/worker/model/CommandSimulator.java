package io.sysrel.worker.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.problem.ModelDefinition.Command;
import io.sysrel.protocol.problem.Template;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs a program, without a shell, in a working folder of its own. */
final class CommandSimulator implements Simulator {

    /** What a shell, {@code env} or the loader ends with when a program or one of its libraries cannot be run or found. */
    private static final Set<Integer> NOT_STARTED = Set.of(126, 127);

    private final Command model;
    private final Path directory;
    private final Path workRoot;
    private final boolean keepAll;
    private final Exchange exchange;

    CommandSimulator(Command model, Path workRoot, boolean keepAll) {
        this.model = model;
        this.directory = Path.of(model.directory());
        this.workRoot = workRoot;
        this.keepAll = keepAll;
        this.exchange = Exchange.of(model);
    }

    @Override
    public double[] attempt(double[] inputs, String runName) throws RunFailure, Outage, InterruptedException {
        WorkFolder folder;
        try {
            folder = WorkFolder.create(workRoot, runName);
        } catch (IOException e) {
            throw new Outage("cannot make a working folder under " + workRoot + ": " + e, e);
        }
        try {
            double[] outputs = runIn(folder, inputs);
            if (!keepAll) {
                folder.discard();
            }
            return outputs;
        } catch (InterruptedException e) {
            folder.discard();
            throw e;
        } catch (Outage e) {
            String words = lastWords(folder);
            folder.discard();
            throw new Outage(e.getMessage() + words, e);
        } catch (RunFailure | IllegalArgumentException e) {
            throw explained(String.valueOf(e.getMessage()), folder, e);
        } catch (IOException | UncheckedIOException e) {
            throw explained(e.toString(), folder, e);
        }
    }

    private double[] runIn(WorkFolder folder, double[] inputs)
            throws IOException, RunFailure, Outage, InterruptedException {
        List<String> command;
        try {
            command = prepare(folder, inputs);
        } catch (IOException | UncheckedIOException e) {
            throw new Outage("cannot prepare a working folder: " + e, e);
        }
        ProcessTree program = ProcessTree.start(command, folder);
        int status = program.await(model.timeout());
        if (status == 0) {
            return exchange.receive(folder);
        }
        program.end();
        String ending = model.command().get(0) + " ended with exit status " + status;
        if (NOT_STARTED.contains(status)) {
            throw new Outage(ending + ", which means that a program could not be started");
        }
        throw new RunFailure(ending);
    }

    /** Fills the folder, and gives the command line to run there. */
    private List<String> prepare(WorkFolder folder, double[] inputs) throws IOException {
        Files.createFile(folder.stdin());
        for (String file : model.files()) {
            Path source = directory.resolve(file);
            folder.copy(source, Path.of(file).startsWith("..") ? String.valueOf(source.getFileName()) : file);
        }
        for (Command.Output output : model.outputs().values()) {
            // An old result that came along inside a copied folder would pass for this run's.
            if (output.file() != null && !model.files().contains(output.file())) {
                Files.deleteIfExists(folder.path().resolve(output.file()));
            }
        }
        for (Map.Entry<String, String> template : model.templates().entrySet()) {
            fill(directory.resolve(template.getValue()), folder.prepare(template.getKey()), inputs);
        }
        List<String> command = new ArrayList<>();
        for (String word : model.command()) {
            command.add(resolved(Template.fill(word, model.inputs(), inputs), folder, command.isEmpty()));
        }
        command.addAll(exchange.send(inputs, folder));
        return command;
    }

    /** A name means the working folder's copy if there is one, and else the file beside the problem file. */
    private String resolved(String word, WorkFolder folder, boolean program) {
        File own = new File(folder.path().toFile(), word);
        if (own.isFile()) {
            return program ? own.getPath() : word;
        }
        // A result left beside the problem by a trial run must not draw every run's output to itself.
        boolean result = model.outputs().values().stream().anyMatch(output -> word.equals(output.file()));
        File beside = new File(directory.toFile(), word);
        return !result && !new File(word).isAbsolute() && beside.isFile() ? beside.getPath() : word;
    }

    /** The filled file keeps the template's encoding, line ends and permission to run. */
    private void fill(Path template, Path target, double[] inputs) throws IOException {
        byte[] bytes = Files.readAllBytes(template);
        Charset charset = TextFiles.charsetOf(bytes);
        if (!Arrays.equals(bytes, new String(bytes, charset).getBytes(charset))) {
            charset = ISO_8859_1;
        }
        Files.deleteIfExists(target);
        Files.write(
                target,
                Template.fill(new String(bytes, charset), model.inputs(), inputs)
                        .getBytes(charset));
        if (Files.isExecutable(template) && !target.toFile().setExecutable(true)) {
            throw new IOException("cannot make " + target + " executable");
        }
    }

    private static RunFailure explained(String reason, WorkFolder folder, Exception cause) {
        return new RunFailure(reason + lastWords(folder) + "\n(its files are kept in " + folder.path() + ")", cause);
    }

    /** The end of what the program printed, to follow a reason. */
    private static String lastWords(WorkFolder folder) {
        try {
            String words = folder.lastWords();
            folder.trimLogs();
            return words.isEmpty() ? "" : ": " + words;
        } catch (NoSuchFileException neverStarted) {
            return "";
        } catch (IOException e) {
            return ": its output could not be read: " + e;
        }
    }
}

package io.sysrel.protocol.model;

import io.sysrel.protocol.coupling.CalledScripts;
import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.coupling.StagedFile;
import io.sysrel.protocol.coupling.Template;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.TextFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that define a command model, as they are now, and the digest of all that defines it. */
public final class CommandSources {
    /** Programs whose first plain argument is a script. */
    private static final Pattern INTERPRETER = Pattern.compile(
            "(?i)(python|pypy|tclsh|lua|perl)[\\d.]*|(ba|da|z|k|c|tc)?sh|ruby|node|julia|Rscript|octave|OpenSees|pwsh");

    /** A word with one of these is filled in later, or is code. */
    private static final Pattern NO_PLAIN_NAME = Pattern.compile("[{};|&$<>\\n]");

    /** After one of these, an interpreter's argument is code or a module, and no file. */
    private static final Pattern INLINE_CODE = Pattern.compile("-[A-Za-z]*c|-[em]|--eval");

    /** What tools write into a folder by themselves. */
    private static final Pattern BY_PRODUCT =
            Pattern.compile("__pycache__|\\.git|\\.DS_Store|nohup\\.out|slurm-.*\\.out|.*(\\.log|\\.sw[po]|~)|\\.?#.*");

    /** How the folders begin in which sysrel keeps track of its runs. */
    public static final String OWN_PREFIX = ".sysrel-";

    private final CommandModel model;
    private final Path directory;

    public CommandSources(CommandModel model) {
        this.model = model;
        directory = Path.of(model.directory());
    }

    /** What is copied into each working folder. */
    public List<StagedFile> staged() throws IOException {
        return StagedFile.of(directory, model.files());
    }

    String stagedNames() {
        try {
            return staged().stream()
                    .map(file -> file.name().isEmpty() ? "." : file.name())
                    .collect(Collectors.joining(", "));
        } catch (IOException e) {
            throw new UncheckedIOException(FileErrors.describe(e), e);
        }
    }

    /** The inputs that the program has no way to receive. */
    public List<String> unreached() {
        if (model.protocol() != CommandModel.Protocol.FILES) {
            return List.of();
        }
        List<String> inputs = new ArrayList<>(model.inputs());
        Stream<String> templates = model.templates().values().stream()
                .map(source -> TextFiles.read(directory.resolve(source), Limits.TEMPLATE_BYTES));
        Stream.concat(model.command().stream(), templates)
                .forEach(text -> inputs.removeAll(new Template(text, model.inputs()).inputs()));
        return inputs;
    }

    /** The file that an argument names beside the problem file. A result left there by a trial run does not count. */
    public Optional<File> beside(String word) {
        return Optional.of(new File(directory.toFile(), word))
                .filter(file -> !new File(word).isAbsolute()
                        && file.isFile()
                        && !model.resultFiles().contains(word));
    }

    /** A sentence on the script or program that the command names, if there is no such file. */
    public Optional<String> missingScript() {
        int place = model.command().get(0).contains("/") && !isInterpreter() ? 0 : scriptPlace();
        if (place < 0) {
            return Optional.empty();
        }
        String word = model.command().get(place);
        File file = new File(word).isAbsolute() ? new File(word) : new File(directory.toFile(), word);
        boolean script = place == 0 ? model.launcher() == null : isInterpreter() && CalledScripts.hasScriptName(word);
        boolean ofImage = model.launcher() instanceof KubernetesJob && isElsewhere(word);
        return script && !ofImage && !NO_PLAIN_NAME.matcher(word).find() && !file.exists() && !inWorkingFolder(word)
                ? Optional.of("its command names " + word + ", and there is no such file"
                        + (new File(word).isAbsolute() ? "" : " beside the problem file, in " + directory))
                : Optional.empty();
    }

    /** Whether it is a full path that leads out of the problem file's folder, as that of an installed program does. */
    public boolean isElsewhere(String word) {
        return new File(word).isAbsolute() && !word.startsWith(directory + File.separator);
    }

    private boolean isInterpreter() {
        return INTERPRETER.matcher(new File(model.command().get(0)).getName()).matches();
    }

    /** The place of the first argument that is no option, unless that is code; otherwise -1. */
    private int scriptPlace() {
        List<String> words = model.command();
        for (int k = 1; k < words.size() && !INLINE_CODE.matcher(words.get(k)).matches(); k++) {
            if (!words.get(k).startsWith("-")) {
                return k;
            }
        }
        return -1;
    }

    private boolean inWorkingFolder(String word) {
        String name = word.replaceFirst("^(\\./)+", "");
        try {
            return model.templates().containsKey(name)
                    || staged().stream()
                            .anyMatch(file -> name.equals(file.name())
                                    || name.startsWith(file.name() + "/")
                                    || (file.name().isEmpty()
                                            && new File(file.source().toFile(), name).exists()));
        } catch (IOException e) {
            return false;
        }
    }

    /**
     * The digest of the command, its output rules, and the contents of its scripts, templates and files. Where those lie
     * is no part of it. Null if one of them is missing or cannot be read.
     */
    public @Nullable String digest() {
        if (missingScript().isPresent()) {
            return null;
        }
        Digest digest = new Digest().add(model.protocol().word(), model.okStatus());
        model.inputs().forEach(input -> digest.add("input", input));
        model.outputs()
                .forEach((name, rule) -> digest.add(
                        "output",
                        name,
                        rule.file(),
                        rule.regex(),
                        rule.chosenMatch().word(),
                        rule.after()));
        // These are added only where they are given, so that the digests of stored studies still hold.
        model.outputs().forEach((name, rule) -> {
            if (rule.columns() != null) {
                digest.add(
                        "columns", name, rule.columns().first(), rule.columns().last());
            }
        });
        if (model.aprepro()) {
            digest.add("aprepro");
        }
        model.failIf().forEach(rule -> digest.add("failIf", rule.file(), rule.regex()));
        model.require().forEach(rule -> digest.add("require", rule.file(), rule.regex()));
        try {
            Map<String, Path> files = files();
            for (int k = 0; k < model.command().size(); k++) {
                String word = model.command().get(k);
                // A solver is installed in another place, and built otherwise, on each machine.
                digest.add(
                        "argument", files.containsKey(argument(k)) ? null : k == 0 ? new File(word).getName() : word);
            }
            for (Map.Entry<String, Path> file : files.entrySet()) {
                digest.add(file.getKey()).addContents(file.getValue());
            }
            return digest.hex();
        } catch (IOException | UncheckedIOException e) {
            return null;
        }
    }

    /** The first of its files that has been written since a time, in milliseconds since 1970. */
    public Optional<Path> changedSince(long time) {
        try {
            return files().values().stream()
                    .filter(file -> file.toFile().lastModified() > time)
                    .findFirst();
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    /** By the part that each plays. */
    private Map<String, Path> files() throws IOException {
        Map<String, Path> files = new TreeMap<>(inPlace());
        model.templates().forEach((name, source) -> files.put("template " + name, directory.resolve(source)));
        for (StagedFile staged : staged()) {
            if (model.files().contains(staged.name()) && Files.isRegularFile(staged.source())) {
                files.put("file " + staged.name(), staged.source());
            } else {
                addTree(staged, files);
            }
        }
        return files;
    }

    /** Those that a run reads where they lie, and not from a copy. */
    public List<Path> readInPlace() throws IOException {
        return List.copyOf(inPlace().values());
    }

    private Map<String, Path> inPlace() throws IOException {
        Map<String, File> named = new LinkedHashMap<>();
        for (int k = 0; k < model.command().size(); k++) {
            int place = k;
            Optional<File> file = argumentFile(k);
            file.ifPresent(found -> named.put(argument(place), found));
            if (file.isEmpty() && model.command().get(k).contains(" ")) {
                scriptsIn(model.command().get(k)).forEach(found -> named.put("script " + named.size(), found));
            }
        }
        CalledScripts.of(List.copyOf(named.values())).forEach(found -> named.put("script " + named.size(), found));
        Map<String, Path> files = new TreeMap<>();
        named.forEach((part, file) -> files.put(part, file.toPath()));
        return files;
    }

    /** The scripts that some code names by a full path, or that Dakota's PATH finds beside the problem file. */
    private List<File> scriptsIn(String code) {
        return CalledScripts.words(code).stream()
                .filter(word -> new File(word).isAbsolute()
                        ? CalledScripts.hasScriptName(word)
                        : model.protocol() == CommandModel.Protocol.DAKOTA)
                .map(word -> new File(word).isAbsolute() ? new File(word) : new File(directory.toFile(), word))
                .filter(CalledScripts::isScript)
                .toList();
    }

    private static String argument(int place) {
        return "argument " + place;
    }

    /**
     * The file that a word of the command names, if that defines the model. Of absolute paths only a script does, since
     * the others are as often something that runs write to.
     */
    private Optional<File> argumentFile(int place) {
        String word = model.command().get(place);
        File file = new File(word);
        if (inWorkingFolder(word) || BY_PRODUCT.matcher(word).matches()) {
            return Optional.empty();
        }
        if (!file.isAbsolute() || !file.isFile()) {
            return beside(word);
        }
        boolean script = place == 0
                ? CalledScripts.isScript(file) && !isInterpreter()
                : CalledScripts.isScript(file) || (isInterpreter() && place == scriptPlace());
        return script ? Optional.of(file) : Optional.empty();
    }

    private void addTree(StagedFile staged, Map<String, Path> files) throws IOException {
        Files.walkFileTree(
                staged.source(), Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                        return isByProduct(folder) || isOurs(folder)
                                ? FileVisitResult.SKIP_SUBTREE
                                : FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                        String name = Path.of(staged.name())
                                .resolve(staged.source().relativize(file))
                                .toString();
                        if (attributes.isRegularFile()
                                && !isByProduct(file)
                                && !model.resultFiles().contains(name)) {
                            files.put("file " + name.replace(File.separatorChar, '/'), file);
                        }
                        return FileVisitResult.CONTINUE;
                    }
                });
    }

    private static boolean isByProduct(Path path) {
        return BY_PRODUCT.matcher(String.valueOf(path.getFileName())).matches();
    }

    /** A run folder or a working folder, which change while a study runs. */
    private static boolean isOurs(Path folder) {
        List<String> names = List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]));
        return names.containsAll(List.of("problem.json", "run.json"))
                || names.containsAll(List.of("problem.json", "record.json"))
                || names.stream().anyMatch(name -> name.startsWith(OWN_PREFIX));
    }
}

package io.sysrel.cli.folder;

import io.sysrel.orchestrator.journal.FileJournal;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.prediction.Surrogates;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Repeats;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.RunOrigin;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.report.Report;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run's folder. The journal is the truth; the result, the tables and the report can all be made again from it. */
public record RunFolder(Path path) {
    private static final String JOURNAL = "journal.jsonl";
    private static final String ORIGIN = "run.json";
    private static final String RESULT = "result.json";

    /** Stands in for the journal of a study that ran on a server. */
    private static final String RECORD = "record.json";

    /** The given folder, which must be new or empty; by default, a new one under {@code runs}. */
    public static RunFolder create(@Nullable Path wanted, String name) {
        return create(wanted, name, Path.of(""));
    }

    /** The same for a caller who works in another directory than this process. */
    public static RunFolder create(@Nullable Path wanted, String name, Path directory) {
        try {
            if (wanted == null) {
                return fresh(name, directory);
            }
            requireUnused(wanted);
            return new RunFolder(Files.createDirectories(wanted));
        } catch (IOException e) {
            throw new BadInputException(
                    "", "Cannot make the run folder (" + FileErrors.describe(e) + "); choose one with --out.", e);
        }
    }

    /** Refuses a place that already holds something. */
    private static void requireUnused(Path wanted) throws IOException {
        if (Files.isDirectory(wanted)) {
            try (Stream<Path> files = Files.list(wanted)) {
                if (files.findAny().isPresent()) {
                    throw new BadInputException(wanted
                            + " is not empty, and nothing is ever overwritten. Choose another" + " --out"
                            + (Files.exists(wanted.resolve(ORIGIN)) ? ", or carry on with `sysrel resume`." : "."));
                }
            }
        } else if (Files.exists(wanted)) {
            throw new BadInputException(wanted + " is a file; --out needs a new or empty folder.");
        }
    }

    private static RunFolder fresh(String name, Path directory) throws IOException {
        Path runs = Files.createDirectories(directory.resolve("runs"));
        String stem = new FileNames().of(name.replaceAll("[^\\p{L}\\p{N}_]+", "-")) + "-"
                + LocalDateTime.now(ZoneId.systemDefault()).format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
        for (int copy = 1; ; copy++) {
            try {
                return new RunFolder(Files.createDirectory(runs.resolve(copy == 1 ? stem : stem + "-" + copy)));
            } catch (FileAlreadyExistsException startedInTheSameSecond) {
                // Try the next name.
            }
        }
    }

    /** An existing run folder. */
    public static RunFolder open(Path path) {
        if (Stream.of(ORIGIN, JOURNAL, RECORD).noneMatch(file -> Files.exists(path.resolve(file)))) {
            throw new BadInputException(path + " is not a run folder: it has no " + JOURNAL + ".");
        }
        return new RunFolder(path);
    }

    /** The folder of one seed of {@code --repeat}. */
    public RunFolder repeat(long seed) {
        return new RunFolder(path.resolve("seed-" + seed));
    }

    public Path journal() {
        return path.resolve(JOURNAL);
    }

    public Path problem() {
        return path.resolve("problem.json");
    }

    public Path report() {
        return path.resolve("report.html");
    }

    /** Where simulators get their working folders. */
    public Path work() {
        return path.resolve("work");
    }

    public boolean ranOnServer() {
        return Files.exists(path.resolve(RECORD));
    }

    public RunOrigin origin() throws IOException {
        Path file = path.resolve(ORIGIN);
        return Files.exists(file) ? read(file, RunOrigin.class) : new RunOrigin("", List.of(), 0);
    }

    /** The folder's study, or those of its repeats that have begun. */
    public List<Study> studies() throws IOException {
        List<Study> studies = new ArrayList<>();
        study().ifPresent(studies::add);
        try (Stream<Path> children = Files.list(path)) {
            for (Path child : children.filter(RunFolder::isRepeat).toList()) {
                new RunFolder(child).study().ifPresent(studies::add);
            }
        }
        studies.sort(
                Comparator.comparingLong(study -> study.problem().settings().seed()));
        return studies;
    }

    /** The folder's one study, which must have begun and must not have run on a server. */
    private Study onlyStudy() throws IOException {
        requireOneStudy();
        return study().orElseThrow(this::notBegun);
    }

    /** Refuses a folder of repeats. */
    public void requireOneStudy() throws IOException {
        if (origin().repeat() > 0) {
            throw new BadInputException(
                    path + " holds a study for each of several seeds; name one of its seed-N folders.");
        }
    }

    /** The record of the folder's one study, wherever it ran. */
    public StudyRecord record() throws IOException {
        return ranOnServer() ? read(path.resolve(RECORD), StudyRecord.class) : Results.record(onlyStudy());
    }

    /** Those of the folder's one study. */
    public Surrogates surrogates() throws IOException {
        if (ranOnServer()) {
            return new Surrogates(record());
        }
        Study study = onlyStudy();
        return new Surrogates(Results.record(study), study.state());
    }

    /** Tells one state of a folder's study from any other. */
    public record Stamp(Path file, long size, FileTime modified) {}

    /** That of the folder's one study. */
    public Stamp stamp() throws IOException {
        requireOneStudy();
        Path file = ranOnServer() ? path.resolve(RECORD) : journal();
        if (!Files.exists(file)) {
            throw notBegun();
        }
        return new Stamp(file, Files.size(file), Files.getLastModifiedTime(file));
    }

    private BadInputException notBegun() {
        return new BadInputException(path + " holds no study yet; start it with `sysrel resume`.");
    }

    private static boolean isRepeat(Path child) {
        return String.valueOf(child.getFileName()).matches("seed--?\\d+");
    }

    private Optional<Study> study() throws IOException {
        try {
            return Files.exists(journal()) ? FileJournal.read(journal()) : Optional.empty();
        } catch (UnreadableException e) {
            throw new BadInputException(journal().toString(), e.reason(), e);
        }
    }

    public void writeOrigin(RunOrigin origin) throws IOException {
        write(path.resolve(ORIGIN), Json.pretty(origin) + "\n");
    }

    public void writeProblem(Problem problem) throws IOException {
        write(problem(), Json.pretty(problem) + "\n");
    }

    /** Writes the tables and the report, and the result if the study has ended. */
    public void write(StudyRecord record) throws IOException {
        if (record.result().status() == StudyStatus.RUNNING) {
            Files.deleteIfExists(path.resolve(RESULT));
        } else {
            write(path.resolve(RESULT), Json.pretty(record.result()) + "\n");
        }
        write(path.resolve("history.csv"), Tables.history(record.history()));
        List<Result.CurvePoint> curve = record.result().curve();
        if (curve != null) {
            write(path.resolve("curve.csv"), Tables.curve(curve));
        }
        Path evaluations = Files.createDirectories(path.resolve("evaluations"));
        FileNames names = new FileNames();
        List<RunTable> tables = record.tables();
        for (RunTable table : tables) {
            write(evaluations.resolve(names.of(table.name()) + ".csv"), Tables.runs(table));
        }
        write(path.resolve("durations.csv"), Tables.durations(tables));
        write(report(), Report.html(record));
    }

    /** Writes all there is of a study that ran on a server. */
    public void writeFetched(StudyRecord record) throws IOException {
        write(path.resolve(RECORD), new String(Json.bytes(record), StandardCharsets.UTF_8) + "\n");
        writeProblem(record.problem());
        write(record);
    }

    public void writeRepeats(List<StudyRecord> records) throws IOException {
        var repeats = Repeats.of(records.stream().map(StudyRecord::result).toList());
        write(path.resolve(RESULT), Json.pretty(repeats) + "\n");
        write(report(), Report.html(records));
    }

    public void rewriteReport() throws IOException {
        List<StudyRecord> records = ranOnServer()
                ? List.of(record())
                : studies().stream().map(Results::record).toList();
        if (records.isEmpty()) {
            throw notBegun();
        }
        write(report(), origin().repeat() == 0 ? Report.html(records.get(0)) : Report.html(records));
    }

    private static <T> T read(Path file, Class<T> type) throws IOException {
        try {
            return Json.readVersioned(Files.readAllBytes(file), type);
        } catch (UnreadableException e) {
            throw new BadInputException(file.toString(), "cannot be read: " + e.reason(), e);
        }
    }

    /** A reader sees the old file or the new one, never half of either. */
    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        Files.write(partial, text.getBytes(StandardCharsets.UTF_8));
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }
}

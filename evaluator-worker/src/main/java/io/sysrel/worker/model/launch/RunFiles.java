package io.sysrel.worker.model.launch;

import static io.sysrel.worker.model.run.Invocation.quoted;

import io.sysrel.protocol.model.CommandSources;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The script that makes a run, and the files in which that script tells how the run stands. They need no process of
 * ours, so a run goes on without one.
 *
 * @param token is in their folder's name, so that a script which starts late cannot take another attempt's folder for its own
 */
public record RunFiles(WorkFolder folder, String token) {
    /** Dash drops the variables in which Bash exports functions, such as a cluster's {@code module}. */
    static final Optional<Path> SHELL = Stream.of("/bin/bash", "/bin/sh")
            .map(Path::of)
            .filter(Files::isExecutable)
            .findFirst();

    private static final Pattern STATUS = Pattern.compile("(\\d{1,3})( signalled)?\\n");
    private static final int LONGEST_FILE = 4096;

    /**
     * How the program ended.
     *
     * @param signalled whether the script got a signal too, as at a shutdown, so that the status may not be the program's own doing
     */
    public record Status(int code, boolean signalled) {
        /** Those of SIGHUP, SIGINT and SIGTERM. */
        private static final Set<Integer> STOPPED = Set.of(129, 130, 143);

        /** Whether that signal ended the program. A driver may also send one to its own group as it ends, to tidy up. */
        public boolean stopped() {
            return signalled && STOPPED.contains(code);
        }

        /** From the line that a script wrote; empty if that is not whole. */
        public static Optional<Status> parse(String line) {
            Matcher parts = STATUS.matcher(line);
            return parts.matches()
                    ? Optional.of(new Status(Integer.parseInt(parts.group(1)), parts.group(2) != null))
                    : Optional.empty();
        }
    }

    /** Those of a new run. */
    public static RunFiles create(WorkFolder folder) throws IOException {
        RunFiles files = new RunFiles(
                folder, UUID.randomUUID().toString().replace("-", "").substring(0, 12));
        Files.createDirectory(files.path(""));
        return files;
    }

    /** Whether they are still there. */
    public boolean exist() {
        return Files.isDirectory(path(""));
    }

    /** Whether the program has ended by itself, so that its folder holds a finished run. */
    public boolean finished() {
        return status().filter(status -> !status.signalled()).isPresent();
    }

    /** The path of one of them from the working folder. */
    String relative(String name) {
        return CommandSources.OWN_PREFIX + token + "/" + name;
    }

    public Path path(String name) {
        return folder.path().resolve(relative(name));
    }

    /**
     * Writes the script. Every word of the user's is quoted in it, so that the shell reads none.
     *
     * @param pinned files that must still be as they are now when it begins
     */
    public Path writeScript(Invocation program, List<Path> pinned) throws IOException {
        StringBuilder guards = new StringBuilder();
        for (int k = 0; k < pinned.size(); k++) {
            String original = quoted(pinned.get(k).toString());
            Files.copy(pinned.get(k), path("pinned" + k));
            guards.append("cmp -s %s %s\nif [ $? = 1 ]; then printf %%s %2$s > %s; exit 1; fi\n"
                    .formatted(relative("pinned" + k), original, relative("edited")));
        }
        StringBuilder exports = program.exports();
        if (!program.pathFirst().isEmpty()) {
            exports.append("export PATH=" + quoted(String.join(":", program.pathFirst())) + ":\"$PATH\"\n");
        }
        String script = """
                #!%s
                cd %s || exit 1
                # Only the first start of this script may run the program.
                (set -C; echo $$ > %s) || exit 1
                %ssysrel_signalled=
                trap 'sysrel_signalled=" signalled"' HUP INT TERM
                (
                # Where memory runs out and Linux kills one process, it should be the program's, and not sysrel.
                { echo 1000 > /proc/self/oom_score_adj; } 2> /dev/null
                %sexec %s
                ) < stdin.txt > stdout.txt 2> stderr.txt
                sysrel_status=$?
                echo "$sysrel_status$sysrel_signalled" > %s
                # Without the process that started this script, nothing else would end what the program has left running.
                if ! kill -0 $PPID 2> /dev/null; then
                  (trap '' TERM; sleep %s; kill -s TERM -- -$$; sleep %d; kill -s KILL -- -$$) 2> /dev/null &
                fi
                exit $sysrel_status
                """.formatted(
                        SHELL.orElse(Path.of("/bin/sh")),
                        quoted(folder.path().toString()),
                        relative("pid"),
                        guards,
                        exports,
                        quoted(program.command()),
                        relative("status"),
                        ProcessTree.LINGER_MILLIS / 1000.0,
                        ProcessTree.GRACE_SECONDS);
        return Files.write(path("run.sh"), script.getBytes(fileNameCharset()));
    }

    /** Paths in the script must have the bytes that Java gives them. */
    private static Charset fileNameCharset() {
        String name = System.getProperty("sun.jnu.encoding", "UTF-8");
        return Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
    }

    /** The process id of the script, once it has begun. */
    public Optional<Long> pid() {
        return Optional.of(read("pid").strip())
                .filter(text -> text.matches("\\d{1,18}"))
                .map(Long::valueOf);
    }

    /** The pinned file that kept the program from being run. */
    public Optional<String> edited() {
        return Optional.of(read("edited")).filter(file -> !file.isEmpty());
    }

    public Optional<Status> status() {
        return Status.parse(read("status"));
    }

    /** The end of one of them; empty if it is not there. */
    public String read(String name) {
        try {
            return new String(WorkFolder.tail(path(name), LONGEST_FILE), StandardCharsets.UTF_8);
        } catch (IOException notYet) {
            return "";
        }
    }
}

package io.sysrel.worker.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.run.Custody;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, always from a folder with a space in its name. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class CommandModelTest {

    /** Starts a child, and a grandchild whose parent leaves and which ignores SIGTERM; then hangs. */
    private static final String HANG = """
            here=$(dirname "$0")
            sleep 100 & echo $! > "$here/pids.part"
            (sh -c 'trap "" TERM; exec sleep 100' & echo $! >> "$here/pids.part")
            echo $$ >> "$here/pids.part"; mv "$here/pids.part" "$here/pids"
            wait
            """;

    private Path folder;
    private Path work;

    @BeforeEach
    void makeFolders(@TempDir Path temporary) throws IOException {
        folder = Files.createDirectory(temporary.resolve("my model"));
        work = temporary.resolve("work folders");
    }

    private ModelRunner runner(String script, String keys) throws IOException {
        Files.writeString(folder.resolve("the solver.sh"), script);
        Path file = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [sh, the solver.sh, '$HOME; {{x}}'], inputs: [x], %s}}
                limitStates: {g: m.y}
                """.formatted(keys));
        return Script.runner(ProblemReader.read(file, List.of()).model("m"), work);
    }

    private Outcome run(String script, String keys) throws Exception {
        return Outcome.of(() -> runner(script, keys).runAt(new double[] {0.1 + 0.2}, "../run 1", Custody.none()));
    }

    private static Outcome y(double value) {
        return new Outcome.Completed(Map.of("y", value));
    }

    private static String error(Outcome outcome) {
        return ((Outcome.Failed) outcome).error();
    }

    @Test
    void everyProtocolKeepsEveryDigitInAnyLocale() throws Exception {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(run("sed s/x/y/", "outputs: [y]")).isEqualTo(y(0.1 + 0.2));
            assertThat(run("awk '$2 == \"x\" {print $1}' \"$2\" > \"$3\"", "outputs: [y], protocol: dakota"))
                    .isEqualTo(y(0.1 + 0.2));
            Files.writeString(folder.resolve("deck.inp.template"), "full {{ x }}\nfixed [{{x:%10.3E}}]\n");
            assertThat(
                            run(
                                    "grep -qF '[ 3.000E-01]' deck.inp && cp deck.inp out.txt",
                                    "protocol: files, templates: [deck.inp.template], outputs: {y: {file: out.txt, regex: 'full (.*)'}}"))
                    .isEqualTo(y(0.1 + 0.2));
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(work).isEmptyDirectory();
    }

    @Test
    void noShellReadsTheArguments() throws Exception {
        assertThat(run("test \"$1\" = '$HOME; 0.30000000000000004' && echo '{\"y\": 1}'", "outputs: [y]"))
                .isEqualTo(y(1));
    }

    @Test
    void filesAreCopiedSoThatARunCannotHarmThem() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("mesh")).resolve("a.json"), "{\"y\": 5}");
        assertThat(run("cat mesh/a.json; rm mesh/a.json", "outputs: [y], files: [mesh]"))
                .isEqualTo(y(5));
        assertThat(folder.resolve("mesh/a.json")).exists();
    }

    @Test
    void anOldResultInACopiedFolderIsNotThisRunsResult() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("case")).resolve("out"), "y 5");
        assertThat(error(run("true", "files: [case], outputs: {y: {file: case/out, regex: 'y (.*)'}}")))
                .startsWith("the program wrote no case/out");
    }

    @Test
    void aHundredMegabytesOfChatterDoNoHarm() throws Exception {
        String chatter = "yes 'residual 1.0E-03' | head -c 100000000; echo; yes oops | head -c 5000000 >&2; ";
        assertThat(run(chatter + "echo '{\"y\": 1.5D+03}'", "outputs: [y]")).isEqualTo(y(1500));
        assertThat(run(chatter + "echo 'y = 2.5d-1'", "outputs: {y: {regex: 'y = (\\S+)'}}"))
                .isEqualTo(y(0.25));
        assertThat(error(run(chatter + "exit 1", "outputs: [y]"))).hasSizeLessThan(2000);
        assertThat(Files.size(work.resolve("___run_1/stdout.txt"))).isEqualTo(1 << 20);
    }

    @Test
    void aCrashIsNeverANumberAndItsOutputIsKept() throws Exception {
        assertThat(error(run("echo '{\"y\": 1}'; echo 'negative Jacobian' >&2; exit 3", "outputs: [y]")))
                .contains("exit status 3: negative Jacobian", work.toString());
        assertThat(work.resolve("___run_1/stderr.txt")).hasContent("negative Jacobian");
    }

    @Test
    void aSolverThatGivesUpWithStatusZeroHasFailedByItsLog() throws Exception {
        String gaveUp = "echo 'y 1' > out; echo 'step 7: convergence test failed' >&2";
        String output = "outputs: {y: {file: out, regex: 'y (.*)'}}, ";
        assertThat(error(run(
                        gaveUp,
                        output + "failIf: [{file: absent, regex: '.'}, {file: stderr.txt, regex: 'test failed'}]")))
                .startsWith("stderr.txt has 'step 7: convergence test failed', which failIf names");
        assertThat(error(run(gaveUp, output + "require: [{regex: finished}]")))
                .startsWith("nothing in standard output matches finished");
        assertThat(error(run(gaveUp, output + "require: [{file: job.sta, regex: finished}]")))
                .startsWith("the program wrote no job.sta");
        assertThat(run(
                        gaveUp + "; echo finished",
                        output + "require: [{regex: '^finished$'}], failIf: [{regex: failed}]"))
                .isEqualTo(y(1));
    }

    @Test
    void aLogThatNoPatternCouldMatchIsRefused() throws Exception {
        Files.writeString(folder.resolve("utf16"), "error", StandardCharsets.UTF_16);
        assertThat(error(run(
                        "cp \"$(dirname \"$0\")/utf16\" log; echo '{\"y\": 1}'",
                        "outputs: [y], failIf: [{file: log, regex: error}]")))
                .contains("UTF-16");
    }

    @Test
    void okStatusListsAllTheGoodStatuses() throws Exception {
        assertThat(run("echo '{\"y\": 1}'; exit 201", "outputs: [y], okStatus: [0, 201]"))
                .isEqualTo(y(1));
        assertThat(error(run("echo '{\"y\": 1}'", "outputs: [y], okStatus: [201]")))
                .contains("exit status 0, which okStatus does not list");
    }

    @Test
    void aPatternThatMissesShowsTheFileThatItSearched() throws Exception {
        assertThat(error(run("echo 'Y = 4' > out; echo chatter", "outputs: {y: {file: out, regex: 'y = (.*)'}}")))
                .contains("nothing in out matches y = (.*)\nout ends with:\nY = 4\n", "chatter");
    }

    @Test
    void aWorkFolderThatCannotBeMadeIsAnOutageInPlainWords() throws Exception {
        Files.createFile(work);
        assertThat(((Outcome.Unavailable) run("true", "outputs: [y]")).error())
                .isEqualTo("cannot make a working folder: " + work + ": a file is in the way");
    }

    @Test
    void anErrorOfTheContainerEngineIsNoFailedRun() throws Exception {
        assertThat(((Outcome.Unavailable)
                                run("echo 'Cannot connect to the Docker daemon' >&2; exit 125", "outputs: [y]"))
                        .error())
                .contains("exit status 125", "Cannot connect to the Docker daemon");
    }

    @Test
    void aProgramThatCannotBeStartedIsNoFailedRun() throws Exception {
        assertThat(((Outcome.Unavailable) run("./absent-solver", "outputs: [y]")).error())
                .contains("exit status 127", "absent-solver");
        Path mesh = Files.writeString(folder.resolve("mesh"), "");
        ModelRunner runner = runner("true", "outputs: [y], files: [mesh]");
        Files.delete(mesh);
        assertThat(((Outcome.Unavailable) Outcome.of(() -> runner.runAt(new double[] {1.0}, "run", Custody.none())))
                        .error())
                .contains("cannot prepare", "mesh");
        assertThat(work).isEmptyDirectory();
    }

    @Test
    void retriesStartInAFreshFolder() throws Exception {
        String thirdTime = """
                test -e used && exit 9; touch used
                echo . >> "$(dirname "$0")/tries"; test $(wc -l < "$(dirname "$0")/tries") = 3 && echo '{"y": 1}'
                """;
        assertThat(run(thirdTime, "outputs: [y], retries: 5")).isEqualTo(y(1));
        assertThat(error(run(thirdTime, "outputs: [y], retries: 1"))).startsWith("after 2 attempts");
        assertThat(Files.readAllLines(folder.resolve("tries"))).hasSize(5);
    }

    @Test
    void aTimeoutEndsTheWholeTree() throws Exception {
        assertThat(error(run(HANG, "outputs: [y], timeout: 2s"))).startsWith("timed out after 2 s");
        awaitAllEnded();
    }

    @Test
    void anInterruptEndsTheWholeTreeAndIsNoCrash() throws Exception {
        ModelRunner runner = runner(HANG, "outputs: [y], retries: 3");
        CompletableFuture<Object> ended = new CompletableFuture<>();
        Thread job = new Thread(() -> {
            try {
                ended.complete(Outcome.of(() -> runner.runAt(new double[] {1.0}, "job", Custody.none())));
            } catch (InterruptedException e) {
                ended.complete(e);
            }
        });
        job.start();
        while (!Files.exists(folder.resolve("pids"))) {
            Thread.sleep(10);
        }
        job.interrupt();
        assertThat(ended.get()).isInstanceOf(InterruptedException.class);
        awaitAllEnded();
    }

    /** The sleeps outlast the test's timeout. A killed orphan may linger as a zombie, which has no command. */
    private void awaitAllEnded() throws Exception {
        List<String> pids = Files.readAllLines(folder.resolve("pids"));
        assertThat(pids).hasSize(3);
        for (String pid : pids) {
            while (ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(process -> process.info().command())
                    .isPresent()) {
                Thread.sleep(10);
            }
        }
    }

    @Test
    void whatAGoodRunLeavesRunningIsEndedOnceItsOutputIsWritten(@TempDir Path temporary) throws Exception {
        Script model = Script.in(temporary);
        model.write("leave.sh", """
                (trap '' TERM; exec sleep 100) &
                echo $! > "$(dirname "$0")/pid"
                (sleep 0.1; echo '{"y": 4}') &
                """);
        assertThat(model.run("command: [sh, leave.sh], outputs: [y]", 1)).isEqualTo(y(4));
        String pid = Files.readString(model.folder().resolve("pid"));
        while (Script.isRunning(pid)) {
            Thread.sleep(10);
        }
    }
}

package io.sysrel.cli.local;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.problem.ProblemReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs of two models must never end up in one study. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class ChangedModelTest {
    private static final String SOLVER = "echo \"{\\\"y\\\": $1}\"\n";
    private static final String MORE = "analysis.maxEvaluations=50";

    @TempDir
    Path folder;

    private Path problem;
    private Path out;
    private Path script;

    @BeforeEach
    void writeProblem() throws IOException {
        out = folder.resolve("out");
        script = Files.writeString(folder.resolve("solve.sh"), SOLVER);
        problem = Files.writeString(folder.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [sh, solve.sh, '{{x}}'], inputs: [x], outputs: [y]}}
                limitStates: {g: 3 - m.y}
                analysis: {cov: 0.05, maxEvaluations: 3}
                """);
    }

    private String digest() {
        return ProblemReader.read(problem, List.of()).model("m").digest();
    }

    @Test
    void anEditedScriptIsRefusedUntilAVersionVouchesForItAndEachRunKeepsItsDigest() throws IOException {
        String before = digest();
        sysrel(3, "run", problem, "--out", out);
        Files.writeString(script, "# edited\n" + SOLVER);
        assertThat(sysrel(2, "resume", out, "--set", MORE))
                .contains(before, digest(), script.toString(), "--set models.m.version=1");
        assertThat(sysrel(2, "resume", out, "--set", MORE, "--set", "models.m.version=2"))
                .contains("models.m.version changed");
        sysrel(0, "resume", out, "--set", MORE, "--set", "models.m.version=1");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("3 runs with digest " + before, " with digest " + digest());
    }

    @Test
    void theFilesOwnVersionVouchesToo() throws IOException {
        Files.writeString(problem, Files.readString(problem).replace("outputs:", "version: 1, outputs:"));
        sysrel(3, "run", problem, "--out", out);
        Files.writeString(script, "# edited\n" + SOLVER);
        sysrel(0, "resume", out, "--set", MORE);
    }

    @Test
    void aModelThatHasMovedIsTheSameButOneThatIsGoneIsNamed() throws IOException {
        sysrel(3, "run", problem, "--out", out);
        Path moved = Files.createDirectory(folder.resolve("moved"));
        Files.move(script, moved.resolve("solve.sh"));
        assertThat(sysrel(2, "resume", out, "--set", MORE)).contains("solve.sh", "no such file");
        sysrel(0, "resume", out, "--set", MORE, "--set", "models.m.directory=" + moved);
    }

    @Test
    void aScriptThatNeverWorkedMayBeMended() throws IOException {
        Files.writeString(script, "echo 'syntax error' >&2; exit 2");
        assertThat(sysrel(1, "run", problem, "--out", out)).containsOnlyOnce("syntax error");
        Files.writeString(script, SOLVER);
        sysrel(0, "resume", out, "--set", MORE);
    }

    @Test
    void soMayItsDefinitionInTheFile() throws IOException {
        String sound = Files.readString(problem);
        Files.writeString(problem, sound.replace("'{{x}}'", "x"));
        sysrel(1, "run", problem, "--out", out);
        Files.writeString(problem, sound);
        sysrel(0, "resume", out, "--set", MORE);
    }

    @Test
    void anEditInMidStudyStopsIt() throws IOException {
        Files.writeString(script, SOLVER + "echo '# edited' >> \"$0\"\n");
        assertThat(sysrel(1, "run", problem, "--json", "--out", out))
                .contains("solve.sh has been changed")
                .containsPattern("\"total\" ?: 1,\\s+\"failed\" ?: 0");
    }

    @Test
    void aMissingScriptIsNamedOnceBeforeAnythingIsWritten() throws IOException {
        Files.delete(script);
        assertThat(sysrel(2, "run", problem, "--out", out))
                .containsOnlyOnce("solve.sh")
                .contains("beside the problem file, in " + folder);
        assertThat(out).doesNotExist();
        assertThat(sysrel(0, "check", problem)).containsOnlyOnce("no such file");
    }

    @Test
    void aFolderThatCannotBeMadeIsExplainedInWords() {
        assertThat(sysrel(2, "run", problem, "--out", script.resolve("out")))
                .contains("Cannot make the run folder", "solve.sh")
                .doesNotContain("Exception", "java.");
        assertThat(sysrel(2, "init", script.resolve("a/p.yaml"))).doesNotContain("Exception", "java.");
    }

    @Test
    void aSolverThatDropsAnExponentDrawsAWarning() throws IOException {
        Files.writeString(script, "case $1 in -*) echo \"{\\\"y\\\": ${1}e10}\" ;; *) echo '{\"y\": 2.5}' ;; esac");
        assertThat(sysrel(3, "run", problem, "--out", out, "--set", "analysis.maxEvaluations=6"))
                .contains("orders of magnitude between near points", "deck");
    }
}

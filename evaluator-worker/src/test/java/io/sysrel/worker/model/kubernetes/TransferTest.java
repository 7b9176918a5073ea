package io.sysrel.worker.model.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A run's way into a pod and back, with a folder for the pod's volume. */
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class TransferTest {
    @TempDir
    Path root;

    private RunFiles files;
    private Path folder;
    private CommandModel model;

    @BeforeEach
    void stage() throws IOException {
        model = model("");
        files = RunFiles.create(WorkFolder.create(root, "run"));
        folder = files.folder().path();
        Files.createFile(files.folder().stdin());
    }

    private CommandModel model(String keys) throws IOException {
        Path problem = Files.writeString(root.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [solver], inputs: [x], outputs: {y: {file: "-out/it's", regex: (.)}} %s}}
                limitStates: {g: m.y}
                """.formatted(keys));
        return (CommandModel) ProblemReader.read(problem, List.of()).model("m");
    }

    /** The log of the last container. */
    private String inPod(String script, String keys) throws Exception {
        model = model(keys);
        Invocation program = Invocation.of(List.of("sh", "-c", "mkdir -p ./-out; out=./-out/it\\'s; " + script));
        new InputArchive(files).pack(PodScripts.solve(program, model), PodScripts.collect(model));
        Process pod = new ProcessBuilder("sh", "-c", "tar -xzf - && sh solve.sh && sh collect.sh")
                .directory(Files.createTempDirectory(root, "volume").toFile())
                .redirectInput(files.path("input.tgz").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        return new String(pod.getInputStream().readAllBytes(), StandardCharsets.US_ASCII);
    }

    private Ending back(String log) throws IOException {
        return Results.read(new ByteArrayInputStream(log.getBytes(StandardCharsets.US_ASCII)), files)
                .unpack(model);
    }

    @Test
    void resultsComeWholeLogsByTheirEndsAndOtherFilesIfTheyAreSmall() throws Exception {
        String log = inPod(
                "seq 500000 > real; ln -s ../real $out; seq 500000; echo why > job.msg; ln job.msg same; exit 3", "");
        assertThat(back(log)).isEqualTo(new Ending.Exited(3));
        assertThat(Files.readAllLines(folder.resolve("-out/it's"))).hasSize(500_000);
        assertThat(files.folder().stdout()).hasSize(1 << 20).content().endsWith("500000\n");
        assertThat(folder.resolve("job.msg")).hasContent("why");
        assertThat(folder.resolve("same")).hasContent("why");
        assertThat(folder.resolve("real")).doesNotExist();
    }

    @Test
    void aLogThatARuleSearchesComesWhole() throws Exception {
        back(inPod("echo diverged; seq 500000", ", failIf: [{regex: diverged}]"));
        assertThat(files.folder().stdout()).content().startsWith("diverged");
    }

    @Test
    void theFilesOfARunThatTimedOutComeBack() throws Exception {
        assertThat(back(inPod("echo step 1; exec sleep 50", ", timeout: 0.5")))
                .isEqualTo(new Ending.OverLimit("timed out after 0.5 s"));
        assertThat(files.folder().stdout()).exists();
    }

    @Test
    void theLargestResultsFitOneLogAndMoreIsRefused() throws Exception {
        String most = inPod("head -c 6280000 /dev/urandom > $out; head -c 1040000 /dev/urandom > other", "");
        // A container runtime puts a time and a stream's name before each line.
        assertThat(most.length() + 50 * most.lines().count()).isLessThan(10 << 20);
        assertThat(back(most)).isEqualTo(new Ending.Exited(0));
        assertThat(folder.resolve("other")).hasSize(1_040_000);
        Files.delete(folder.resolve("-out/it's"));
        Files.delete(folder.resolve("-out"));
        assertThat(back(inPod("head -c 6300000 /dev/urandom > $out", "")).toString())
                .contains("more than 6 MiB when packed", "passing=false");
    }

    @Test
    void aRunThatFailsWithTooMuchOutputIsAFailedRunAndNoOutage() throws Exception {
        String script = "head -c 6300000 /dev/urandom > $out; exit 3";
        assertThat(back(inPod(script, ""))).isEqualTo(new Ending.Exited(3));
        assertThat(back(inPod(script, ", okStatus: [0, 3]"))).isInstanceOf(Ending.Lost.class);
    }

    @Test
    void aStagedFileThatTheRunRemovedIsNotItsResult() throws Exception {
        Path result =
                Files.writeString(Files.createDirectory(folder.resolve("-out")).resolve("it's"), "1");
        assertThat(back(inPod("rm $out", ""))).isEqualTo(new Ending.Exited(0));
        assertThat(result).doesNotExist();
    }

    @Test
    void aCutOrAlteredLogIsNoResult() throws Exception {
        String log = inPod("head -c 3000 /dev/urandom > $out", "");
        assertThatThrownBy(() -> back(log.substring(0, log.length() - 11))).hasMessageContaining("incomplete");
        int place = log.indexOf("sysrel results") + 2000;
        String altered = log.substring(0, place) + (log.charAt(place) == 'A' ? 'B' : 'A') + log.substring(place + 1);
        assertThatThrownBy(() -> back(altered)).isInstanceOf(IOException.class);
    }

    @Test
    void aFileCannotLeaveTheWorkingFolderOrReplaceOurs() throws Exception {
        for (String name :
                List.of("../beside", folder.relativize(files.path("job.json")).toString())) {
            var packed = new ByteArrayOutputStream();
            try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(packed))) {
                tar.putArchiveEntry(new TarArchiveEntry(name));
                tar.closeArchiveEntry();
            }
            String log = "sysrel status 0\nsysrel others\n"
                    + Base64.getEncoder().encodeToString(packed.toByteArray()) + "\nsysrel end\n";
            assertThatThrownBy(() -> back(log)).hasMessageContaining("not one of its working folder");
            assertThat(folder.resolve(name)).doesNotExist();
        }
    }

    @Test
    void tooLargeAnInputIsRefusedWithTheRemedy() throws IOException {
        byte[] mesh = new byte[17_000_000];
        new Random(1).nextBytes(mesh);
        Files.write(folder.resolve("mesh"), mesh);
        assertThatThrownBy(() -> new InputArchive(files).pack("", ""))
                .isInstanceOf(Outage.class)
                .hasMessageContainingAll("more than 16 MB", "podTemplate");
    }
}

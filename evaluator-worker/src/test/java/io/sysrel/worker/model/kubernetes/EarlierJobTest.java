package io.sysrel.worker.model.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.launch.Launched;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Job that an earlier process made, from a problem file that has been edited since. No cluster is asked. */
class EarlierJobTest {
    private static final JobName NAME = new JobName("sysrel-1", "study");
    private static final String LAUNCHER = "{type: kubernetes, image: a, resources: {cpu: 900}}";

    @TempDir
    Path root;

    private CommandModel model(String program, String launcher) throws IOException {
        Path problem = Files.writeString(root.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, command: [%s], inputs: [x], outputs: [y], launcher: %s}}
                limitStates: {g: m.y}
                """.formatted(program, launcher));
        return (CommandModel) ProblemReader.read(problem, List.of()).model("m");
    }

    /** It has no uid, and so its Secrets count as sent. */
    private static Namespace.Observed jobOf(CommandModel model, Stage stage) throws IOException {
        var launcher = (KubernetesJob) Objects.requireNonNull(model.launcher());
        byte[] job = Json.bytes(Manifests.job(launcher, model.digest(), NAME, "abc", 1));
        return new Namespace.Observed(
                ApiObject.read(new ByteArrayInputStream(job), ApiObject.class).metadata(), stage);
    }

    private KubernetesRun attachedBy(CommandModel model) throws IOException {
        RunFiles files = RunFiles.create(WorkFolder.create(root, "run"));
        Files.write(
                files.path("job.json"),
                Json.bytes(new KubernetesLauncher.Address(new Destination("none", "none"), NAME)));
        return (KubernetesRun) new KubernetesLauncher(model).attach(files);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver | {type: kubernetes, image: a, resources: {cpu: 900}} | false
            solver | {type: kubernetes, image: a, resources: {cpu: 9}}   | true
            solver | local                                               | true
            other  | {type: kubernetes, image: a, resources: {cpu: 900}} | true
            """)
    void oneThatHasNotStartedIsMadeAgainIfAnythingHasChanged(String program, String launcher, boolean changed)
            throws Exception {
        Namespace.Observed waiting = jobOf(model("solver", LAUNCHER), new Stage.Pending("no node takes it", false));
        Optional<Ending> ending = attachedBy(model(program, launcher)).whileListed(waiting);
        var again = new Ending.Lost("the Job sysrel-1 was made with another launcher or model", true);
        assertThat(ending).isEqualTo(changed ? Optional.of(again) : Optional.empty());
    }

    @Test
    void oneThatHasStartedGoesOnAndIsRecordedUnderTheModelThatMadeIt() throws Exception {
        CommandModel before = model("solver", LAUNCHER);
        CommandModel edited = model("other", LAUNCHER);
        KubernetesRun run = attachedBy(edited);
        assertThat(run.whileListed(jobOf(before, new Stage.Running(true)))).isEmpty();

        Custody custody = Custody.none();
        custody.aboutToLaunch(new RunHandle(BatchJob.KUBERNETES, "run", "abc", edited.digest()));
        var unused = new Ended(run.modelDigest()).await(null, custody);
        assertThat(custody.latest().map(RunHandle::digest)).contains(before.digest());
    }

    private record Ended(Optional<String> modelDigest) implements Launched {
        @Override
        public Optional<Ending> poll() {
            return Optional.of(new Ending.Exited(0));
        }

        @Override
        public boolean stop() {
            return true;
        }
    }
}

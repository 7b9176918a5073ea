package io.sysrel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.coupling.KubernetesJob;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AsJobsTest {
    @TempDir
    Path folder;

    @Test
    void everyCommandGetsTheImageAndStaysTheSameModel() throws IOException {
        Path models = Files.createDirectory(folder.resolve("models"));
        Files.writeString(models.resolve("solve.sh"), "echo 1");
        Path file = Files.writeString(models.resolve("p.yaml"), """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models:
                  a.1: {type: command, command: [sh, solve.sh], inputs: [x], outputs: [y, n], launcher: slurm}
                  b:
                    type: command
                    command: [solver]
                    inputs: [x]
                    outputs: [y]
                    launcher:
                      type: kubernetes
                      image: trial
                      context: laptop
                      namespace: mine
                      resources: {cpu: 8}
                      podTemplate: {metadata: {labels: {team: "7"}}}
                limitStates: {g: '`a.1`.y + `a.1`.n - b.y'}
                """);
        Path out = folder.resolve("jobs.json");
        Cli.sysrel(0, "as-jobs", file, "vendor/solver:2.1", out);
        Problem given = ProblemReader.read(file, List.of());
        Problem served = ProblemReader.read(out, List.of());
        assertThat(command(served, "a.1").launcher())
                .isEqualTo(new KubernetesJob("vendor/solver:2.1", Map.of(), null, null, null));
        var own = (KubernetesJob) command(given, "b").launcher();
        assertThat(command(served, "b").launcher())
                .isEqualTo(new KubernetesJob("vendor/solver:2.1", Map.of("cpu", "8"), null, null, own.podTemplate()));
        assertThat(List.of("a.1", "b"))
                .allSatisfy(name -> assertThat(command(served, name).digest())
                        .isNotNull()
                        .isEqualTo(command(given, name).digest()));
    }

    @Test
    void aProblemWithoutACommandIsRefused() throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.yaml"),
                "{inputs: {x: {distribution: normal, mean: 0, std: 1}}, limitStates: {g: x}}");
        assertThat(Cli.sysrel(2, "as-jobs", file, "solver", folder.resolve("jobs.json")))
                .contains("p.yaml: models has no command to run in the image solver");
    }

    private static CommandModel command(Problem problem, String name) {
        return (CommandModel) problem.models().get(name);
    }
}

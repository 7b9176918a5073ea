package io.sysrel.worker.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Functions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A shell script as the model {@code m} from x to y, in a folder with a space and a quote in its name. */
public record Script(Path folder, Path work) {

    public static Script in(Path temporary) throws IOException {
        return new Script(Files.createDirectory(temporary.resolve("Ann's model")), temporary.resolve("work folders"));
    }

    public Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }

    /** {@code keys} has at least the command and the outputs. */
    public ModelRunner runner(String keys) throws IOException {
        Path file = write("p.yaml", """
                inputs: {x: {distribution: normal, mean: 0, std: 1}}
                models: {m: {type: command, inputs: [x], %s}}
                limitStates: {g: m.y}
                """.formatted(keys));
        return runner(ProblemReader.read(file, List.of()).model("m"), work);
    }

    public Outcome run(String keys, double x) throws IOException, InterruptedException {
        try (ModelRunner runner = runner(keys)) {
            return Outcome.of(() -> runner.runAt(new double[] {x}, "run", Custody.none()));
        }
    }

    /** A process that has ended but is not yet reaped has no command. */
    public static boolean isRunning(String pid) {
        return ProcessHandle.of(Long.parseLong(pid.strip()))
                .flatMap(process -> process.info().command())
                .isPresent();
    }

    public static Outcome y(double value) {
        return new Outcome.Completed(Map.of("y", value));
    }

    public static String failure(Outcome outcome) {
        assertThat(outcome).isInstanceOf(Outcome.Failed.class);
        return ((Outcome.Failed) outcome).error();
    }

    public static String outage(Outcome outcome) {
        assertThat(outcome).isInstanceOf(Outcome.Unavailable.class);
        return ((Outcome.Unavailable) outcome).error();
    }

    public static ModelRunner runner(ModelDefinition model, Path work) {
        return ModelRunner.of(model.local().orElseThrow(), new Simulators("m", work, false, Functions.NONE));
    }
}

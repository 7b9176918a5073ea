package io.sysrel.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.problem.ProblemSchema;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sysrel init}. It never replaces a file. */
@Command(name = "init", description = "Writes a commented starter problem, with a JSON Schema for editors beside it.")
public final class InitCommand implements Runnable {

    private static final String DEFAULT_NAME = "problem.yaml";

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Where to write it. Default: " + DEFAULT_NAME + ".")
    private Path target = Path.of(DEFAULT_NAME);

    @Override
    public void run() {
        Path file = Files.isDirectory(target) ? target.resolve(DEFAULT_NAME) : target;
        try (InputStream starter = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(file, starter.readAllBytes(), CREATE_NEW);
            Path schema = file.resolveSibling(ProblemSchema.FILE_NAME);
            if (!Files.exists(schema)) {
                Files.writeString(schema, ProblemSchema.json(), UTF_8, CREATE_NEW);
            }
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(e.getFile(), 0, "", "exists already; give another name", e);
        } catch (IOException e) {
            throw new BadInputException(file.toString(), 0, "", "cannot be written: " + FileErrors.describe(e), e);
        }
        spec.commandLine()
                .getOut()
                .println("Wrote " + file + ". Edit it, then try `sysrel check` and `sysrel run` on it.");
    }
}

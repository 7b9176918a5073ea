package io.sysrel.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import io.sysrel.cli.Subcommand;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.input.TextFiles;
import io.sysrel.protocol.problem.Problem;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sysrel init}. It never replaces a file. */
@Command(name = "init", description = "Writes a commented starter problem, with a JSON Schema for editors beside it.")
public final class InitCommand extends Subcommand {

    private static final String DEFAULT_NAME = "problem.yaml";
    /** It has the standard spellings; the reader accepts more. */
    private static final String SCHEMA = "problem.schema.json";

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Where to write it. Default: " + DEFAULT_NAME + ".")
    private Path target = Path.of(DEFAULT_NAME);

    @Override
    public Integer call() {
        Path file = Files.isDirectory(target) ? target.resolve(DEFAULT_NAME) : target;
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.writeString(file, TextFiles.resource(InitCommand.class, "starter.yaml"), UTF_8, CREATE_NEW);
            Path schema = file.resolveSibling(SCHEMA);
            if (!Files.exists(schema)) {
                Files.writeString(schema, TextFiles.resource(Problem.class, "/schemas/" + SCHEMA), UTF_8, CREATE_NEW);
            }
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(e.getFile(), "exists already; give another name", e);
        } catch (IOException e) {
            throw new BadInputException(file.toString(), "cannot be written: " + FileErrors.describe(e), e);
        }
        out().println("Wrote " + file + ". Edit it, then try `sysrel check` and `sysrel run` on it.");
        return 0;
    }
}

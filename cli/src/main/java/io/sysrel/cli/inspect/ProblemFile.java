package io.sysrel.cli.inspect;

import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem that a command looks into. */
final class ProblemFile {

    @Parameters(index = "0", paramLabel = "PROBLEM", description = "The problem file, in YAML or JSON.")
    private Path path = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Changes a key of the file. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    Problem read() {
        return ProblemReader.read(path, overrides);
    }
}

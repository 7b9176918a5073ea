package io.sysrel.cli;

import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem file and what the command line changes in it. */
public final class ProblemOptions {
    @Parameters(index = "0", paramLabel = "PROBLEM", description = "The problem file, YAML or JSON.")
    Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes a key of the file, as in analysis.cov=0.002. Repeatable.")
    List<String> overrides = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed, in place of analysis.seed.")
    @Nullable
    Long seed;

    public Problem read() {
        Problem problem = ProblemReader.read(file, overrides);
        return seed == null ? problem : problem.withSeed(seed);
    }
}

package io.sysrel.cli.inspect;

import io.sysrel.cli.ProblemOptions;
import io.sysrel.cli.Subcommand;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.table.CsvWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sysrel sample}. A larger sample starts with the rows of a smaller one. */
@Command(name = "sample", description = "Prints random samples of the inputs as CSV.")
public final class SampleCommand extends Subcommand {

    private static final int ROWS_PER_CHECK = 256;

    @Mixin
    private ProblemOptions file = new ProblemOptions();

    @Option(
            names = {"-n", "--count"},
            required = true,
            paramLabel = "N",
            description = "How many samples.")
    private long count;

    @Override
    public Integer call() {
        if (count < 1) {
            throw new BadInputException("-n must be at least 1; got " + count);
        }
        Problem problem = file.read();
        JointDistribution inputs = problem.distribution();
        var normal = ZigguratSampler.NormalizedGaussian.of(
                RandomSource.XO_RO_SHI_RO_128_PP.create(problem.settings().seed()));
        PrintWriter out = out();
        out.print(CsvWriter.line(inputs.names()));
        double[] u = new double[inputs.dimension()];
        // The error flag is how a closed pipe shows, as under `| head`.
        for (long row = 0; row < count && !(row % ROWS_PER_CHECK == 0 && out.checkError()); row++) {
            Arrays.setAll(u, k -> normal.sample());
            out.print(CsvWriter.line(inputs.toPhysical(u)));
        }
        out.flush();
        return 0;
    }
}

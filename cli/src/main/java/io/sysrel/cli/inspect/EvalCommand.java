package io.sysrel.cli.inspect;

import io.sysrel.cli.ProblemOptions;
import io.sysrel.cli.Subcommand;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.inspection.TrueValues;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.table.CsvReader;
import io.sysrel.protocol.table.CsvWriter;
import io.sysrel.protocol.table.TableFile;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sysrel eval}. What depends on a failed run is NaN, and the exit status is then 1. */
@Command(name = "eval", description = "Prints the true limit states and the system at given points, as CSV.")
public final class EvalCommand extends Subcommand {

    @Mixin
    private ProblemOptions file = new ProblemOptions();

    @Option(names = "--at", required = true, paramLabel = "POINTS.csv", description = "One column for each input.")
    private Path at = Path.of("");

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet, if the points are in a workbook.")
    private @Nullable String sheet;

    private int failedRuns;

    @Override
    public Integer call() throws IOException {
        Problem problem = file.read();
        TrueValues truth = new TrueValues(problem);
        // An input that no limit state reads needs no column.
        List<String> columns = truth.inputsRead().isEmpty()
                ? problem.inputs().keySet().stream().limit(1).toList()
                : truth.inputsRead();
        List<double[]> points = CsvReader.read(new TableFile(at, sheet), columns, List.of());
        if (points.isEmpty()) {
            throw new BadInputException(at.toString(), "there is no row below the header");
        }
        PrintWriter out = out();
        try (DirectRuns runs = new DirectRuns(problem, false, err())) {
            for (int row = 0; row < points.size() && !out.checkError(); row++) {
                int number = row + 1;
                double[] line =
                        truth.at(columns, points.get(row), (model, arguments) -> run(runs, model, arguments, number));

                out.print((row == 0 ? CsvWriter.line(truth.headings()) : "") + CsvWriter.line(line));
            }
        } catch (InterruptedException stopped) {
            return 1;
        }
        out.flush();
        return failedRuns == 0 ? 0 : 1;
    }

    private Optional<Collection<Double>> run(DirectRuns runs, String model, double[] arguments, int row)
            throws InterruptedException {
        try {
            return Optional.of(runs.run(model, arguments, model + "-" + row).values());
        } catch (RunFailure | Outage e) {
            failedRuns++;
            err().println("point " + row + ": " + model + " failed: " + e.getMessage());
            return Optional.empty();
        }
    }
}

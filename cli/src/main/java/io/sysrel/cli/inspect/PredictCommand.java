package io.sysrel.cli.inspect;

import io.sysrel.cli.Subcommand;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.prediction.Predictor;
import io.sysrel.protocol.prediction.Surrogates;
import io.sysrel.protocol.table.CsvReader;
import io.sysrel.protocol.table.CsvWriter;
import io.sysrel.protocol.table.TableFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sysrel predict}. */
@Command(
        name = "predict",
        description = "Prints the mean and standard deviation of a run's surrogates at given points, as CSV.")
public final class PredictCommand extends Subcommand {

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    private Path directory = Path.of("");

    @Option(
            names = "--at",
            required = true,
            paramLabel = "POINTS.csv",
            description = "One column for each input of the models.")
    private Path at = Path.of("");

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet, if the points are in a workbook.")
    private @Nullable String sheet;

    @Option(names = "--model", paramLabel = "NAME", description = "Only this model or learned limit state. Repeatable.")
    private List<String> models = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Surrogates surrogates = RunFolder.open(directory).surrogates();
        List<Predictor> predictors = (models.isEmpty() ? surrogates.names() : models)
                .stream().map(surrogates::named).toList();
        CsvReader.Table given = readPoints(predictors);
        List<double[]> points = given.rows();
        if (points.isEmpty()) {
            throw new BadInputException(at.toString(), "there is no row below the header");
        }
        List<Predictor.Output> outputs = predictors.stream()
                .flatMap(predictor -> predictor.at(given.columns(), points).stream())
                .toList();
        List<String> header = outputs.stream()
                .flatMap(output -> Stream.of(output.label() + ".mean", output.label() + ".std"))
                .toList();
        List<double[]> table = outputs.stream()
                .flatMap(output -> Stream.of(output.mean(), output.deviation()))
                .toList();
        predictors.forEach(predictor -> surrogates.caution(predictor.name()).ifPresent(err()::println));
        PrintWriter out = out();
        out.print(CsvWriter.line(header));
        IntStream.range(0, points.size())
                .forEach(row -> out.print(CsvWriter.line(
                        table.stream().mapToDouble(column -> column[row]).toArray())));
        out.flush();
        return 0;
    }

    /** The inputs that varied, and any other that the file gives. */
    private CsvReader.Table readPoints(List<Predictor> predictors) {
        List<String> needed = predictors.stream()
                .flatMap(predictor -> predictor.varied().stream())
                .distinct()
                .toList();
        List<String> fixed = predictors.stream()
                .flatMap(predictor -> predictor.inputs().stream())
                .filter(input -> !needed.contains(input))
                .distinct()
                .toList();
        return CsvReader.table(new TableFile(at, sheet), needed, fixed);
    }
}

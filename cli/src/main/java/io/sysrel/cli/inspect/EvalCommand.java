package io.sysrel.cli.inspect;

import io.sysrel.cli.ProblemOptions;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.CsvReader;
import io.sysrel.protocol.input.CsvWriter;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sysrel eval}. What depends on a failed run is NaN, and the exit status is then 1. */
@Command(name = "eval", description = "Prints the true limit states and the system at given points, as CSV.")
public final class EvalCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private ProblemOptions file = new ProblemOptions();

    @Option(names = "--at", required = true, paramLabel = "POINTS.csv", description = "One column for each input.")
    private Path at = Path.of("");

    private int failedRuns;

    @Override
    public Integer call() throws IOException {
        Problem problem = file.read();
        SystemDefinition system = problem.definition();
        List<double[]> points = points(system);
        List<Program> margins = system.limitStates().stream()
                .map(state -> Program.of(state.margin()))
                .toList();
        Program combination = Program.of(system.system());
        List<String> header = new ArrayList<>(problem.limitStates().keySet());
        header.add("system");
        PrintWriter out = spec.commandLine().getOut();
        try (DirectRuns runs = new DirectRuns(problem, false)) {
            for (int row = 0; row < points.size(); row++) {
                double[] values = withOutputs(points.get(row), row + 1, system, runs);
                double[] line = new double[header.size()];
                Arrays.setAll(
                        line, j -> j < margins.size() ? margins.get(j).evaluate(values) : combination.evaluate(line));
                out.print((row == 0 ? CsvWriter.line(header) : "") + CsvWriter.line(line));
                if (out.checkError()) {
                    break;
                }
            }
        } catch (InterruptedException stopped) {
            return 1;
        }
        return failedRuns == 0 ? 0 : 1;
    }

    /** An input that no limit state reads needs no column. */
    private List<double[]> points(SystemDefinition system) {
        int[] used = IntStream.range(0, system.limitStates().size())
                .flatMap(j -> Arrays.stream(system.inputsOf(j)))
                .distinct()
                .sorted()
                .toArray();
        int[] needed = used.length > 0 ? used : new int[] {0};
        List<double[]> rows = CsvReader.read(
                at, Arrays.stream(needed).mapToObj(system.inputs()::get).toList(), List.of());
        if (rows.isEmpty()) {
            throw new BadInputException(at.toString(), 0, "", "there is no row below the header");
        }
        rows.replaceAll(row -> {
            double[] point = new double[system.inputs().size()];
            IntStream.range(0, needed.length).forEach(k -> point[needed[k]] = row[k]);
            return point;
        });
        return rows;
    }

    private double[] withOutputs(double[] point, int row, SystemDefinition system, DirectRuns runs)
            throws InterruptedException {
        double[] values = Arrays.copyOf(point, system.slotCount());
        Arrays.fill(values, point.length, values.length, Double.NaN);
        for (Call call : system.calls()) {
            String model = system.models().get(call.model()).name();
            Outcome outcome = runs.run(model, call.argumentsAt(point), model + "-" + row);
            if (outcome instanceof Outcome.Completed completed) {
                int slot = call.firstSlot();
                for (double output : completed.outputs().values()) {
                    values[slot++] = output;
                }
            } else if (outcome instanceof Outcome.Incomplete failed) {
                failedRuns++;
                spec.commandLine().getErr().println("point " + row + ": " + model + " failed: " + failed.error());
            }
        }
        return values;
    }
}

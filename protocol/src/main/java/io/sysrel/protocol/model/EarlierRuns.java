package io.sysrel.protocol.model;

import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Origin;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.table.CsvReader;
import io.sysrel.protocol.table.TableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model's {@code data}.
 *
 * @param columns the model's inputs, then its outputs
 * @param rows a run that crashed has null outputs
 */
public record EarlierRuns(List<String> columns, List<List<@Nullable Double>> rows) {

    public List<Run> runs(int inputs) {
        List<Run> runs = new ArrayList<>();
        for (List<@Nullable Double> row : rows) {
            double[] values = row.stream()
                    .mapToDouble(cell -> cell == null ? Double.NaN : cell)
                    .toArray();
            double[] outputs = Arrays.copyOfRange(values, inputs, values.length);
            boolean crashed = !Arrays.stream(outputs).allMatch(Double::isFinite);
            runs.add(new Run(
                    Arrays.copyOf(values, inputs),
                    Run.Purpose.EARLIER,
                    crashed ? new Run.Outcome.Crashed("") : new Run.Outcome.Completed(outputs)));
        }
        return runs;
    }

    /** Whether a row has other outputs than an earlier row with the same inputs, by more than a file's rounding. */
    public boolean contradicts(int inputs) {
        Map<List<Double>, double[]> first = new HashMap<>();
        for (Run run : runs(inputs)) {
            double[] outputs = run.outcome().outputsOrNull();
            if (outputs != null) {
                double[] known = first.computeIfAbsent(
                        Arrays.stream(run.inputs()).boxed().toList(), point -> outputs);
                if (IntStream.range(0, known.length).anyMatch(k -> differ(known[k], outputs[k]))) {
                    return true;
                }
            }
        }
        return false;
    }

    static EarlierRuns read(Node node, List<String> inputs, List<String> outputs, Origin origin) {
        List<String> columns = Stream.concat(inputs.stream(), outputs.stream()).toList();
        List<double[]> table = new ArrayList<>();
        if (isInline(node)) {
            table.addAll(inline(node, columns, inputs.size()));
        } else {
            sources(node)
                    .forEach(file -> table.addAll(CsvReader.read(TableFile.read(file, origin::file), inputs, outputs)));
        }
        if (table.size() > Limits.DATA_ROWS) {
            throw node.error("may have at most " + Limits.DATA_ROWS + " rows; got " + table.size());
        }
        List<List<@Nullable Double>> rows = new ArrayList<>();
        for (double[] values : table) {
            List<@Nullable Double> row = new ArrayList<>();
            Arrays.stream(values).forEach(value -> row.add(Double.isNaN(value) ? null : value));
            rows.add(row);
        }
        return new EarlierRuns(columns, rows);
    }

    /**
     * Refuses rows that were made with another value of a constant that the model reads, as those of a study
     * under {@code vary} were. They would look like noise.
     */
    void requireSame(Map<String, Double> constants, Node node, Origin origin) {
        for (Node source : constants.isEmpty() ? List.<Node>of() : sources(node)) {
            List<String> header =
                    isInline(node) ? given(source) : CsvReader.header(TableFile.read(source, origin::file), columns);
            List<String> stated = constants.keySet().stream()
                    .filter(name -> header.contains(name) && !columns.contains(name))
                    .toList();
            List<double[]> values = stated.isEmpty()
                    ? List.of()
                    : isInline(node)
                            ? inline(source, stated, 0)
                            : CsvReader.read(TableFile.read(source, origin::file), List.of(), stated);
            for (String name : stated) {
                double own = Objects.requireNonNull(constants.get(name));
                if (values.stream().anyMatch(row -> differ(own, row[stated.indexOf(name)]))) {
                    throw source.error("has runs with other values of the constant " + name + "; to use them, list "
                            + name + " among the model's inputs");
                }
            }
        }
    }

    private static boolean isInline(Node node) {
        return node.isMapping() && node.entries().keySet().stream().noneMatch(key -> Section.spells("file", key));
    }

    private static List<Node> sources(Node node) {
        return node.isList() ? node.items() : List.of(node);
    }

    private static boolean differ(double known, double read) {
        return Math.abs(known - read) > Signature.FILE_ROUNDING * Math.abs(known);
    }

    private static List<String> given(Node inline) {
        return Section.of(inline, "columns", "rows").required("columns").names(Limits.INPUTS + Limits.OUTPUTS);
    }

    private static List<double[]> inline(Node node, List<String> columns, int inputs) {
        Section section = Section.of(node, "columns", "rows");
        List<String> given = given(node);
        if (!given.containsAll(columns)) {
            throw section.required("columns").error("must include " + String.join(", ", columns));
        }
        int[] positions = columns.stream().mapToInt(given::indexOf).toArray();
        List<double[]> table = new ArrayList<>();
        for (Node row : section.required("rows").items()) {
            List<Node> cells = row.items();
            if (cells.size() != given.size()) {
                throw row.error("must have " + given.size() + " values, one for each column; got " + cells.size());
            }
            double[] values = new double[positions.length];
            for (int k = 0; k < values.length; k++) {
                Node cell = cells.get(positions[k]);
                values[k] = k >= inputs && cell.isAbsent() ? Double.NaN : cell.number();
            }
            table.add(values);
        }
        return table;
    }
}

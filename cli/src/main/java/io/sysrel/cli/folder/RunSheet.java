package io.sysrel.cli.folder;

import io.sysrel.protocol.result.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A model's runs as a user reads them. A crashed run has no outputs. A lost run is left out, since it would pass for a crash. */
public record RunSheet(List<String> header, List<List<@Nullable Object>> rows) {

    /** A column that follows the inputs and outputs. */
    public record Column(String name, Function<RunTable.Row, @Nullable Object> cell) {

        public static final Column PURPOSE =
                new Column("purpose", row -> row.purpose().name().toLowerCase(Locale.ROOT));
        public static final Column ITERATION = new Column("iteration", RunTable.Row::iteration);
    }

    /** A column whose name is taken has "run" put before it. */
    public static RunSheet of(RunTable table, List<Column> columns) {
        List<String> header = new ArrayList<>(table.inputs());
        header.addAll(table.outputs());
        for (Column column : columns) {
            String name = column.name();
            while (header.stream().anyMatch(name::equalsIgnoreCase)) {
                name = "run " + name;
            }
            header.add(name);
        }
        return new RunSheet(
                header,
                table.answered().stream()
                        .map(row -> cells(row, table.outputs().size(), columns))
                        .toList());
    }

    private static List<@Nullable Object> cells(RunTable.Row row, int outputCount, List<Column> columns) {
        List<@Nullable Object> cells = new ArrayList<>();
        Arrays.stream(row.inputs()).forEach(cells::add);
        double[] outputs = row.outputs();
        for (int i = 0; i < outputCount; i++) {
            cells.add(outputs == null ? null : outputs[i]);
        }
        columns.forEach(column -> cells.add(column.cell().apply(row)));
        return cells;
    }
}

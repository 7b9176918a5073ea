package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.protocol.input.CsvSample;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that an input's family is fitted to. They are kept with the problem, which then needs the file no more.
 *
 * @param source the file and the column, in words
 * @param skipped how many of its cells held no number
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public record Measurements(@Nullable String source, List<Double> values, int skipped) {
    private static final int FEWEST = 3;

    double[] array() {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** @param input names the column, unless the file says otherwise */
    static Measurements read(Node node, String input, Function<Node, Path> files) {
        Measurements read;
        if (node.isMapping()) {
            Section section = Section.of(node, "file", "column", "values", "source", "skipped");
            section.preferOverridden("file", "values");
            read = section.optional("values").isPresent()
                    ? inline(section)
                    : fromFile(
                            section.required("file"),
                            section.optional("column").map(Node::text).orElse(input),
                            files);
        } else {
            read = fromFile(node, input, files);
        }
        if (read.values().size() < FEWEST || read.values().size() > Limits.MEASUREMENTS) {
            throw node.error("needs between " + FEWEST + " and " + Limits.MEASUREMENTS + " values; got "
                    + read.values().size());
        }
        return read;
    }

    private static Measurements inline(Section section) {
        section.optional("file").or(() -> section.optional("column")).ifPresent(other -> {
            throw other.error("cannot be given together with values");
        });
        return new Measurements(
                section.optional("source").map(Node::text).orElse(null),
                section.required("values").items().stream().map(Node::number).toList(),
                section.optional("skipped")
                        .map(count -> (int) count.integer(0, Integer.MAX_VALUE))
                        .orElse(0));
    }

    private static Measurements fromFile(Node file, String column, Function<Node, Path> files) {
        Path path = files.apply(file);
        double[] cells = CsvSample.read(path, column);
        List<Double> values =
                DoubleStream.of(cells).filter(Double::isFinite).boxed().toList();
        return new Measurements("column " + column + " of " + path.getFileName(), values, cells.length - values.size());
    }
}

package io.sysrel.protocol.design;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.problem.system.SystemBuilder;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.table.CsvSample;
import io.sysrel.protocol.table.TableFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One observation, with exactly one of {@code holds}, {@code measured} and {@code likelihood}. Measurements from a file are inlined.
 *
 * @param of the formula that was measured, with exactly one of {@code std} and {@code cov}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Observed(
        @Nullable String holds,
        @Nullable List<Double> measured,
        @Nullable String of,
        @Nullable Double std,
        @Nullable Double cov,
        @Nullable String likelihood,
        @Nullable String description) {

    private static Section section(Node node) {
        if (!node.isMapping()) {
            throw node.error(
                    "must be a mapping such as {holds: beam.reserve > 900} or {measured: 0.015, of: beam.sag, cov: 0.03}");
        }
        Section section = Section.of(node, "holds", "measured", "of", "std", "cov", "likelihood", "description");
        section.preferOverridden("std", "cov");
        if (Stream.of("holds", "measured", "likelihood")
                        .filter(key -> section.optional(key).isPresent())
                        .count()
                != 1) {
            throw node.error("needs exactly one of holds, measured and likelihood");
        }
        return section;
    }

    /** The place of its formula. */
    public static Node formula(Node node) {
        Section section = section(node);
        return section.optional("holds")
                .or(() -> section.optional("likelihood"))
                .orElseGet(() -> section.required("of"));
    }

    /** Reads one, with {@code files} to find a file that a node names. */
    public static Observed read(String name, Node node, Function<Node, Path> files) {
        Section section = section(node);
        Optional<Node> measured = section.optional("measured");
        if (measured.isEmpty()) {
            Stream.of("of", "std", "cov")
                    .flatMap(key -> section.optional(key).stream())
                    .findFirst()
                    .ifPresent(extra -> {
                        throw extra.error("goes only with measured");
                    });
        } else if (section.optional("std").isPresent()
                == section.optional("cov").isPresent()) {
            throw node.error("needs the measurement's error, as exactly one of std and cov");
        }
        Observed read = new Observed(
                section.optional("holds").map(Node::text).orElse(null),
                measured.map(values -> values(name, values, files)).orElse(null),
                measured.map(values -> section.required("of").text()).orElse(null),
                section.optional("std").map(Node::number).orElse(null),
                section.optional("cov").map(Node::number).orElse(null),
                section.optional("likelihood").map(Node::text).orElse(null),
                section.optional("description").map(Node::text).orElse(null));
        node.check(read::toCore);
        return read;
    }

    private static List<Double> values(String name, Node node, Function<Node, Path> files) {
        List<Double> values;
        if (node.isMapping()) {
            Section table = Section.of(node, "file", TableFile.SHEET, "column");
            String column = table.optional("column").map(Node::text).orElse(name);
            values = CsvSample.exact(TableFile.read(table, files), column);
        } else {
            values = node.oneOrMore().stream().map(Node::number).toList();
        }
        if (values.size() > Limits.MEASUREMENTS) {
            throw node.error("may have at most " + Limits.MEASUREMENTS + " values; got " + values.size());
        }
        return values;
    }

    public SystemBuilder.Observation toCore() {
        if (measured == null) {
            return holds != null
                    ? new SystemBuilder.Observation.Holds(holds)
                    : new SystemBuilder.Observation.Likelihood(Objects.requireNonNull(likelihood));
        }
        return new SystemBuilder.Observation.Measured(
                Objects.requireNonNull(of), measured, cov != null ? cov : Objects.requireNonNull(std), cov != null);
    }

    /** In words. */
    public String describe() {
        String formula = toCore().formula().strip();
        if (measured == null) {
            return holds != null ? formula + " held" : "its likelihood is " + formula;
        }
        return formula + " was measured "
                + (measured.size() == 1 ? "as " + Numbers.format(measured.get(0)) : "in " + measured.size() + " values")
                + (cov != null
                        ? ", with a c.o.v. of " + Numbers.format(cov)
                        : ", with a standard deviation of " + Numbers.format(Objects.requireNonNull(std)));
    }
}

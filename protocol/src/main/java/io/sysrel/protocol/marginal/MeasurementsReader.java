package io.sysrel.protocol.marginal;

import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.table.CsvSample;
import io.sysrel.protocol.table.TableFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads an input's {@code fit}. */
final class MeasurementsReader {
    private static final String[] KEYS = {
        "file",
        TableFile.SHEET,
        "column",
        "values",
        "counts|count",
        "recorded",
        "zeros|zeroes",
        "predictive",
        "sides",
        "lowerEnd",
        "source",
        "skipped",
        "countLike"
    };

    private MeasurementsReader() {}

    /**
     * @param input names the column, unless the file says otherwise
     * @param lowerEnd whether the input has {@code location: fit}
     */
    static Measurements read(Node node, String input, boolean lowerEnd, Function<Node, Path> files) {
        Optional<Section> section = Optional.of(node).filter(Node::isMapping).map(keys -> Section.of(keys, KEYS));
        section.ifPresent(keys -> keys.preferOverridden("file", "values"));
        Function<String, Optional<Node>> key = name -> section.flatMap(keys -> keys.optional(name));
        CsvSample sample = key.apply("values").isPresent()
                ? inline(section.orElseThrow())
                : CsvSample.read(
                        section.map(keys -> TableFile.read(keys, files)).orElseGet(() -> TableFile.read(node, files)),
                        key.apply("column").map(Node::text).orElse(input),
                        key.apply("counts").map(Node::text).orElse(null));
        List<CsvSample.Reading> readings = sample.readings();
        if (readings.size() > Limits.MEASUREMENTS) {
            throw node.error("may have at most " + Limits.MEASUREMENTS + " values; got " + readings.size());
        }
        return new Measurements(
                sample.source().isEmpty() ? null : sample.source(),
                readings.stream().map(CsvSample.Reading::value).toList(),
                sample.skipped(),
                key.apply("counts").isEmpty()
                        ? null
                        : readings.stream().map(CsvSample.Reading::count).toList(),
                readings.stream().allMatch(reading -> reading.side() == 0)
                        ? null
                        : readings.stream().map(CsvSample.Reading::side).toList(),
                key.apply("recorded").map(MeasurementsReader::range).orElse(null),
                key.apply("zeros")
                        .map(word -> word.choice(List.of(Measurements.APART), same -> same))
                        .orElse(null),
                (lowerEnd || key.apply("lowerEnd").filter(Node::truth).isPresent()) ? true : null,
                key.apply("predictive").map(Node::truth).orElse(null),
                sample.countLike());
    }

    private static CsvSample inline(Section section) {
        for (String key : List.of("file", "sheet", "column")) {
            if (section.optional(key).isPresent()) {
                throw section.required(key).error("cannot be given together with values");
            }
        }
        List<Node> values = section.required("values").items();
        Optional<List<Node>> counts = section.optional("counts").map(list -> oneEach(list, values));
        Optional<List<Node>> sides = section.optional("sides").map(list -> oneEach(list, values));
        List<CsvSample.Reading> readings = new ArrayList<>();
        for (int k = 0; k < values.size(); k++) {
            double count = counts.isPresent() ? counts.get().get(k).number() : 1;
            if (count < 0) {
                throw counts.orElseThrow()
                        .get(k)
                        .error("must be a count of zero or more; got " + Numbers.format(count));
            }
            readings.add(
                    sides.isPresent()
                            ? new CsvSample.Reading(
                                    values.get(k).number(),
                                    (int) sides.get().get(k).integer(-1, 1),
                                    count)
                            : reading(values.get(k), count));
        }
        return new CsvSample(
                section.optional("source").map(Node::text).orElse(""),
                readings,
                section.optional("skipped")
                        .map(count -> (int) count.integer(0, Integer.MAX_VALUE))
                        .orElse(0),
                section.optional("countLike").map(Node::text).orElse(null));
    }

    private static CsvSample.Reading reading(Node value, double count) {
        String bound = CsvSample.bound(value.text());
        double number =
                bound.isEmpty() ? value.number() : Numbers.parse(value.text().substring(bound.length()));
        if (!Double.isFinite(number)) {
            throw value.error("must be a number, or one with > or < before it; got " + value.text());
        }
        return CsvSample.Reading.of(bound, number, count);
    }

    private static List<Node> oneEach(Node list, List<Node> values) {
        if (!list.isList() || list.items().size() != values.size()) {
            throw list.error("must be a list with one number for each of the " + values.size() + " values");
        }
        return list.items();
    }

    private static List<Parameter> range(Node node) {
        List<Parameter> ends = InputReader.bounds(node, end -> new Parameter.Fixed(end.numberOrInfinity()));
        if (!(((Parameter.Fixed) ends.get(0)).value() < ((Parameter.Fixed) ends.get(1)).value())) {
            throw node.error("must have its upper bound above its lower");
        }
        return ends;
    }
}

package io.sysrel.protocol.problem;

import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Origin;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.problem.PairDefinition.Family;
import io.sysrel.protocol.table.CsvMatrix;
import io.sysrel.protocol.table.TableFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the {@code dependence} section. */
final class DependenceReader {

    private static final String COPULA = "copula|type|family";

    private final JointDistribution.Builder joint;
    private final JointDistribution independent;
    private final Origin origin;

    /** @param joint has the inputs, and no copula yet */
    DependenceReader(JointDistribution.Builder joint, Origin origin) {
        this.joint = joint;
        this.independent = joint.build();
        this.origin = origin;
    }

    List<Dependence> read(Node node) {
        return node.oneOrMore().stream().map(this::block).toList();
    }

    private Dependence block(Node node) {
        List<String> kinds = Stream.concat(
                        Arrays.stream(Family.values()).skip(1).map(family -> family.spellings),
                        Stream.of(Dependence.C_VINE, Dependence.D_VINE))
                .toList();
        String kind = Section.name(Section.selector(node, COPULA).choice(kinds, spellings -> spellings));
        Optional<Family> family = Arrays.stream(Family.values())
                .filter(f -> f.word().equals(kind))
                .findFirst();
        Section section = Section.of(node, keys(family));
        section.preferOverridden("correlation", "pearson", "spearman", "rho", "tau", "theta");
        List<String> inputs = inputs(section.required("inputs"));
        PairDefinition pair = PairDefinition.of(family.orElse(Family.INDEPENDENT), section);
        Dependence block = new Dependence(
                kind,
                inputs,
                section.optional("correlation").map(m -> matrix(m, inputs)).orElse(null),
                section.optional("pearson").map(m -> matrix(m, inputs)).orElse(null),
                section.optional("spearman").map(m -> matrix(m, inputs)).orElse(null),
                pair.theta(),
                pair.rho(),
                pair.tau(),
                pair.nu(),
                pair.rotation(),
                family.isPresent() ? null : trees(section.required("trees")));
        section.check(() -> joint.dependence(block.block().joining(independent), inputs));
        return block;
    }

    private static String[] keys(Optional<Family> family) {
        List<String> keys = new ArrayList<>(List.of(COPULA, "inputs|variables"));
        keys.addAll(family.map(Family::keys).orElse(List.of("trees")));
        if (family.filter(Family::elliptical).isPresent()) {
            keys.add("correlation|corr");
        }
        if (family.equals(Optional.of(Family.GAUSSIAN))) {
            keys.addAll(List.of("pearson", "spearman"));
        }
        return keys.toArray(String[]::new);
    }

    private List<String> inputs(Node node) {
        List<String> inputs = node.names(Limits.INPUTS);
        for (String name : inputs) {
            if (!independent.names().contains(name)) {
                throw node.error("unknown input '" + name + "'" + Wording.hint(name, independent.names()));
            }
        }
        if (inputs.size() < 2) {
            throw node.error("must name at least two inputs");
        }
        return inputs;
    }

    private static List<List<PairDefinition>> trees(Node node) {
        List<Node> trees = node.items();
        if (trees.stream().mapToInt(tree -> tree.oneOrMore().size()).sum() > Limits.PAIR_COPULAS) {
            throw node.error("may list at most " + Limits.PAIR_COPULAS + " pair copulas");
        }
        return trees.stream()
                .map(tree -> tree.oneOrMore().stream().map(PairDefinition::read).toList())
                .toList();
    }

    private List<List<Double>> matrix(Node node, List<String> inputs) {
        int size = inputs.size();
        if (node.isMapping()
                || (!node.isList() && Double.isNaN(Numbers.parse(node.text().replace(",", ""))))) {
            return CsvMatrix.read(TableFile.read(node, origin::file), inputs);
        }
        if (!node.isList() && size == 2) {
            return List.of(List.of(1.0, node.number()), List.of(node.number(), 1.0));
        }
        List<List<Double>> rows = new ArrayList<>();
        for (Node row : node.items()) {
            rows.add(row.items().stream().map(Node::number).toList());
            if (row.items().size() != size) {
                throw row.error("must have " + size + " numbers, one for each input, with decimal points; got "
                        + row.items().size());
            }
        }
        if (rows.size() != size) {
            throw node.error("must have " + size + " rows, one for each input; got " + rows.size());
        }
        return rows;
    }
}

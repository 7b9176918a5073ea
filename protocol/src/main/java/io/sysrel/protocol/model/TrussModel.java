package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.math.truss.Truss;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.format.OmittedIfEmpty;
import io.sysrel.protocol.input.Documents;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A pin-jointed truss.
 *
 * @param lists those of {@link #LISTS} that it gives after its two maxima, which are those that a formula reads
 */
public record TrussModel(
        TrussDefinition truss,
        @OmittedIfEmpty List<String> lists,
        @Nullable Double cost,
        @Nullable EarlierRuns data) implements ModelDefinition.BuiltIn {
    private static final String STRESS = "stress";
    private static final List<String> LISTS = List.of(STRESS, "displacement");

    static TrussModel read(ModelReader reader) {
        Section section = reader.section("file", "truss", "lists");
        section.preferOverridden("file", "truss");
        if (section.keys().containsAll(List.of("file", "truss"))) {
            throw section.required("file").error("cannot be given together with an inline truss");
        }
        Node document =
                section.optional("truss").orElseGet(() -> Documents.read(reader.origin.file(section.required("file"))));
        TrussDefinition truss = TrussReader.read(document, reader.constants);
        List<String> stored =
                section.optional("lists").map(node -> node.names(2)).orElse(List.of());
        List<String> given = LISTS.stream()
                .filter(list -> reader.lists.read(list) || stored.contains(list))
                .toList();
        return new TrussModel(truss, given, reader.cost(), null);
    }

    @Override
    public List<String> inputs() {
        return truss.inputs();
    }

    private int barCount() {
        return truss.bars().values().stream().mapToInt(List::size).sum();
    }

    @Override
    public List<String> outputNames() {
        List<String> names = new ArrayList<>(List.of("maxStress", "maxDisplacement"));
        for (String list : lists) {
            names.addAll(Signature.elements(
                    list, list.equals(STRESS) ? barCount() : truss.nodes().size()));
        }
        return names;
    }

    @Override
    public List<String> formulas() {
        return truss.formulas();
    }

    @Override
    public TrussModel taking(List<String> others) {
        return new TrussModel(truss.taking(others), lists, null, null);
    }

    @Override
    public UnaryOperator<double[]> compile(Scope scope) {
        Truss solver = truss.compile(scope);
        return values -> {
            Truss.Response response = solver.solve(values);
            DoubleStream elements = lists.stream()
                    .map(list -> list.equals(STRESS) ? response.stresses() : response.distances())
                    .flatMapToDouble(DoubleStream::of);
            return DoubleStream.concat(DoubleStream.of(response.maxStress(), response.maxDisplacement()), elements)
                    .toArray();
        };
    }

    @Override
    public List<Fact> facts() {
        String size = Wording.count(truss.nodes().size(), "node") + " and " + Wording.count(barCount(), "bar");
        return List.of(Fact.of("Truss", size + ", as problem.json gives them"));
    }
}

package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.FaultTree;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A fault tree on the emulators, with each leaf divided by its own spread so that units cannot steer a sampler. */
public final class SystemFunction {
    /** Some leaves' learned slots with those that feed them, and the event that the system fails by way of those leaves. */
    public record FailurePath(int[] learned, Subsystem event) {}

    private final Posterior posterior;
    private final FaultTree tree;
    private final List<Program> leaves;
    private final double[] scales;
    private final Subsystem whole;

    SystemFunction(Posterior posterior, FaultTree tree) {
        this.posterior = posterior;
        this.tree = tree;
        leaves = tree.leaves().stream().map(Program::of).toList();
        scales = Vectors.filled(leaves.size(), 1);
        whole = subsystem(tree.tree());
        Seed seed = posterior.analysis().seed("scales");
        Columns<Slots> sample = whole.medians(Columns.of(
                posterior.analysis().inputs().dimension(),
                Parallel.BLOCK,
                i -> seed.and(i).normals(Parallel.BLOCK)));
        for (int leaf : whole.leaves()) {
            double[] values = new double[sample.count()];
            leaves.get(leaf).evaluate(sample.values(), values.length, values);
            scales[leaf] = FaultTree.spread(values);
        }
    }

    private Subsystem subsystem(Expression gates) {
        return new Subsystem(posterior, Program.of(gates), leaves, scales);
    }

    /** Whether both are the same formula. */
    public boolean sameAs(SystemFunction other) {
        return tree.equals(other.tree);
    }

    public Subsystem whole() {
        return whole;
    }

    /** Subsystems whose union is the whole. */
    public List<Subsystem> cutSets() {
        return tree.cutSets().stream().map(this::subsystem).toList();
    }

    /** For each complete point, the index of the cut set with the least margin. */
    public int[] governingCutSets(Rows<Standard> points) {
        List<double[]> margins = cutSets().stream()
                .map(cutSet -> cutSet.margin().atComplete(points))
                .toList();
        return IntStream.range(0, points.size())
                .map(s -> Vectors.leastAt(margins.size(), c -> margins.get(c)[s]))
                .toArray();
    }

    /** The ways in which the system fails through its learned quantities. Leaves that only fail together share one. */
    public List<FailurePath> failurePaths() {
        Map<Expression, IntStream> learned = new LinkedHashMap<>();
        for (int leaf : whole.leaves()) {
            int[] slots = Arrays.stream(
                            posterior.quantities().withFeeding(leaves.get(leaf).slots()))
                    .filter(posterior.quantities()::isLearned)
                    .toArray();
            if (slots.length > 0) {
                learned.merge(tree.through(leaf), IntStream.of(slots), IntStream::concat);
            }
        }
        return learned.entrySet().stream()
                .map(path -> new FailurePath(path.getValue().distinct().toArray(), subsystem(path.getKey())))
                .toList();
    }

    /** The ways in which the system would fail if an output of a black box went on as at the medians, and did not jump. */
    public List<FailurePath> pathsWithoutJump(int box) {
        return IntStream.of(whole.leaves())
                .filter(leaf -> isGate(leaves.get(leaf).slots(), box) && holdsAtMedians(leaf))
                .mapToObj(leaf -> subsystem(tree.givenFailed(leaf)))
                .map(event -> new FailurePath(event.learned(), event))
                .toList();
    }

    private boolean isGate(int[] slots, int box) {
        Quantities quantities = posterior.quantities();
        return slots.length == 1
                && quantities.isLearned(slots[0])
                && quantities.get(slots[0]).role() == Quantity.Role.GATE
                && quantities.get(slots[0]).box() == box;
    }

    private boolean holdsAtMedians(int leaf) {
        Margin margin = subsystem(new Expression.Variable(leaf)).margin();
        return Margin.fails(margin.at(Rows.single(new double[margin.variables().length]))[0]);
    }

    /** Failure as predicted, which is on the surrogates' medians. */
    public Event failure() {
        return posterior.given(
                Event.of(whole.margin(), branches(Subsystem::margin)).with(whole.inScenarios(whole.margin())));
    }

    /** Failure as predicted or in a draw from the surrogates. Each sample's judgement says which. */
    public Event possibleFailure() {
        return posterior.given(new Event(
                whole.possibleMargin(),
                branches(Subsystem::possibleMargin),
                whole.inScenarios(whole.possibleMargin()),
                whole::judgements));
    }

    private List<Margin> branches(Function<Subsystem, Margin> margin) {
        List<Subsystem> cutSets = cutSets();
        return cutSets.size() > 1 ? cutSets.stream().map(margin).toList() : List.of();
    }
}

package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.scenario.InputMap;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.problem.system.FaultTree;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.problem.system.LimitState;
import io.sysrel.core.internal.problem.system.SlotValues;
import io.sysrel.core.internal.runs.design.Run;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Tries a system with lists at chosen points, with stand-ins for its models. */
final class Probes {
    /** A search only has to place a region, not to measure it. */
    private static final int SAMPLES_PER_LEVEL = 320;

    /** Each run is tried beside so many settings of the other inputs and calls: half ordinary, and half from failure. */
    private static final int SETTINGS_PER_RUN = 4;

    /** Stands in for the models, by medians or with a seed by a draw. */
    interface Models {
        IntFunction<double[]> outputs(Call call, Columns<Physical> arguments, @Nullable Seed errors);
    }

    private final Layout layout;
    private final Models models;
    private final InputMap inputs;
    private final Seed seed;
    private final ScreenedSystem.Logic logic;

    Probes(Layout layout, Models models, Seed seed) {
        this.layout = layout;
        this.models = models;
        this.seed = seed;
        inputs = layout.sampler()
                .inputsOf(layout.limitStates().stream().map(LimitState::margin).toList());
        FaultTree tree = FaultTree.of(layout.system());
        logic = new ScreenedSystem.Logic(tree, Vectors.filled(tree.leaves().size(), 1));
        ScreenedSystem bulk = system(columns(scatter(1, Parallel.BLOCK, seed.and("bulk"))), this::medians);
        SlotValues values = bulk.under(layout);
        Arrays.setAll(
                logic.scales(),
                leaf -> FaultTree.spread(logic.leaf(
                        leaf,
                        state -> values.of(layout.limitStates().get(state).margin()),
                        layout.limitStates().size(),
                        bulk.count())));
    }

    FaultTree tree() {
        return logic.tree();
    }

    /** Normal points about the origin, with this standard deviation. */
    Rows<Standard> scatter(double spread, int count, Seed stream) {
        return Rows.of(count, s -> Vectors.times(spread, stream.and(s).normals(inputs.variables().length)));
    }

    ScreenedSystem atMedians() {
        return system(columns(Rows.single(new double[inputs.variables().length])), this::medians);
    }

    /** Points that share a probability, with the models' errors drawn. */
    Probe at(Rows<Standard> points, Seed errors, double probability) {
        ScreenedSystem system = system(
                columns(points), (call, arguments) -> models.outputs(call, arguments, errors.and(call.firstSlot())));
        return new Probe(system, system.whole(), probability / points.size());
    }

    /** Follows some gates towards failure, with only some elements kept. */
    SubsetSimulation.Outcome search(Layout restricted, Expression gates, double floor, Seed stream) {
        Margin margin =
                Margin.of(inputs.variables(), u -> system(u, this::medians).margin(restricted, gates));
        return new SubsetSimulation(SAMPLES_PER_LEVEL, SubsetSimulation.USUAL_CHAIN_LENGTH, floor).run(margin, stream);
    }

    /** Points at each of which one call of a black box, in turn, has the inputs of one of its runs. */
    Probe besideRuns(int box, List<Run> runs, List<double[]> failedPoints) {
        List<Call> calls = layout.boxes().get(box).calls();
        int count = runs.size() * SETTINGS_PER_RUN;
        Rows<Standard> ordinary = scatter(1, count, seed.and("ordinary"));
        Rows<Standard> points = Rows.of(
                count,
                s -> s % 2 == 0
                        ? ordinary.get(s)
                        : failedPoints.get(seed.and(s).uniform().nextInt(failedPoints.size())));
        ScreenedSystem system = system(columns(points), (call, arguments) -> {
            IntPredicate itsTurn =
                    s -> calls.get((s + s / SETTINGS_PER_RUN) % calls.size()).firstSlot() == call.firstSlot();
            IntFunction<double[]> argument = i -> Vectors.of(
                    count,
                    s -> itsTurn.test(s)
                            ? runs.get(s / SETTINGS_PER_RUN).inputs()[i]
                            : arguments.get(i)[s]);
            return medians(call, Columns.of(call.arguments().size(), count, argument));
        });
        return new Probe(system, system.whole(), 0);
    }

    private IntFunction<double[]> medians(Call call, Columns<Physical> arguments) {
        return models.outputs(call, arguments, null);
    }

    private Columns<Standard> columns(Rows<Standard> points) {
        return points.columns(inputs.variables().length);
    }

    private ScreenedSystem system(Columns<Standard> own, SlotValues.Predictor predictor) {
        return new ScreenedSystem(
                layout,
                logic,
                inputs.slots(inputs.scoresOfOwn(own), layout.inputs().dimension()),
                predictor);
    }
}

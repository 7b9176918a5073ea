package io.sysrel.core.internal.runs.ledger;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.problem.system.LimitState;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * How a black box is evaluated. A model is run as it is, and so is a limit state that calls no model. For any other limit
 * state its calls are run, and their outputs go through its formula. Calls that others feed wait for those, in stages.
 */
public final class CallGraph {
    private final Supplier<SystemDefinition> definition;
    private final Settings.Learn learn;
    private @Nullable SystemDefinition system;

    /** The definition is asked for once, and only when it is needed. */
    public CallGraph(Supplier<SystemDefinition> definition, Settings.Learn learn) {
        this.definition = definition;
        this.learn = learn;
    }

    public synchronized SystemDefinition system() {
        if (system == null) {
            system = definition.get();
        }
        return system;
    }

    /**
     * How far a limit state has come.
     *
     * @param next the calls that can be made now
     */
    private record Progress(double[] slots, List<Call> next) {
        boolean defined() {
            return next.stream()
                    .flatMapToDouble(call -> DoubleStream.of(call.argumentsAt(slots)))
                    .allMatch(Double::isFinite);
        }
    }

    /** The model runs that a point needs next, given the outcomes of those so far, which have all completed. */
    List<ModelRun> runsFor(Point point, List<Run.Outcome> done) {
        if (callsOf(point).isEmpty()) {
            boolean namesake = learn == Settings.Learn.LIMIT_STATES
                    && system().models().stream().anyMatch(model -> model.name().equals(point.blackBox()));
            return List.of(ModelRun.pending(point.blackBox() + (namesake ? ModelRun.NAMESAKE : ""), point.inputs()));
        }
        Progress progress = progress(point, done);
        return progress.defined()
                ? progress.next().stream()
                        .map(call -> ModelRun.pending(
                                system().models().get(call.model()).name(), call.argumentsAt(progress.slots())))
                        .toList()
                : List.of();
    }

    /** A point's outcome, given those of its runs. It waits for all of them, so that their order is no matter. */
    Run.Outcome outcome(Point point, List<Run.Outcome> runs) {
        if (runs.stream().anyMatch(Run.Outcome::pending)) {
            return new Run.Outcome.Pending();
        }
        Optional<Run.Outcome> crash =
                runs.stream().filter(Run.Outcome::crashed).min(Comparator.comparing(Run.Outcome::lost));
        if (crash.isPresent() || callsOf(point).isEmpty()) {
            return crash.orElse(runs.get(0));
        }
        Progress progress = progress(point, runs);
        if (!progress.next().isEmpty()) {
            return progress.defined()
                    ? new Run.Outcome.Pending()
                    : new Run.Outcome.Crashed("an argument of one of its models has no finite value");
        }
        double margin = system().margin(limitState(point), progress.slots());
        return Double.isFinite(margin)
                ? new Run.Outcome.Completed(new double[] {margin})
                : new Run.Outcome.Crashed("its formula gives " + margin + " on the outputs of its models");
    }

    private Progress progress(Point point, List<Run.Outcome> done) {
        double[] slots = system().slotsAt(allInputs(point));
        List<Call> left = new ArrayList<>(callsOf(point));
        Iterator<Run.Outcome> outcomes = done.iterator();
        while (true) {
            List<Call> stage = left.stream()
                    .filter(call -> Collections.disjoint(system().callsBehind(call.arguments()), left))
                    .toList();
            if (!outcomes.hasNext()) {
                return new Progress(slots, stage);
            }
            for (Call call : stage) {
                double[] outputs = Objects.requireNonNull(outcomes.next().outputsOrNull());
                System.arraycopy(outputs, 0, slots, call.firstSlot(), outputs.length);
            }
            left.removeAll(stage);
        }
    }

    private List<Call> callsOf(Point point) {
        return learn == Settings.Learn.LIMIT_STATES && !system().calls().isEmpty()
                ? system().callsOf(limitState(point))
                : List.of();
    }

    private int limitState(Point point) {
        return system().limitStates().stream().map(LimitState::name).toList().indexOf(point.blackBox());
    }

    /** The point's values at their places among all of the problem's inputs. */
    private double[] allInputs(Point point) {
        double[] all = new double[system().inputs().size()];
        int[] named = system().inputsOf(limitState(point));
        for (int i = 0; i < named.length; i++) {
            all[named[i]] = point.inputs()[i];
        }
        return all;
    }
}

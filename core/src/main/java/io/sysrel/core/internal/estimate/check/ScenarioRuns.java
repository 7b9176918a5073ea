package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.scenario.Scenario;
import io.sysrel.core.internal.problem.scenario.Scenarios;
import io.sysrel.core.internal.problem.scenario.Stratum;
import io.sysrel.core.internal.problem.system.ArgumentSampler;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.problem.system.Passed;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.probability.Marginal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run at each value of a discrete input, in each component of a mixture, in their likelier combinations and in each
 * branch of an argument's formula, however rare, as long as failure there would matter. A model may do anything at one
 * value that it does not do at its neighbours. Any level fits one run, so each value and component gets a second, which
 * tests the slopes.
 */
final class ScenarioRuns {
    /** The range of so many samples is taken as that of an argument in a scenario. */
    private static final int SAMPLES = 64;

    /** One run is cheap, and the rare scenarios of several inputs add up. So they are listed down to this share of what may go unseen. */
    private static final double RAREST = 0.05;

    /** A second run tests the slopes if it lies this many standard deviations from the first. */
    private static final double APART = 1.5;

    private ScenarioRuns() {}

    static void apply(Subject subject) {
        BlackBox box = subject.box;
        double negligible = Math.max(
                RareEvent.FLOOR, RAREST * subject.unreached / box.calls().size());
        for (int turn : Reach.distinctCalls(box)) {
            Call call = box.calls().get(turn);
            ArgumentSampler sampler = subject.posterior.sampler(call);
            int[] inputs = sampler.inputsOf(call.arguments()).inputs();
            for (Scenario scenario : Scenarios.among(
                    subject.posterior.analysis().inputs(),
                    inputs,
                    sampler.branches(inputs, call.arguments()),
                    negligible)) {
                requireInside(subject, turn, scenario);
            }
            for (int input : box.varying()) {
                Marginal marginal = box.passed().get(turn).marginals().get(input);
                values(
                                marginal,
                                input,
                                sampler.plainInput(call.arguments().get(input)).isPresent())
                        .stream()
                        .filter(value -> value.probability() >= negligible)
                        .forEach(value -> requireValue(subject, turn, marginal, value));
            }
        }
    }

    /** The values of an argument that each need a run. Of a sampled one, many values only stand for a continuum. */
    private static List<Stratum> values(Marginal marginal, int input, boolean stated) {
        if (Stratum.fewValued(marginal)) {
            return Stratum.of(marginal, input, 0);
        }
        List<Stratum> listed = stated ? Stratum.listed(marginal, input) : List.of();
        return listed.size() > Stratum.MOST_VALUES_RUN ? List.of() : listed;
    }

    /** The other arguments are those of the latest enrichment, which lies where the answer is decided, or else medians. */
    private static double[] latest(Subject subject, int turn) {
        Optional<Run> enrichment = subject.design.completed().stream()
                .filter(run -> run.purpose() == Purpose.ENRICHMENT)
                .reduce((earlier, later) -> later);
        Passed passed = subject.box.passed().get(turn);
        return Vectors.of(
                passed.marginals().size(),
                i -> enrichment.isPresent() && passed.random(i).isPresent()
                        ? enrichment.get().inputs()[i]
                        : passed.marginals().get(i).fromStandard(0));
    }

    private static void requireInside(Subject subject, int turn, Scenario scenario) {
        Call call = subject.box.calls().get(turn);
        ArgumentSampler sampler = subject.posterior.sampler(call);
        int[] affected = sampler.affected(scenario, call);
        Columns<Physical> sample = sampler.sample(call, scenario, SAMPLES);
        List<DoubleSummaryStatistics> ranges = IntStream.of(affected)
                .mapToObj(i ->
                        DoubleStream.of(sample.get(i)).filter(Double::isFinite).summaryStatistics())
                .toList();
        Predicate<double[]> inside = run -> IntStream.range(0, affected.length)
                .allMatch(k -> ranges.get(k).getMin() <= run[affected[k]]
                        && run[affected[k]] <= ranges.get(k).getMax());
        Rows<Physical> options =
                Rows.of(SAMPLES, s -> Vectors.of(call.arguments().size(), i -> sample.get(i)[s]));
        if (planned(subject, turn).noneMatch(inside)) {
            double[] latest = latest(subject, turn);
            options.stream()
                    .map(option -> Vectors.of(
                            latest.length, i -> Arrays.binarySearch(affected, i) >= 0 ? option[i] : latest[i]))
                    .sorted(Comparator.comparingDouble(option -> subject.distance(option, latest)))
                    .filter(subject::runnable)
                    .findFirst()
                    .ifPresent(inputs -> ask(subject, inputs, scenario.probability()));
        }
        List<double[]> runs = planned(subject, turn).filter(inside).toList();
        if (scenario.conditions().size() == 1
                && !runs.isEmpty()
                && runs.stream().allMatch(run -> subject.distance(run, runs.get(0)) < APART)) {
            options.stream()
                    .filter(option -> subject.distance(option, runs.get(0)) >= APART && subject.runnable(option))
                    .max(Comparator.comparingDouble(option -> subject.distance(option, runs.get(0))))
                    .ifPresent(inputs -> ask(subject, inputs, scenario.probability()));
        }
    }

    /** An argument can have separate values that are no input's, as that of {@code floor(x)} has. */
    private static void requireValue(Subject subject, int turn, Marginal marginal, Stratum stratum) {
        double value = marginal.fromStandard(stratum.scoreAt(0));
        if (planned(subject, turn).noneMatch(run -> run[stratum.input()] == value)) {
            double[] inputs = latest(subject, turn);
            inputs[stratum.input()] = value;
            ask(subject, inputs, stratum.probability());
        }
    }

    private static Stream<double[]> planned(Subject subject, int turn) {
        return subject.planned().filter(Reach.sameCase(subject.box, turn));
    }

    private static void ask(Subject subject, double[] inputs, double probability) {
        subject.unknownSafe += subject.ask(inputs) ? probability : 0;
    }
}

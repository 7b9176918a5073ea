package io.sysrel.core.internal.estimate.diagnosis;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.SolverOutputs;
import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment.RepeatedValue;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.crash.CrashRegion;
import io.sysrel.core.internal.runs.design.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Values that a black box repeats exactly at unlike inputs. Each is a plateau, or what a solver gives when it gives up: 0,
 * -999, 1e30 or its previous answer. Both are told from chance by a response that is fitted to the other runs alone.
 *
 * @param masked the probability that is counted as safe around sentinels, though the other runs predict failure there
 */
public record Sentinels(List<RepeatedValue> values, double masked) {
    public static final Sentinels NONE = new Sentinels(List.of(), 0);

    /** A repeated value is no chance of rounding if the other runs miss it by so many standard deviations. */
    private static final double UNEXPLAINED = 6;

    /**
     * What the repeats of one output show.
     *
     * @param unexplained the runs whose repeated value the others do not predict
     * @param plateau whether that value caps the others, and is reached where they would pass it
     * @param others the response without any repeated value
     */
    private record Finding(TrainingSet unexplained, boolean plateau, Response others) {
        boolean sentinel() {
            return unexplained.size() > 0 && !plateau;
        }
    }

    public static Sentinels of(Posterior posterior, Seed seed) {
        List<RepeatedValue> values = new ArrayList<>();
        List<Emulator> without = new ArrayList<>();
        List<CrashRegion> regions = new ArrayList<>();
        for (Emulator emulator : posterior.emulators()) {
            BlackBox box = emulator.box();
            List<Finding> findings = Parallel.map(
                    box.outputs().length, k -> examine(box, emulator.responses().get(k)));
            for (int k = 0; k < findings.size(); k++) {
                double[] repeated = findings.get(k).unexplained().outputs();
                if (repeated.length > 0) {
                    values.add(new RepeatedValue(
                            Signature.label(
                                    box.name(), box.signature().outputs().get(box.outputs()[k])),
                            repeated[0],
                            (int) DoubleStream.of(repeated).distinct().count()));
                }
            }
            without.add(emulator.with(
                    emulator.box(),
                    IntStream.range(0, findings.size())
                            .mapToObj(k -> findings.get(k).sentinel()
                                    ? findings.get(k).others()
                                    : emulator.responses().get(k))
                            .toList()));
            Map<Boolean, List<Run>> gaveUp = emulator.design().completed().stream()
                    .collect(Collectors.partitioningBy(run -> findings.stream()
                            .anyMatch(finding ->
                                    finding.sentinel() && finding.unexplained().indexOf(run.inputs()) >= 0)));
            regions.add(
                    CrashRegion.of(box, gaveUp.getOrDefault(true, List.of()), gaveUp.getOrDefault(false, List.of())));
        }
        return new Sentinels(
                values,
                regions.stream().allMatch(CrashRegion::isEmpty)
                        ? 0
                        : masked(posterior, posterior.with(without), regions, seed));
    }

    private static Finding examine(BlackBox box, Response response) {
        TrainingSet all = response.training();
        double[] outputs = all.outputs();
        Map<Double, Boolean> repeats = DoubleStream.of(outputs)
                .distinct()
                .boxed()
                .collect(Collectors.toMap(Function.identity(), value -> unlike(box, all, value)));
        IntPredicate repeated = run -> repeats.getOrDefault(outputs[run], false);
        TrainingSet others = all.where(repeated.negate());
        // An output that says pass or fail, or counts something, leaves too few runs to fit a plane and test it.
        if (others.size() == all.size() || others.size() < box.dimension() + 2) {
            return new Finding(all.where(run -> false), false, response);
        }
        Response fitted =
                Response.of(others, new SolverOutputs().fit(others, null, null).shape(), 1);
        // A piece of a few stray runs has been fitted to anything, and explains nothing.
        List<List<Surrogate.Miss>> misses = fitted.pieces().stream()
                .filter(piece -> piece.training().size()
                        >= Math.min(
                                box.dimension() + 2,
                                others.size() / fitted.pieces().size()))
                .map(piece -> piece.misses(all.inputs(), outputs))
                .toList();
        TrainingSet unexplained = all.where(run -> repeated.test(run)
                && misses.stream()
                        .map(piece -> piece.get(run))
                        .allMatch(miss -> miss.standardised() > UNEXPLAINED
                                && miss.error() > 2 * all.rounding().stepAt(outputs[run])));
        double[] predicted =
                fitted.medians(unexplained.inputs().columns(all.inputs().get(0).length));
        boolean plateau = IntStream.range(0, predicted.length)
                .allMatch(run -> DoubleStream.of(others.outputs())
                        .allMatch(other -> (predicted[run] - unexplained.outputs()[run])
                                        * (other - unexplained.outputs()[run])
                                <= 0));
        return new Finding(unexplained, plateau, fitted);
    }

    /**
     * Whether the runs that gave a value have nothing in common that would explain it. Mirror images lie equally far from the
     * medians, and an output that one input decides is the same wherever that input is.
     */
    private static boolean unlike(BlackBox box, TrainingSet all, double value) {
        Rows<Physical> runs = all.where(run -> all.outputs()[run] == value).inputs();
        double[] distances =
                runs.stream().map(box::position).mapToDouble(Vectors::norm).toArray();
        return Vectors.range(distances) > Signature.FILE_ROUNDING
                && IntStream.of(box.varying())
                        .noneMatch(input -> IntStream.range(0, all.size())
                                .allMatch(run -> (all.inputs().get(run)[input] == runs.get(0)[input])
                                        == (all.outputs()[run] == value)));
    }

    private static double masked(Posterior given, Posterior without, List<CrashRegion> regions, Seed seed) {
        Event event = without.system().failure();
        EventProbability probability = RareEvent.roughly(event, Effort.THOROUGH, seed);
        WeightedSample failures = probability
                .sample()
                .completed(event.margin(), without.quantities().width(), seed.and("rest"));
        Rows<Standard> inputs = failures.points().map(given.quantities()::forMessage);
        double[] margins = given.system()
                .whole()
                .margin()
                .atComplete(inputs.map(u -> Arrays.copyOf(u, given.quantities().width())));
        IntPredicate nearSentinel = s -> IntStream.range(0, regions.size()).anyMatch(b -> {
            BlackBox box = given.emulators().get(b).box();
            double[] x = given.quantities().toPhysical(inputs.get(s));
            return box.calls().stream()
                    .anyMatch(call ->
                            regions.get(b).clearance(box.position(given.argumentsAt(call, x))) < CrashRegion.CLEAR);
        });
        double disputed = failures.where(s -> !Margin.fails(margins[s])).total();
        double near = failures.where(s -> !Margin.fails(margins[s]) && nearSentinel.test(s))
                .total();
        // Where the sentinels' region ends is only roughly known, so as much again may lie around it.
        return Math.min(disputed, 2 * near) * (1 + 2 * probability.cov());
    }
}

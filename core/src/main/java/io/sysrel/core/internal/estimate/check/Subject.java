package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.emulator.Crashes;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.estimate.posterior.Normaliser;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.crash.CrashRegion;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.design.Twins;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One black box under check, and what the checks have found so far. Runs are given in the user's units. */
final class Subject {
    final Posterior posterior;
    final Emulator emulator;
    final BlackBox box;

    /** The runs that the checks may count. */
    final Design design;

    /** The system's, as now estimated. */
    final double pf;

    /** The probability of a failure mode that need not be searched for; see {@link Goal#unseen}. */
    final double unseen;

    /** The probability before any observations of a half-space that may have that much given them. */
    final double unreached;

    /** Where it would most plausibly fail the system, the likeliest first. */
    final List<CriticalRegion> regions;

    final List<Point> wanted = new ArrayList<>();

    /** Probability that is counted as safe, and as failed, though nothing is known of it until the wanted runs are made. */
    double unknownSafe;

    double unknownFailed;

    /** The positions of all runs: answered, pending and wanted. */
    private final List<double[]> positions = new ArrayList<>();

    Subject(Posterior posterior, Emulator emulator, Design design, double pf, List<CriticalRegion> regions) {
        this.posterior = posterior;
        this.emulator = emulator;
        this.design = design;
        this.pf = pf;
        this.regions = regions;
        box = emulator.box();
        unseen = new Goal(posterior.analysis().settings()).unseen(pf);
        Normaliser evidence = posterior.normaliser();
        // Precise measurements are unlikely without making any half-space likelier. Only moving the inputs towards it
        // does.
        unreached = evidence.sample().size() == 0
                ? unseen
                : Math.max(
                        unseen * evidence.probability(),
                        ReliabilityIndex.probabilityBeyond(ReliabilityIndex.of(unseen)
                                + evidence.offset(posterior.analysis().endOfInputs())));
        design.runs().forEach(run -> positions.add(box.position(run.inputs())));
    }

    /** The pending runs for which no twin has answered. */
    List<Run> outstanding() {
        return emulator.outstanding().stream().filter(design.runs()::contains).toList();
    }

    /** Whether no run is wanted or awaited, whose answer might make another needless. */
    boolean idle() {
        return wanted.isEmpty() && outstanding().isEmpty();
    }

    /** The inputs of all runs: answered, pending and wanted. One that gave no answer has tested nothing. */
    Stream<double[]> planned() {
        Stream<Run> runs = design.runs().stream()
                .filter(run -> !run.outcome().crashed()
                        || (!run.outcome().lost() && !emulator.failing().isEmpty()));
        return Stream.concat(runs.map(Run::inputs), wanted.stream().map(Point::inputs));
    }

    /** In standard deviations. */
    double distance(double[] one, double[] other) {
        return Math.sqrt(Vectors.distanceSquared(box.position(one), box.position(other)));
    }

    /** The distance to the nearest run. */
    double gap(double[] inputs) {
        return Vectors.distanceToNearest(box.position(inputs), positions);
    }

    /** Whether the surrogates have had to predict a run that they had not seen. */
    boolean tested() {
        // Earlier runs may have come from another version of the model, which only a new run can show.
        return design.count(Purpose.EARLIER) < design.runs().size()
                && emulator.residuals().stream().allMatch(own -> own.length > 0);
    }

    /** For each output, whether it jumps between two points; and whether just one of them fails by crashing. */
    Stream<BiPredicate<double[], double[]>> edges() {
        Crashes failing = emulator.failing();
        // A gate may put a run that lies right at its edge on the wrong side.
        Predicate<double[]> crashes =
                x -> (gap(x) == 0 ? failing.nearest().clearance(box.position(x)) : failing.clearance(x)) < 0;
        return Stream.concat(
                emulator.responses().stream().map(response -> response::jumpsBetween),
                Stream.of((one, other) -> crashes.test(one) != crashes.test(other)));
    }

    /** Whether a run here would be new, and should complete. */
    boolean runnable(double[] inputs) {
        return isNew(inputs) && emulator.clear(inputs);
    }

    /** Where several checks have been run side by side, no further one would satisfy a rule that those did not. */
    private boolean isNew(double[] inputs) {
        Predicate<Run> beside = run -> run.purpose() == Purpose.CHECK && new Twins(box).same(run.inputs(), inputs);
        return DoubleStream.of(inputs).allMatch(Double::isFinite)
                && gap(inputs) > 0
                && design.runs().stream().filter(beside).count() < Replication.PAIRS;
    }

    /** Asks for a run if it is {@link #runnable}, and says whether it was. */
    boolean ask(double[] inputs) {
        return runnable(inputs) && want(inputs, Purpose.CHECK);
    }

    /** The same where a crash that means failure is as good an answer as any. */
    boolean probe(double[] inputs) {
        return isNew(inputs)
                && emulator.unknown().clearance(inputs) >= CrashRegion.CLEAR
                && want(inputs, Purpose.CHECK);
    }

    /** Asks for the option that is furthest from all runs, and so hardest to predict. */
    void askFurthest(Stream<double[]> options, Purpose purpose) {
        options.filter(this::runnable)
                .max(Comparator.comparingDouble(this::gap))
                .ifPresent(inputs -> want(inputs, purpose));
    }

    private boolean want(double[] inputs, Purpose purpose) {
        positions.add(box.position(inputs));
        return wanted.add(new Point(box.name(), inputs, purpose));
    }
}

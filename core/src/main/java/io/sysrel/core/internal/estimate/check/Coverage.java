package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.design.TwoLevelDesign;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs wherever a failure mode could hide that is likelier than the goal lets go unseen, and that has left no trace so far. */
final class Coverage {
    /** A gap narrower than this, in standard deviations, is taken as explored. */
    private static final double NARROW_GAP = 1.3;

    /** Random points among which the widest gap is looked for. */
    private static final int OPTIONS = 200;

    /** With more inputs than this, no affordable number of runs closes the gaps. */
    private static final int FEW_INPUTS = 4;

    /** A black box that has given only one value may be saying pass or fail. On a line, this many runs leave gaps of 0.3. */
    private static final int RUNS_IF_FLAT = 24;

    /** A run could have come about at a station if each of its arguments lies within this normal score there. */
    private static final double POSSIBLE_SCORE = 5;

    /** So near a ray, in standard deviations, an edge that is gently tilted or bent is still where it is on the ray. */
    private static final double ON_RAY = 0.25;

    private Coverage() {}

    static void apply(Subject subject) {
        HalfSpaceRuns.apply(subject);
        ScenarioRuns.apply(subject);
        // Those count in probabilities before any observations.
        subject.unknownSafe *= subject.unseen / subject.unreached;
        boolean exact = subject.emulator.pieces().stream().allMatch(Surrogate::exact);
        for (CriticalRegion region : subject.regions) {
            if (!region.mode()) {
                approach(subject, region);
            } else if (!exact) {
                halfway(subject, region);
            }
        }
        if (!subject.regions.isEmpty()) {
            CriticalRegion.withoutJump(subject.posterior, subject.regions.get(0).box(), subject.pf)
                    .forEach(mode -> averted(subject, mode));
        }
        // An asynchronous study closes its gaps early, since slots would idle if that were left to the end.
        if (!subject.regions.isEmpty()
                || subject.emulator.flat()
                || subject.posterior.analysis().settings().asynchronous()) {
            fillGaps(subject, subject.emulator.flat() ? RUNS_IF_FLAT : gapsToFill(subject, exact));
        }
    }

    /** A run towards the place where the black box comes closest to failing the system, in case its margin turns steep. */
    private static void approach(Subject subject, CriticalRegion region) {
        double distance = Math.min(region.front(), ReliabilityIndex.of(subject.unseen));
        if (subject.planned().noneMatch(region.between(distance - HalfSpaceRuns.OVERSHOOT, Double.POSITIVE_INFINITY, 1))
                && subject.ask(region.inputsAt(distance + HalfSpaceRuns.OVERSHOOT))) {
            subject.unknownSafe += region.beyondRuns(subject.design.completed(), distance);
        }
    }

    /**
     * A run in the middle half of the way to a mode. A response that fails, unloads and fails again further out looks like a gentle
     * curve to runs that all lie at the medians or far from them.
     */
    private static void halfway(Subject subject, CriticalRegion mode) {
        if (mode.front() > 2 * NARROW_GAP
                && subject.planned().noneMatch(mode.between(mode.front() / 4, mode.front() * 3 / 4, 1))) {
            subject.askFurthest(Stream.of(mode.inputsAt(mode.front() / 2)), Purpose.EXPLORATION);
        }
    }

    /**
     * A run where failure would begin, if a gate says that the response jumps to safety before that. A gate guesses at an edge
     * between runs, and the least delay would open a band of failure. Only a run on the ray shows that the jump comes in time.
     */
    private static void averted(Subject subject, CriticalRegion mode) {
        double[] medians = mode.inputsAt(0);
        Predicate<double[]> jumped = inputs -> subject.edges().anyMatch(edge -> edge.test(medians, inputs));
        double front = mode.front();
        double[] design = mode.inputsAt(front);
        Predicate<double[]> inTime = mode.within(front / 4, front + mode.leeway(front, subject.unseen), ON_RAY);
        if (jumped.test(design) && subject.planned().noneMatch(inTime.and(jumped)) && subject.ask(design)) {
            subject.unknownSafe += mode.sample().total();
        }
    }

    /** Runs in the widest gaps of the design, at points that are the same every time, so that gaps once closed stay closed. */
    private static void fillGaps(Subject subject, int runs) {
        BlackBox box = subject.box;
        boolean flat = subject.emulator.flat();
        Seed seed = subject.posterior.analysis().seed("gaps").and(box.name());
        double beta = ReliabilityIndex.of(Math.max(RareEvent.FLOOR, Math.min(0.5, subject.pf)));
        // Just beyond where failure lies. With none in sight, that is as far out as the first runs.
        double radius =
                Math.sqrt(Math.pow(flat ? Math.min(beta, TwoLevelDesign.LEVEL) : beta, 2) + box.dimension() + 2);
        int missing = runs - subject.design.count(Purpose.EXPLORATION);
        Rows<Physical> options = Rows.of(missing > 0 ? OPTIONS : 0, k -> {
            double evenly = radius * Math.pow((k + 0.5) / OPTIONS, 1.0 / box.dimension());
            return box.inputsAt(Vectors.times(evenly, Vectors.unit(seed.and(k).normals(box.dimension()))), k);
        });
        for (int run = 0; run < missing; run++) {
            subject.askFurthest(
                    options.stream().filter(option -> flat || subject.gap(option) > NARROW_GAP), Purpose.EXPLORATION);
        }
    }

    /** Two. A plane or a quadratic needs none, unless on a line, where any odd function passes as straight. */
    private static int gapsToFill(Subject subject, boolean exact) {
        int d = subject.box.dimension();
        // One at a time, since each may show the function to be exact. Validation makes the first such test.
        int next = subject.design.count(Purpose.EXPLORATION) + (subject.tested() ? 1 : 0);
        return d == 1 ? 2 : exact || d > FEW_INPUTS ? 0 : Math.min(2, next);
    }

    /** A run at the station of a varied constant. A model may do anything in a stretch of its range without one, as at a resonance. */
    static void station(Subject subject) {
        BlackBox box = subject.box;
        boolean onlyMarks = subject.posterior.analysis().domain().set().stream()
                .allMatch(constant -> constant.range().onlyMarks());
        double near = onlyMarks ? 0 : Reach.AT_STATION;
        Predicate<double[]> atStation = inputs -> Math.abs(box.offset(inputs)) <= near
                && box.passed().stream()
                        .anyMatch(call -> IntStream.of(box.varying())
                                .allMatch(i -> call.random(i)
                                        .map(own -> own.fromStandard(-POSSIBLE_SCORE) <= inputs[i]
                                                && inputs[i] <= own.fromStandard(POSSIBLE_SCORE))
                                        .orElse(true)));
        if (subject.planned().noneMatch(atStation)) {
            Stream<double[]> critical = subject.regions.stream()
                    .limit(1)
                    .flatMap(region -> Stream.of(
                            region.mode()
                                    ? region.behind()
                                    : region.inputsAt(Math.min(region.front(), TwoLevelDesign.LEVEL)),
                            region.inputsAt(Math.min(region.front(), TwoLevelDesign.LEVEL))));
            Stream.concat(critical, Stream.of(box.inputs(0, (marginal, k) -> marginal.fromStandard(0))))
                    .filter(atStation.and(subject::runnable))
                    .findFirst()
                    .ifPresent(subject::ask);
        }
    }
}

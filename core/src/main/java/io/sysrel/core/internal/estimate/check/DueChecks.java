package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Point;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * What the checks have found: the runs that they ask for, and what is unknown until those are made.
 *
 * @param unknownSafe probability that is counted as safe, but lies beyond the runs
 * @param unknownFailed probability that is counted as failed, but that no run has confirmed
 * @param awaited whether runs in flight must answer first
 */
public record DueChecks(List<Point> points, double unknownSafe, double unknownFailed, boolean awaited) {
    public static final DueChecks NONE = new DueChecks(List.of(), 0, 0, false);

    /** A half-space through the medians holds this much, which is about the most that a few safe runs rule out. */
    public static final double ANYTHING = 0.5;

    /**
     * The three checks of each black box.
     *
     * @param failing whether it is enough to show that Pf is too large. A hidden mode could only add to it, so what coverage
     *     would test is then left unknown.
     */
    public static DueChecks of(Posterior posterior, double pf, int iteration, boolean failing) {
        return of(posterior, pf, CriticalRegion.find(posterior, pf, iteration), subject -> {
            Coverage.apply(subject);
            if (failing) {
                subject.wanted.clear();
            }
            if (!failing || subject.regions.stream().anyMatch(CriticalRegion::mode)) {
                Validation.apply(subject);
                Replication.apply(subject, true);
            }
        });
    }

    /** The runs that confirm what explains the observations, or that look for an explanation. Until they are made, Pf is not known. */
    public static DueChecks ofEvidence(Posterior updated, int iteration) {
        double probability = updated.normaliser().probability();
        Posterior evidence = updated.evidence(null);
        DueChecks due = of(evidence, probability, CriticalRegion.find(evidence, probability, iteration), subject -> {
            if (probability == 0) {
                Coverage.apply(subject);
            }
            Validation.ofEvidence(subject);
        });
        return due.none() ? NONE : new DueChecks(due.points, ANYTHING, 1, due.awaited);
    }

    /** The part of them that is made as soon as Pf is roughly known, since what it finds would waste later runs. */
    public static DueChecks early(Posterior posterior, double pf) {
        return of(posterior, pf, List.of(), subject -> {
            Replication.apply(subject, false);
            Coverage.apply(subject);
        });
    }

    /** The run that a station of a varied constant lacks, if it does. Critical regions take time to find, and are found only then. */
    public static DueChecks atStation(Posterior posterior, DoubleSupplier pf, int iteration) {
        if (of(posterior, 0, List.of(), Coverage::station).none()) {
            return NONE;
        }
        double own = pf.getAsDouble();
        DueChecks due = of(posterior, own, CriticalRegion.find(posterior, own, iteration), Coverage::station);
        // Without that run the surrogates are not believed at all.
        return new DueChecks(due.points, ANYTHING, 1, due.awaited);
    }

    public boolean none() {
        return points.isEmpty() && !awaited;
    }

    /** No runs, with all that they would search left unknown. */
    public DueChecks waived() {
        return new DueChecks(List.of(), unknownSafe, 0, false);
    }

    static DueChecks of(Posterior posterior, double pf, List<CriticalRegion> regions, Consumer<Subject> checks) {
        List<DueChecks> each = Parallel.map(posterior.emulators().size(), b -> {
            Emulator emulator = posterior.emulators().get(b);
            List<CriticalRegion> own =
                    regions.stream().filter(region -> region.box() == b).toList();
            Function<Design, Subject> checked = design -> {
                Subject subject = new Subject(posterior, emulator, design, pf, own);
                checks.accept(subject);
                return subject;
            };
            return posterior.layout().affectsSystem(b) && emulator.box().dimension() > 0 ? of(emulator, checked) : NONE;
        });

        return new DueChecks(
                each.stream().flatMap(due -> due.points.stream()).toList(),
                each.stream().mapToDouble(DueChecks::unknownSafe).sum(),
                each.stream().mapToDouble(DueChecks::unknownFailed).sum(),
                each.stream().anyMatch(DueChecks::awaited));
    }

    /** A pending run is not asked for again, but has tested nothing until it or its twin answers. */
    private static DueChecks of(Emulator emulator, Function<Design, Subject> checked) {
        List<Run> outstanding = emulator.outstanding();
        Subject answered = checked.apply(emulator.evidence().without(outstanding));
        boolean satisfied = answered.wanted.isEmpty();
        return new DueChecks(
                outstanding.isEmpty() || satisfied ? answered.wanted : checked.apply(emulator.evidence()).wanted,
                answered.unknownSafe,
                answered.unknownFailed,
                outstanding.stream().anyMatch(run -> run.purpose().searches() || !satisfied));
    }
}

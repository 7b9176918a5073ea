package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.InitialDesign;
import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.system.BlackBox;
import java.util.function.ToDoubleBiFunction;

/** Runs in the widest gaps of a design. They guard against a mode that leaves no trace near the known ones. */
public record GapCheck(InitialDesign initial) implements Check {
    /** A gap narrower than this, in standard deviations, is taken as explored. */
    private static final double NARROW_GAP = 1.3;

    /** Random points among which the widest gap is looked for. */
    private static final int OPTIONS = 200;

    /** They lie on this many spheres, each this share further in. Nearer the centre, the trend is already known. */
    private static final int SPHERES = 4;

    private static final double SPHERE_STEP = 0.15;

    /** Runs owed by a black box of few inputs that is not predicted exactly, and so is no plane or quadratic. */
    private static final int RUNS_UNLESS_EXACT = 2;

    /** On a line the initial design is symmetric, so any odd function passes as straight until both middles are run. */
    private static final int RUNS_ON_A_LINE = 2;

    /** Up to this many inputs gaps can be closed, and a hard black box earns a run for every so many enrichments. */
    private static final int FEW_DIMENSIONS = 4;

    private static final int ENRICHMENTS_PER_EXTRA_RUN = 4;

    /** With more inputs they cannot, and enrichment has scattered runs already, so every so many spare one. */
    private static final int ENRICHMENTS_PER_SPARED_RUN = 8;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        int runs = subject.emulator().flat() ? 0 : runsOwed(subject);
        if (runs > 0) {
            coverage.explore(
                    options(subject, subject.beta(), (k, seed) -> 1 - SPHERE_STEP * (k % SPHERES)), runs, NARROW_GAP);
        }
    }

    private int runsOwed(Subject subject) {
        int d = subject.box().dimension();
        Design design = subject.design();
        int enrichments = design.count(Purpose.ENRICHMENT);
        int earned = d <= FEW_DIMENSIONS
                ? Math.min(enrichments / ENRICHMENTS_PER_EXTRA_RUN, scatters(subject) ? RUNS_UNLESS_EXACT : enrichments)
                : -enrichments / ENRICHMENTS_PER_SPARED_RUN;
        int inherited = Math.max(0, design.count(Purpose.EARLIER) - initial.size(subject.box()));
        return firstRuns(subject) + earned - inherited - design.count(Purpose.EXPLORATION);
    }

    /** Runs that average out noise or rounding are no sign of a hard function, and earn few more. */
    private static boolean scatters(Subject subject) {
        return subject.emulator().responses().stream()
                .flatMap(response -> response.pieces().stream())
                .anyMatch(Surrogate::scatters);
    }

    /** The runs that are owed however little enrichment there was. */
    private static int firstRuns(Subject subject) {
        int d = subject.box().dimension();
        if (d == 1) {
            return RUNS_ON_A_LINE;
        }
        if (d > FEW_DIMENSIONS || ValidationCheck.exact(subject)) {
            return 0;
        }
        // A surrogate's first test comes alone, since that may show it to be exact.
        return subject.emulator().fit().outputs().get(0).residuals().length == 0 ? 1 : RUNS_UNLESS_EXACT;
    }

    /**
     * Points in random directions. They are the same every time, so that gaps once closed stay closed.
     *
     * @param radius of each, from its number and seed, relative to just beyond where failure of this beta lies
     */
    static Rows<Physical> options(Subject subject, double beta, ToDoubleBiFunction<Integer, Seed> radius) {
        BlackBox box = subject.box();
        Seed seed = subject.analysis().seed("gaps").and(box.name());
        double outer = Math.sqrt(Math.pow(beta, 2) + box.dimension() + 2);
        return Rows.of(OPTIONS, k -> {
            double[] direction = seed.and(k).normals(box.dimension());
            double length = outer * radius.applyAsDouble(k, seed.and(k));
            return box.inputsAt(Vectors.times(length / Vectors.norm(direction), direction), k);
        });
    }
}

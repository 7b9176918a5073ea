package io.sysrel.core.internal.question;

import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds where a reliability index crosses a target along a line, whose places are scores as those of a constant's range are. */
public final class Crossings {
    /** Beta is sampled to about 0.01, and a station needs it no nearer to the target than this. */
    private static final double NEAR = 0.025;

    /** After so many steps of false position the search halves its bracket. One that is then still open, at 1e-9 of its width, holds a leap. */
    private static final int SECANT_STEPS = 5;

    private static final int MOST_STEPS = SECANT_STEPS + 30;

    /** The curve is followed from a station in steps that change beta by about this much at first, and then double. It is taken as straight over twice as much. */
    private static final double FIRST_RISE = 0.15;

    /** The index at one place. */
    public record Probe(double place, double beta) {}

    /**
     * A place near a crossing.
     *
     * @param before with {@code after}, the scanned places between which it lies
     * @param leap where beta jumps over the target, the place just on the other side of that; otherwise null
     */
    public record Crossing(
            double place,
            Probe before,
            Probe after,
            @Nullable Double leap) {
        public double slope() {
            return (after.beta() - before.beta()) / (after.place() - before.place());
        }
    }

    private final DoubleUnaryOperator beta;
    private final double target;
    private final double end;
    private final Map<Double, Double> known = new HashMap<>();

    /**
     * @param beta by place, and {@linkplain #index finite}
     * @param end how far the line reaches on each side of zero
     */
    public Crossings(DoubleUnaryOperator beta, double target, double end) {
        this.beta = beta;
        this.target = target;
        this.end = end;
    }

    /** The reliability index, kept within what a search can tell. */
    public static double index(double pf) {
        double furthest = ReliabilityIndex.of(RareEvent.FLOOR);
        return Math.max(-furthest, Math.min(furthest, ReliabilityIndex.of(pf)));
    }

    private Probe probe(double place) {
        return new Probe(place, known.computeIfAbsent(place, beta::applyAsDouble));
    }

    private boolean met(Probe probe) {
        return probe.beta() >= target;
    }

    /** One between each two of these ascending places that lie on opposite sides; at most so many, the nearest to a place first. */
    public List<Crossing> among(List<Double> places, double nearest, int most) {
        List<Probe> scan = places.stream().map(this::probe).toList();
        return IntStream.range(1, scan.size())
                .filter(k -> met(scan.get(k - 1)) != met(scan.get(k)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> Math.abs((places.get(k - 1) + places.get(k)) / 2 - nearest)))
                .limit(most)
                .map(k -> between(scan.get(k - 1), scan.get(k)))
                .toList();
    }

    /** The first between two of these ascending places; those after it are not looked at. */
    public Optional<Crossing> first(List<Double> places) {
        for (int k = 1; k < places.size(); k++) {
            Probe before = probe(places.get(k - 1));
            if (met(before) != met(probe(places.get(k)))) {
                return Optional.of(between(before, probe(places.get(k))));
            }
        }
        return Optional.empty();
    }

    private Crossing between(Probe before, Probe after) {
        Probe good = met(before) ? before : after;
        Probe bad = met(before) ? after : before;
        for (int step = 0; step < MOST_STEPS; step++) {
            Probe next =
                    probe(step < SECANT_STEPS ? interpolated(good, bad, target) : (good.place() + bad.place()) / 2);
            if (Math.abs(next.beta() - target) <= NEAR) {
                return new Crossing(next.place(), before, after, null);
            }
            good = met(next) ? next : good;
            bad = met(next) ? bad : next;
        }
        return new Crossing(good.place(), before, after, bad.place());
    }

    private double narrowed(Probe from, Probe to, double level) {
        Probe near = from;
        Probe far = to;
        for (int step = 0; step < MOST_STEPS && Math.abs(far.beta() - near.beta()) > 2 * FIRST_RISE; step++) {
            Probe middle = probe((near.place() + far.place()) / 2);
            boolean passed = (middle.beta() - level) * (from.beta() - level) <= 0;
            near = passed ? near : middle;
            far = passed ? middle : far;
        }
        return interpolated(near, far, level);
    }

    private static double interpolated(Probe one, Probe other, double level) {
        return one.place() + (other.place() - one.place()) * (level - one.beta()) / (other.beta() - one.beta());
    }

    /** The first place at which the curve reaches a level, going from a crossing the way that leads there; or else the line's end. */
    public double reaching(Crossing crossing, double betaThere, double level) {
        double direction = Math.signum((level - betaThere) * crossing.slope());
        Probe last = new Probe(crossing.place(), betaThere);
        for (double step = FIRST_RISE / Math.abs(crossing.slope());
                direction != 0 && direction * last.place() < end;
                step *= 2) {
            Probe next = probe(Math.max(-end, Math.min(end, crossing.place() + direction * step)));
            if ((next.beta() - level) * (betaThere - level) <= 0) {
                return narrowed(last, next, level);
            }
            last = next;
        }
        return last.place();
    }
}

package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Points on the boundary of failure, weighted so that how they move gives the derivative of Pf by anything that moves them.
 *
 * <p>Each failed sample lies in a failed stretch of its ray from the origin. When an end of that stretch at the radius r moves
 * by dr, the stretch gains or loses {@code f(r) dr}, for the chi density f (Bjerager 1988). This needs no density of the
 * inputs, and so holds for bounded ones and for constants. It holds at jumps too, whose new place is searched for.
 */
public final class BoundarySample {
    /** The steps by which the ends of a stretch are looked for. A safe gap that is thinner than these may be passed over. */
    private static final double[] STEPS = {0.02, 0.1, 0.25, 0.5, 0.85, 1.3, 2, 3, 4.5, 7, 12};

    /** The search ends where the logarithm of the density has fallen this far below that at the sample. */
    private static final double NEGLIGIBLE_LOG_DENSITY = 6;

    private static final int HALVINGS = 8;

    /** An end is smooth if, over this distance on each side, the margin is straight to this share of its rise. */
    private static final double SMOOTH_OVER = 0.03;

    private static final double STRAIGHT = 0.1;

    /** An end is followed this far, and is otherwise taken to have leapt. One that is not smooth is found to 3e-4. */
    private static final double FOLLOWED = 0.6;

    private static final int FOLLOWING_HALVINGS = 11;

    /** Stretches thinner than this, as in a rare value of a discrete input, seldom end on the boundary that matters. */
    private static final double THIN = 0.02;

    /** With more than this share of them thin, or of their ends leaping, there is no derivative to tell. */
    private static final double MOST_IRREGULAR = 0.05;

    /**
     * One end of a stretch.
     *
     * @param sample the one that it came from
     * @param weight the share of Pf that is gained for each unit that it moves outwards
     * @param slope of the margin along the ray; NaN where that is not smooth
     */
    private record End(int sample, Rays.Bracket place, double weight, double value, double slope) {}

    /** A derivative of the logarithm of Pf, and how far sampling and the step of the difference may have put it off. */
    public record Rate(double value, double error) {}

    /** How far outwards each end moves under a step forwards, and under one backwards. NaN stands for a leap. */
    public record Shifts(double[] forwards, double[] backwards) {}

    private final int dimension;
    private final double[] shares;
    private final List<End> ends = new ArrayList<>();
    private final double thinShare;

    /**
     * Each sample is paired with its mirror image about the axis, if that fails too. The density is the same there, so this
     * changes no expectation, and about a plane it cancels the noise of all the other directions.
     *
     * @param failures in the margin's variables
     * @param axis any direction, and best that of the mean of failure
     */
    public BoundarySample(Margin margin, WeightedSample failures, double[] axis) {
        dimension = margin.dimension();
        shares = Vectors.times(1 / failures.total(), failures.weights());
        int n = shares.length;
        Rows<Standard> mirrored = failures.points().map(point -> mirrored(point, axis));
        double[] atMirrored = margin.at(mirrored);
        int[] twins = IntStream.range(0, n).filter(s -> atMirrored[s] <= 0).toArray();
        Rows<Standard> points = Rows.of(Stream.concat(failures.points().stream(), mirrored.pick(twins).stream()));
        List<Optional<End>> inner = ends(margin, points, -1);
        List<Optional<End>> outer = ends(margin, points, 1);
        double thin = 0;
        for (int k = 0; k < points.size(); k++) {
            int sample = k < n ? k : twins[k - n];
            double share = shares[sample] / (atMirrored[sample] <= 0 ? 2 : 1);
            double from = inner.get(k).map(end -> end.place().middle()).orElse(0.0);
            double to = outer.get(k).map(end -> end.place().middle()).orElse(Double.POSITIVE_INFINITY);
            double mass = beyond(from) - beyond(to);
            thin += to - from < THIN ? share : 0;
            for (End end :
                    Stream.concat(inner.get(k).stream(), outer.get(k).stream()).toList()) {
                ends.add(new End(
                        sample, end.place(), mass > 0 ? share * end.weight() / mass : 0, end.value(), end.slope()));
            }
        }
        thinShare = thin;
    }

    private static double[] mirrored(double[] point, double[] axis) {
        double[] image = Vectors.times(-1, point);
        double squared = Vectors.dot(axis, axis);
        Vectors.add(image, squared > 0 ? 2 * Vectors.dot(point, axis) / squared : 0, axis, image.length);
        return image;
    }

    /** The end on one side of each point, weighted by the density there alone. */
    private List<Optional<End>> ends(Margin margin, Rows<Standard> points, int side) {
        List<Optional<Rays.Bracket>> wide = Rays.firstSafe(
                margin,
                points,
                Vectors.times(side, STEPS),
                (radius, own) -> logDensity(radius) > logDensity(own) - NEGLIGIBLE_LOG_DENSITY);
        List<Rays.Bracket> places =
                Rays.narrowed(margin, wide.stream().flatMap(Optional::stream).toList(), HALVINGS);
        double[] at = Rays.values(margin, places, Rays.Bracket::middle);
        double[] before = Rays.values(margin, places, place -> place.middle() - SMOOTH_OVER);
        double[] after = Rays.values(margin, places, place -> place.middle() + SMOOTH_OVER);
        Iterator<End> found = IntStream.range(0, at.length)
                .mapToObj(k -> {
                    double rise = after[k] - before[k];
                    boolean smooth = side * rise > 0
                            && Math.abs(after[k] + before[k] - 2 * at[k]) < STRAIGHT * Math.abs(rise)
                            && Math.abs(at[k]) < STRAIGHT * Math.abs(rise);
                    return new End(
                            k,
                            places.get(k),
                            side * Math.exp(logDensity(places.get(k).middle())),
                            at[k],
                            smooth ? rise / (2 * SMOOTH_OVER) : Double.NaN);
                })
                .iterator();
        List<Optional<End>> all = new ArrayList<>();
        wide.forEach(bracket -> all.add(bracket.isPresent() ? Optional.of(found.next()) : Optional.empty()));
        return all;
    }

    private double logDensity(double radius) {
        return (dimension - 1) * Math.log(radius)
                - radius * radius / 2
                - (dimension / 2.0 - 1) * Math.log(2)
                - LogGamma.value(dimension / 2.0);
    }

    private double beyond(double radius) {
        return Double.isInfinite(radius) ? 0 : RegularizedGamma.Q.value(dimension / 2.0, radius * radius / 2);
    }

    /** The ends, in the margin's variables. */
    public Rows<Standard> points() {
        return Rows.of(ends.stream()
                .map(end -> Vectors.times(end.place().middle(), end.place().direction())));
    }

    /** How the ends move when the margin becomes each of these, which have its variables. */
    public Shifts shifts(Margin forwards, Margin backwards) {
        return new Shifts(shifts(forwards), shifts(backwards));
    }

    private double[] shifts(Margin moved) {
        double[] values = Rays.values(moved, ends.stream().map(End::place).toList(), Rays.Bracket::middle);
        double[] shifts = Vectors.of(
                values.length,
                k -> (ends.get(k).value() - values[k]) / ends.get(k).slope());
        int[] rough = IntStream.range(0, shifts.length)
                .filter(k -> !(Math.abs(shifts[k]) < FOLLOWED))
                .toArray();
        List<Rays.Bracket> own =
                IntStream.of(rough).mapToObj(k -> ends.get(k).place()).toList();
        double[] inside = Rays.values(moved, own, Rays.Bracket::failed);
        double[] outside = Rays.values(moved, own, Rays.Bracket::safe);
        IntPredicate stays = t -> Margin.fails(inside[t]) && !Margin.fails(outside[t]);
        int[] gone = IntStream.range(0, rough.length).filter(stays.negate()).toArray();
        List<Rays.Bracket> found = Rays.narrowed(
                moved,
                IntStream.of(gone)
                        .mapToObj(t -> {
                            Rays.Bracket place = own.get(t);
                            double far = Math.copySign(FOLLOWED, place.safe() - place.failed());
                            return Margin.fails(inside[t])
                                    ? new Rays.Bracket(place.direction(), place.safe(), place.safe() + far)
                                    : new Rays.Bracket(place.direction(), place.failed() - far, place.failed());
                        })
                        .toList(),
                FOLLOWING_HALVINGS);
        IntStream.of(rough).forEach(k -> shifts[k] = 0);
        for (int g = 0; g < gone.length; g++) {
            double shift = found.get(g).middle() - own.get(gone[g]).middle();
            shifts[rough[gone[g]]] = Math.abs(shift) < FOLLOWED - THIN ? shift : Double.NaN;
        }
        return shifts;
    }

    /** Whether every end is smooth, so that however small a move is, it is measured well. */
    public boolean smooth() {
        return ends.stream().noneMatch(end -> Double.isNaN(end.slope()));
    }

    /** How far the ends move on average, weighted by that distance, so that those which stay do not count. A leap is the furthest that is followed. */
    public double typicalShift(Shifts shifts) {
        IntToDoubleFunction shift = k -> Math.max(size(shifts.forwards()[k]), size(shifts.backwards()[k]));
        double mean = mean(shift);
        return mean > 0 ? mean(k -> Math.pow(shift.applyAsDouble(k), 2)) / mean : 0;
    }

    private static double size(double shift) {
        return Double.isNaN(shift) ? FOLLOWED : Math.abs(shift);
    }

    private double mean(IntToDoubleFunction ofEnd) {
        double[] weights = Vectors.of(ends.size(), k -> Math.abs(ends.get(k).weight()));
        return Vectors.dot(weights, Vectors.of(weights.length, ofEnd)) / Vectors.sum(weights);
    }

    /**
     * The derivative by a parameter; empty where Pf has none that can be told.
     *
     * @param steps for each end, how many of the steps that gave the shifts one unit of the parameter is worth
     */
    public Optional<Rate> rate(Shifts shifts, IntToDoubleFunction steps) {
        double[] forwards =
                Vectors.of(ends.size(), k -> ends.get(k).weight() * shifts.forwards()[k] * steps.applyAsDouble(k));
        double[] backwards =
                Vectors.of(ends.size(), k -> -ends.get(k).weight() * shifts.backwards()[k] * steps.applyAsDouble(k));
        IntPredicate leaps = k -> !Double.isFinite(forwards[k] + backwards[k]);
        double irregular = thinShare + mean(k -> leaps.test(k) ? 1 : 0);
        if (!(irregular <= MOST_IRREGULAR)) {
            return Optional.empty();
        }
        double[] bySample = new double[shares.length];
        double asymmetry = 0;
        double unresolved = 0;
        for (int k : IntStream.range(0, ends.size()).filter(leaps.negate()).toArray()) {
            bySample[ends.get(k).sample()] += (forwards[k] + backwards[k]) / 2;
            asymmetry += (forwards[k] - backwards[k]) / 2;
            unresolved += Double.isNaN(ends.get(k).slope())
                    ? Math.abs(ends.get(k).weight() * steps.applyAsDouble(k))
                            * Math.scalb(FOLLOWED, -FOLLOWING_HALVINGS)
                    : 0;
        }
        double value = Vectors.sum(bySample);
        double standardError = Math.sqrt(Vectors.distanceSquared(bySample, Vectors.times(value, shares)));
        return Optional.of(
                new Rate(value, 2 * standardError + Math.abs(asymmetry) + unresolved + irregular * Math.abs(value)));
    }
}

package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Logs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Integrates a density of a few coordinates by the trapezoidal rule, one coordinate inside the other. Each line of nodes
 * finds its own centre and spacing, so the lattice follows a posterior that is bent, skewed or cut off. It reaches far
 * into the tails, since the unlikely parameters are those that make a rare failure likely.
 */
final class Lattice {
    /** A line ends where its logarithm has fallen by this much, which is to 1e-13. */
    private static final double DEPTH = 30;

    /** The bulk of a line is within this of its greatest logarithm: three standard deviations of a normal density. */
    private static final double BULK = 4.5;

    /** A line has at most this many times the nodes of its bulk. */
    private static final int LONGEST = 25;

    private static final int MOST_ATTEMPTS = 30;

    /** A point, and the logarithm of its share of the integral. */
    record Node(double[] point, double logWeight) {}

    /** All nodes at one value of a coordinate. */
    private record Slice(double place, double logMass, List<Node> nodes) {}

    private final ToDoubleFunction<double[]> logDensity;
    private final double[] limits;
    private final int inBulk;

    /** Each line starts from where the last one of its coordinate ended up. */
    private final double[] centres;

    private final double[] steps;

    private Lattice(ToDoubleFunction<double[]> logDensity, double[] limits, double step, int inBulk) {
        this.logDensity = logDensity;
        this.inBulk = inBulk;
        this.limits = limits;
        centres = new double[limits.length];
        steps = Vectors.filled(limits.length, step);
    }

    /**
     * Nodes whose weights add up to one; none if no point with a density was found.
     *
     * @param limits each coordinate lies within so much of zero
     * @param step a guess of the spacing
     * @param inBulk a line is spaced for so many nodes in its bulk, and kept if it has from three quarters to twice as many
     */
    static List<Node> of(ToDoubleFunction<double[]> logDensity, double[] limits, double step, int inBulk) {
        Slice whole = new Lattice(logDensity, limits, step, inBulk).slice(new double[0]);
        return whole.nodes().stream()
                .map(node -> new Node(node.point(), node.logWeight() - whole.logMass()))
                .filter(node -> node.logWeight() > -DEPTH)
                .toList();
    }

    private Slice slice(double[] outer) {
        int level = outer.length;
        double place = level == 0 ? 0 : outer[level - 1];
        if (level == limits.length) {
            double log = logDensity.applyAsDouble(outer);
            return new Slice(place, log, Double.isFinite(log) ? List.of(new Node(outer, log)) : List.of());
        }
        double centre = centres[level];
        double step = steps[level];
        for (int attempt = 1; ; attempt++) {
            List<Slice> line = line(outer, centre, step);
            Slice best = line.stream()
                    .max(Comparator.comparingDouble(Slice::logMass))
                    .orElseThrow();
            if (best.nodes().isEmpty()) {
                return new Slice(place, Double.NEGATIVE_INFINITY, List.of());
            }
            int bulk = (int) line.stream()
                    .filter(one -> one.logMass() > best.logMass() - BULK)
                    .count();
            centre = best.place();
            boolean whole = line.size() < LONGEST * inBulk;
            if ((whole && 4 * bulk >= 3 * inBulk && bulk <= 2 * inBulk) || attempt == MOST_ATTEMPTS) {
                centres[level] = centre;
                steps[level] = step;
                return summed(place, line, Math.log(step));
            }
            if (!whole && bulk <= 2 * inBulk && attempt > MOST_ATTEMPTS / 3) {
                // A narrow peak on a long tail: the tail's end matters less than the peak.
                return summed(place, line, Math.log(step));
            }
            step *= whole ? (double) bulk / inBulk : 2;
        }
    }

    private static Slice summed(double place, List<Slice> line, double logStep) {
        return new Slice(
                place,
                line.stream().mapToDouble(Slice::logMass).reduce(Double.NEGATIVE_INFINITY, Logs::add) + logStep,
                line.stream()
                        .flatMap(slice -> slice.nodes().stream())
                        .map(node -> new Node(node.point(), node.logWeight() + logStep))
                        .toList());
    }

    /** Walks out to both sides. Until it has met any density, its strides double. */
    private List<Slice> line(double[] outer, double centre, double step) {
        Slice start = at(outer, centre);
        for (double reach = step; start.nodes().isEmpty() && reach < 2 * limits[outer.length]; reach *= 2) {
            start = at(outer, centre + reach);
            start = start.nodes().isEmpty() ? at(outer, centre - reach) : start;
        }
        List<Slice> line = new ArrayList<>(List.of(start));
        double[] innerCentres = centres.clone();
        double[] innerSteps = steps.clone();
        double best = start.logMass();
        for (int side = -1; side <= 1; side += 2) {
            Slice last = start;
            for (int k = 1; last.logMass() > best - DEPTH && line.size() < LONGEST * inBulk; k++) {
                last = at(outer, start.place() + side * k * step);
                line.add(last);
                best = Math.max(best, last.logMass());
            }
            System.arraycopy(innerCentres, 0, centres, 0, centres.length);
            System.arraycopy(innerSteps, 0, steps, 0, steps.length);
        }
        return line;
    }

    private Slice at(double[] outer, double place) {
        if (Math.abs(place) >= limits[outer.length]) {
            return new Slice(place, Double.NEGATIVE_INFINITY, List.of());
        }
        double[] point = Arrays.copyOf(outer, outer.length + 1);
        point[outer.length] = place;
        return slice(point);
    }
}

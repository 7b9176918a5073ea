package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A defensive importance density (Hesterberg 1995): a Gaussian per lump of the failure domain, with safety nets. */
final class Mixture {

    /** The share of the standard normal density itself, which bounds every weight; more where failure is common. */
    private static final double NOMINAL = 0.02;
    /** The share of a wide density about the origin, which keeps an eye on the regions that no lump covers. */
    private static final double WIDE = 0.03;
    /** The part of a lump's share that goes to its heavy-tailed twin. */
    private static final double DEFENSIVE = 0.35;
    /** The part of the lumps' share that goes by the root of their probability, so that small ones are not starved. */
    private static final double FAIR = 0.25;
    /** A lump with less of the probability than this cannot matter. */
    private static final double NEGLIGIBLE = 1e-5;

    private static final int MOST_LUMPS = 200;

    /** @param information how many independent samples the density was fitted to */
    record Lump(Gaussian density, double probability, double information) {}

    private final int dimension;
    private final List<Lump> lumps;
    /** Each lump's density and its twin, then the wide and the nominal one. */
    private final List<Gaussian> densities = new ArrayList<>();

    private final double[] shares;

    Mixture(int dimension, List<Lump> found) {
        this.dimension = dimension;
        double total = found.stream().mapToDouble(Lump::probability).sum();
        lumps = found.stream()
                .filter(lump -> lump.probability() > NEGLIGIBLE * total)
                .sorted((a, b) -> Double.compare(b.probability(), a.probability()))
                .limit(MOST_LUMPS)
                .toList();
        double roots = lumps.stream()
                .mapToDouble(lump -> Math.sqrt(lump.probability()))
                .sum();
        double nominal = Math.max(NOMINAL, Math.min(0.9, total));
        shares = new double[2 * lumps.size() + 2];
        for (Lump lump : lumps) {
            double share = (1 - nominal - WIDE)
                    * ((1 - FAIR) * lump.probability() / total + FAIR * Math.sqrt(lump.probability()) / roots);
            add(lump.density(), (1 - DEFENSIVE) * share);
            add(lump.density().defensive(), DEFENSIVE * share);
        }
        // A sample of failure lies about sqrt(dimension - 2 log Pf) from the origin.
        double variance = 1 - 2 * Math.log(Math.min(1, total)) / Math.max(1, dimension);
        add(new Gaussian(IntStream.range(0, dimension).toArray(), new double[dimension], variance, List.of()), WIDE);
        add(new Gaussian(new int[0], new double[0], 1, List.of()), 1 - Vectors.sum(shares));
    }

    private void add(Gaussian density, double share) {
        shares[densities.size()] = share;
        densities.add(density);
    }

    static List<Lump> lumps(Weighted samples, double independence, int[] positions) {
        return Cluster.of(samples, independence).stream()
                .map(cluster -> new Lump(
                        Gaussian.fit(cluster, positions), cluster.samples().total(), cluster.information()))
                .toList();
    }

    List<Lump> lumps() {
        return lumps;
    }

    /** Draws one block and keeps the failed samples, each weighted by the standard normal density over this one. */
    Weighted sample(Margin margin, Seed seed) {
        UniformRandomProvider uniform = seed.uniform();
        double[][] points = new double[Parallel.BLOCK][];
        for (int s = 0; s < points.length; s++) {
            points[s] = seed.and(s).normals(dimension);
            densities.get(draw(shares, uniform.nextDouble())).shape(points[s]);
        }
        double[] values = margin.at(points);
        Weighted failed = new Weighted(points, new double[values.length], values).where(s -> Margin.fails(values[s]));
        return new Weighted(failed.points(), weights(failed.points(), shares.length), failed.values());
    }

    /** The standard normal density over that of the lumps alone. */
    double[] weightsUnderLumps(double[][] points) {
        return weights(points, 2 * lumps.size());
    }

    private double[] weights(double[][] points, int used) {
        double[] sum = new double[points.length];
        Vectors.combine(sum, Vectors.filled(used, 1), parts(points), 0, used, sum.length);
        return Vectors.of(sum.length, s -> 1 / sum[s]);
    }

    private double[][] parts(double[][] points) {
        double[][] columns = Vectors.columns(points, dimension);
        double[][] parts = new double[shares.length][];
        for (int k = 0; k < parts.length; k++) {
            parts[k] = densities.get(k).logRatio(columns, points.length);
            for (int s = 0; s < points.length; s++) {
                // The nominal part is at least 0.02, beside which these are lost in rounding.
                parts[k][s] = parts[k][s] < -40 ? 0 : shares[k] * Math.exp(Math.min(700, parts[k][s]));
            }
        }
        return parts;
    }

    private static int draw(double[] odds, double uniform) {
        double rest = uniform * Vectors.sum(odds);
        for (int k = 0; k < odds.length - 1; k++) {
            rest -= odds[k];
            if (rest < 0) {
                return k;
            }
        }
        return odds.length - 1;
    }

    /** One step of stochastic expectation-maximisation on failed samples of this mixture. */
    Mixture adapt(Weighted failed, Seed seed) {
        int[] owners = new int[failed.size()];
        Parallel.blocks(owners.length, (from, to) -> {
            double[][] parts = parts(Arrays.copyOfRange(failed.points(), from, to));
            UniformRandomProvider uniform = seed.and(from).uniform();
            for (int s = from; s < to; s++) {
                int column = s - from;
                owners[s] = draw(
                        Vectors.of(lumps.size(), k -> parts[2 * k][column] + parts[2 * k + 1][column]),
                        uniform.nextDouble());
            }
        });
        List<List<Lump>> refitted = Parallel.map(lumps.size(), k -> {
            Lump lump = lumps.get(k);
            Weighted own = failed.where(s -> owners[s] == k);
            int[] positions = lump.density().positions();
            if (own.effectiveSize() > Math.max(30, lump.information() / 2)) {
                return lumps(own.project(positions), 1, positions);
            }
            // A lump that this round hardly hit fades rather than vanishes.
            return List.of(
                    new Lump(lump.density(), Math.max(own.total(), lump.probability() / 10), lump.information()));
        });
        return new Mixture(dimension, refitted.stream().flatMap(List::stream).toList());
    }
}

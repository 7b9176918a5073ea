package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * An importance density (Hesterberg 1995): a Gaussian for each cluster of the failure domain, mixed with wider ones that
 * bound the weights where the clusters are wrong.
 */
final class DefensiveMixture {
    /** The least share of the standard normal density itself, so that no weight exceeds 50. */
    private static final double NOMINAL = 0.02;

    /** That share grows with Pf, since plain sampling is best where failure is common, but leaves the rest some room. */
    private static final double MOST_NOMINAL = 0.9;

    /** The share of a wide density about the origin, which samples the regions that no cluster covers. */
    private static final double WIDE = 0.03;

    /** The part of a component's share that goes to its heavy-tailed twin. */
    private static final double DEFENSIVE = 0.35;

    /** The part of the components' share that goes by the root of their probability, so that small ones get samples. */
    private static final double BY_ROOT = 0.25;

    /** A component with less of the probability than this cannot matter. */
    private static final double NEGLIGIBLE = 1e-5;

    /** Each component slows every sample. */
    private static final int MOST_COMPONENTS = 200;

    /** A component is refitted only to at least this many effective points; fewer give a worse fit than it has. */
    private static final int FEWEST_TO_REFIT = 30;

    /** One that a round hardly hit may have been unlucky, so its probability falls by this ratio at most. */
    private static final double FADING = 10;

    /** Log-ratios below the first are lost in rounding beside the nominal share; above the second they overflow. */
    private static final double LOWEST_LOG_RATIO = -40;

    private static final double HIGHEST_LOG_RATIO = 700;

    /**
     * One Gaussian.
     *
     * @param effectiveSize how many independent points the density was fitted to
     * @param sliced whether those lie in a {@link Event.Slice}
     */
    record Component(Gaussian density, double probability, double effectiveSize, boolean sliced) {
        Component sliced(boolean inSlice) {
            return new Component(density, probability, effectiveSize, inSlice);
        }

        /** One for each cluster of a sample, whose variables lie at these positions of the event's. */
        static List<Component> fit(WeightedSample sample, double independentShare, int[] positions) {
            return Cluster.of(sample, independentShare).stream()
                    .map(cluster -> new Component(
                            Gaussian.fit(cluster, positions), cluster.sample().total(), cluster.effectiveSize(), false))
                    .toList();
        }
    }

    private final int dimension;
    private final boolean narrow;
    private final List<Component> components;

    /** Each component's density and its twin, then the wide and the nominal one. */
    private final List<Gaussian> densities = new ArrayList<>();

    private final double[] shares;

    /** @param narrow see {@link Event#narrow} */
    DefensiveMixture(int dimension, List<Component> found, boolean narrow) {
        this.dimension = dimension;
        this.narrow = narrow;
        double total = found.stream().mapToDouble(Component::probability).sum();
        components = found.stream()
                .filter(component -> component.probability() > NEGLIGIBLE * total)
                .sorted((a, b) -> Double.compare(b.probability(), a.probability()))
                .limit(MOST_COMPONENTS)
                .toList();
        double roots = components.stream()
                .mapToDouble(component -> Math.sqrt(component.probability()))
                .sum();
        double nominal = Math.max(NOMINAL, Math.min(MOST_NOMINAL, total));
        shares = new double[2 * components.size() + 2];
        for (Component component : components) {
            double probability = component.probability();
            double share = (1 - nominal - WIDE)
                    * ((1 - BY_ROOT) * probability / total + BY_ROOT * Math.sqrt(probability) / roots);
            add(component.density(), (1 - DEFENSIVE) * share);
            add(
                    narrow
                            ? (curved()
                                    ? component.density().lengthened()
                                    : component.density().widened())
                            : component.density().defensive(component.sliced()),
                    DEFENSIVE * share);
        }
        // A sample of failure lies about sqrt(dimension - 2 log Pf) from the origin.
        double variance = 1 - 2 * Math.log(Math.min(1, total)) / Math.max(1, dimension);
        add(new Gaussian(IntStream.range(0, dimension).toArray(), new double[dimension], variance, List.of()), WIDE);
        add(new Gaussian(new int[0], new double[0], 1, List.of()), 1 - Vectors.sum(shares));
    }

    /** Whether a narrow event has taken more parts than two modes would. */
    boolean curved() {
        return narrow && components.size() > 2;
    }

    private void add(Gaussian density, double share) {
        shares[densities.size()] = share;
        densities.add(density);
    }

    /** Draws one block and keeps the points in the event, each weighted by the standard normal density over this one. */
    WeightedSample sample(Event event, Seed seed) {
        UniformRandomProvider uniform = seed.uniform();
        Rows<Standard> points = Rows.of(Parallel.BLOCK, s -> {
            double[] point = seed.and(s).normals(dimension);
            densities.get(choose(shares, uniform.nextDouble())).transform(point);
            return point;
        });
        WeightedSample hits = new WeightedSample(points, new double[points.size()], event.judgementsAt(points))
                .judged(judgement -> judgement != Judgement.SAFE);
        return new WeightedSample(hits.points(), weights(hits.points(), shares.length), hits.judgements());
    }

    /** The weights that points would have without the wide and nominal densities: large where no component reaches. */
    double[] weightsUnderComponents(Rows<Standard> points) {
        return weights(points, 2 * components.size());
    }

    private double[] weights(Rows<Standard> points, int densitiesUsed) {
        double[] sum = new double[points.size()];
        Vectors.combine(sum, Vectors.filled(densitiesUsed, 1), ratios(points), 0, densitiesUsed, sum.length);
        return Vectors.of(sum.length, s -> 1 / sum[s]);
    }

    /** For each density, its share times its ratio to the standard normal one at each point. */
    private double[][] ratios(Rows<Standard> points) {
        Columns<Standard> columns = points.columns(dimension);
        double[][] ratios = new double[shares.length][];
        for (int k = 0; k < ratios.length; k++) {
            ratios[k] = densities.get(k).logRatio(columns);
            for (int s = 0; s < points.size(); s++) {
                ratios[k][s] = ratios[k][s] < LOWEST_LOG_RATIO
                        ? 0
                        : shares[k] * Math.exp(Math.min(HIGHEST_LOG_RATIO, ratios[k][s]));
            }
        }
        return ratios;
    }

    private static int choose(double[] odds, double uniform) {
        double rest = uniform * Vectors.sum(odds);
        for (int k = 0; k < odds.length - 1; k++) {
            rest -= odds[k];
            if (rest < 0) {
                return k;
            }
        }
        return odds.length - 1;
    }

    /** One step of stochastic expectation-maximisation (Celeux and Diebolt 1985) on a sample from this mixture. */
    DefensiveMixture adapt(WeightedSample hits, Seed seed) {
        int[] owners = new int[hits.size()];
        Parallel.blocks(owners.length, (from, to) -> {
            double[][] ratios = ratios(hits.points().range(from, to));
            UniformRandomProvider uniform = seed.and(from).uniform();
            for (int s = from; s < to; s++) {
                int column = s - from;
                double[] odds = Vectors.of(components.size(), k -> ratios[2 * k][column] + ratios[2 * k + 1][column]);
                int owner = choose(odds, uniform.nextDouble());
                // One stray point would widen a thin component until it missed its slice.
                owners[s] = odds[owner] == 0 && (narrow || components.get(owner).sliced()) ? -1 : owner;
            }
        });
        List<List<Component>> refitted = Parallel.map(components.size(), k -> {
            WeightedSample own = hits.where(s -> owners[s] == k);
            return narrow ? refitNarrow(components.get(k), own) : refit(components.get(k), own);
        });
        return new DefensiveMixture(
                dimension, refitted.stream().flatMap(List::stream).toList(), narrow);
    }

    /** The largest weights are clipped, or a poor density would be refitted to a few points (Koblents and Miguez 2015). */
    private List<Component> refitNarrow(Component component, WeightedSample own) {
        int[] positions = component.density().positions();
        int fewest = FEWEST_TO_REFIT + 2 * positions.length;
        if (own.size() < fewest) {
            return refit(component, own);
        }
        WeightedSample clipped = own.project(positions).clipped((int) Math.max(fewest / 2.0, Math.sqrt(own.size())));
        return Slivers.of(clipped, 2 * components.size() <= MOST_COMPONENTS ? 1 : 0).stream()
                .flatMap(part -> Component.fit(part, 1, positions).stream())
                .toList();
    }

    private static List<Component> refit(Component component, WeightedSample own) {
        int[] positions = component.density().positions();
        if (own.effectiveSize() > Math.max(FEWEST_TO_REFIT, component.effectiveSize() / 2)) {
            return Component.fit(own.project(positions), 1, positions).stream()
                    .map(part -> part.sliced(component.sliced()))
                    .toList();
        }
        double probability = Math.max(own.total(), component.probability() / FADING);
        return List.of(new Component(component.density(), probability, component.effectiveSize(), component.sliced()));
    }
}

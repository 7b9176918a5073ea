package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.RareEvent;
import io.sysrel.core.internal.sampling.SubsetSimulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The paper's step 3, subset simulation on the surrogates, and a first, rough pass of steps 5 and 6 over its samples. */
final class PaperSampling {

    /** The paper's settings: 50,000 samples a level and a conditional probability of a quarter. */
    private static final SubsetSimulation SIMULATION = new SubsetSimulation(50_000, 4, RareEvent.FLOOR);

    private static final int ROUGH_PAIRS = 6;
    /** Twice the paper's quantile passes the rough screen, which leaves room for its errors. */
    private static final double SCREEN = 2 * PaperSelection.QUANTILE;

    private static final int MOST_KEPT = 10_000;
    /** The best candidates all travel; of the others, which only give the clusters their shape, an even selection. */
    private static final int BEST = 200;

    private static final int OTHERS = 600;

    private record Ranked(double[] u, double uSys) {}

    private final List<Ranked> kept = new ArrayList<>();
    private long poolSize;

    private PaperSampling() {}

    static Sampled sample(Analysis analysis, Response response, Fitted fitted) {
        SystemView view = response.system(Response.Stance.STATED);
        Margin margin = view.whole().margin();
        Deviation deviation = new Deviation(view, analysis);
        PaperSampling screen = new PaperSampling();
        // One seed for all iterations: with common random numbers, beta moves only when the surrogates do.
        SubsetSimulation.Outcome outcome = SIMULATION.run(margin, analysis.seed("paper"), level -> {
            double[][] points = Arrays.stream(level)
                    .map(point -> Samples.widen(
                            point, margin.variables(), analysis.inputs().dimension()))
                    .toArray(double[][]::new);
            screen.add(points, deviation.uSys(points, ROUGH_PAIRS));
        });
        Estimate estimate = Uncertainty.NONE
                .plusUnknown(outcome.reached() ? 0 : outcome.probability(), 0)
                .estimate(outcome.pf(), outcome.cov(), null, List.of());
        return new Sampled(fitted, estimate, screen.candidates(), Doubts.NONE, null);
    }

    private void add(double[][] points, double[] uSys) {
        poolSize += points.length;
        double limit = kept.size() < MOST_KEPT
                ? Deviation.CERTAIN
                : kept.get(kept.size() - 1).uSys();
        for (int s = 0; s < points.length; s++) {
            if (uSys[s] < limit) {
                kept.add(new Ranked(points[s], uSys[s]));
            }
        }
        kept.sort(Comparator.comparingDouble(Ranked::uSys));
        kept.subList(Math.min(kept.size(), MOST_KEPT), kept.size()).clear();
    }

    private List<Candidate> candidates() {
        int passed = (int) Math.min(kept.size(), SCREEN * poolSize);
        int stride = Math.max(1, (passed - BEST + OTHERS - 1) / OTHERS);
        List<Candidate> candidates = new ArrayList<>();
        for (int rank = 0; rank < passed; rank += rank < BEST ? 1 : stride) {
            candidates.add(new Candidate(
                    Samples.rounded(kept.get(rank).u()), (rank < BEST ? 1.0 : stride) / poolSize, new int[0]));
        }
        return candidates;
    }
}

package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kernel.Kernel.MaternTerm;
import io.sysrel.core.internal.emulator.kernel.Kernel.PolynomialTerm;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.emulator.surrogate.Inequalities;
import io.sysrel.core.internal.emulator.surrogate.KrigingSurrogate;
import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A learned edge between two kinds of run: a Gaussian process classifier with no label noise, whose latent function is
 * positive on one side. That function's scale is arbitrary, so its value is fixed at the run nearest the
 * centre. Its kernel is mostly linear, since edges are mostly smooth and a plane is pinned down by few runs.
 *
 * @param cost the negative logarithm of the evidence for the runs' sides, when they were last fitted
 */
public record Gate(SurrogateParameters parameters, double cost) {
    /** An edge typically lies three standard deviations out, so the function falls by a third for each. */
    private static final double SLOPE = 1 / 3.0;

    /** Variances of the curved terms at that distance: an edge that is nearly flat, gently curved, or strongly. */
    private static final double[] CURVATURES = {1e-3, 0.02, 0.4};

    /** What a quadratic leaves is this share of it, over a length of the design's radius. */
    private static final double BEYOND_QUADRATIC = 0.1;

    /** An irregular edge, of islands or windows, varies as much as the function does over this share of that radius. */
    private static final double IRREGULAR_LENGTH = 0.4;

    /** Along an input with strata, either side may be any of them: a component of a mixture, or one value among many. */
    private static final double[] STRATUM_LENGTHS = {IRREGULAR_LENGTH, IRREGULAR_LENGTH / 4};

    /** The relevance of the other inputs where one alone sets the edge, as a switch in a script does. */
    private static final double IRRELEVANT = 1e-3;

    /**
     * A kernel that rules out an edge's bend or tilt leaves it certain far from any run. So it must explain the runs a hundred
     * times as well as the others. If one of those is true, the chance that lucky runs ever do is about 1% at most (Ville's inequality).
     */
    private static final double DECISIVE = Math.log(100);

    /** A squared radius of a design, less its dimension. */
    private static final double TYPICAL_BETA_SQUARED = 12;

    /** The kernel is chosen again when the runs have grown by this ratio, or new ones cost this much more evidence. */
    private static final double GROWTH = 1.15;

    private static final double REFIT_COST = 3;

    /** A run is contradicted if it lies this many standard deviations on the wrong side, and more than round-off. */
    private static final double CONTRADICTING = 3;

    private static final double ROUND_OFF = 1e-4;

    /** More than any shape gains in evidence from one run. */
    private static final double CONTRADICTION_COST = 100;

    /** Expectation propagation matches moments under one kernel; this allows for the choice of that kernel. */
    private static final double INFLATION = 1.2;

    /**
     * The gate of greatest evidence.
     *
     * @param sides for each run, 0 on the positive side and 1 on the other
     */
    public static Gate fit(List<Coordinate> coordinates, Rows<Physical> inputs, int[] sides, @Nullable Gate previous) {
        Function<SurrogateParameters, Gate> weigh = parameters -> {
            // There are as many kernels along one input as inputs, and together they are as likely as one of the
            // others.
            double[] scales = parameters.kernel().scales();
            boolean oneInput = Vectors.range(scales) > 0;
            boolean narrow = oneInput || parameters.kernel().matern().smooth() == BEYOND_QUADRATIC * CURVATURES[0];
            double choice = (oneInput ? Math.log(scales.length) : 0) + (narrow ? DECISIVE : 0);
            Surrogate latent = surrogate(parameters, coordinates, inputs, sides);
            return new Gate(parameters, choice + latent.inequalityCost() + contradiction(latent, inputs, sides));
        };
        if (previous != null && sides.length < GROWTH * previous.parameters.chosenAt()) {
            Gate kept = weigh.apply(previous.parameters);
            if (kept.cost < previous.cost + REFIT_COST) {
                return kept;
            }
        }
        List<SurrogateParameters> options = options(new TrainingSet(coordinates, inputs, new double[sides.length]));
        return Parallel.map(options.size(), k -> weigh.apply(options.get(k))).stream()
                .min(Comparator.comparingDouble(Gate::cost))
                .orElseThrow();
    }

    /**
     * The cost of the runs that a gate puts clearly on the wrong side. There are none unless expectation propagation has
     * broken down, and its evidence then means nothing. No further run could mend such a gate.
     */
    private static double contradiction(Surrogate latent, Rows<Physical> inputs, int[] sides) {
        Prediction prediction = latent.predict(inputs);
        double[] variance = prediction.variance();
        return CONTRADICTION_COST
                * IntStream.range(0, sides.length)
                        .filter(s -> (sides[s] == 0 ? -1 : 1) * prediction.mean()[s]
                                > CONTRADICTING * Math.sqrt(variance[s]) + ROUND_OFF)
                        .count();
    }

    /** The function's size at its anchor: one, or less where an edge lies so near that the usual slope could not reach it. */
    private static double level(
            SurrogateParameters parameters,
            List<Coordinate> coordinates,
            Rows<Physical> inputs,
            int[] sides,
            int anchor) {
        double[] scales = parameters.kernel().scales();
        double[] relevance = Vectors.times(1 / Vectors.quantile(scales, 1), scales);
        IntFunction<double[]> place = s -> Vectors.of(
                scales.length, i -> relevance[i] * coordinates.get(i).reduced(inputs.get(s)[i], parameters.scores()));
        double[] from = place.apply(anchor);
        return IntStream.range(0, sides.length)
                .filter(s -> sides[s] != sides[anchor])
                .mapToDouble(s -> SLOPE * Math.sqrt(Vectors.distanceSquared(from, place.apply(s))))
                .filter(level -> level > 0)
                .reduce(1, Math::min);
    }

    private static List<SurrogateParameters> options(TrainingSet runs) {
        int d = runs.dimension();
        boolean scoresDiffer = runs.scoresDiffer();
        List<SurrogateParameters> options = new ArrayList<>();
        for (boolean scores : scoresDiffer ? List.of(false, true) : List.of(false)) {
            for (double curvature : CURVATURES) {
                options.add(parameters(
                        runs,
                        scores,
                        Vectors.filled(d, 1),
                        curvature,
                        new MaternTerm(BEYOND_QUADRATIC * curvature, 0, 1)));
            }
        }
        options.add(parameters(
                runs, scoresDiffer, Vectors.filled(d, 1), CURVATURES[1], new MaternTerm(1, 0, IRREGULAR_LENGTH)));
        for (int i = 0; i < d && d > 1; i++) {
            double[] relevance = Vectors.filled(d, IRRELEVANT);
            relevance[i] = 1;
            options.add(parameters(
                    runs,
                    scoresDiffer,
                    relevance,
                    CURVATURES[1],
                    new MaternTerm(BEYOND_QUADRATIC * CURVATURES[1], 0, 1)));
            for (double length : runs.coordinates().get(i).stratified() ? STRATUM_LENGTHS : new double[0]) {
                options.add(parameters(runs, false, relevance, CURVATURES[1], new MaternTerm(1, 0, length)));
            }
        }
        return options;
    }

    private static SurrogateParameters parameters(
            TrainingSet runs, boolean scores, double[] relevance, double curvature, MaternTerm matern) {
        double inputs = Vectors.dot(relevance, relevance);
        Kernel kernel = new Kernel(
                Vectors.times(1 / Math.sqrt(inputs + TYPICAL_BETA_SQUARED), relevance),
                matern,
                new PolynomialTerm(Vectors.times(SLOPE / Math.sqrt(inputs), relevance), curvature, 0),
                null,
                0);
        return new SurrogateParameters(
                scores, new OutputWarp(0, 1, false), Trend.constant().terms(), kernel, false, runs.size(), runs.size());
    }

    /** The same prior for a piece with too few runs to fit: a function that changes by about a range out to the edge. */
    static SurrogateParameters vague(TrainingSet runs, double range) {
        SurrogateParameters unit = parameters(
                runs,
                runs.scoresDiffer(),
                Vectors.filled(runs.dimension(), 1),
                CURVATURES[1],
                new MaternTerm(BEYOND_QUADRATIC * CURVATURES[1], 0, 1));
        return new SurrogateParameters(
                unit.scores(),
                new OutputWarp(runs.outputs()[0], range, false),
                unit.trendTerms(),
                unit.kernel(),
                false,
                runs.size(),
                runs.size());
    }

    /** The latent function, given the runs that this gate was fitted to. */
    public Surrogate surrogate(List<Coordinate> coordinates, Rows<Physical> inputs, int[] sides) {
        return surrogate(parameters, coordinates, inputs, sides);
    }

    private static Surrogate surrogate(
            SurrogateParameters parameters, List<Coordinate> coordinates, Rows<Physical> inputs, int[] sides) {
        int centre = new TrainingSet(coordinates, inputs, new double[sides.length]).central();
        int[] others = IntStream.range(0, sides.length).filter(s -> s != centre).toArray();
        double level = level(parameters, coordinates, inputs, sides, centre);
        boolean[] above = new boolean[others.length];
        IntStream.range(0, others.length).forEach(k -> above[k] = sides[others[k]] == 0);
        return new KrigingSurrogate(
                new TrainingSet(
                        coordinates, Rows.single(inputs.get(centre)), new double[] {sides[centre] == 0 ? level : -level
                        }),
                new Inequalities(inputs.pick(others), new double[others.length], above),
                parameters,
                INFLATION);
    }
}

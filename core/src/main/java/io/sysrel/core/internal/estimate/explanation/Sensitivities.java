package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.estimate.result.Findings.Sensitivity;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.rareevent.BoundarySample;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.Parameters;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The derivatives of beta by each input's mean and standard deviation, and by each constant. */
final class Sensitivities {
    /** Each costs predictions at every point of the boundary, so only the most important inputs and the first constants get them. */
    private static final int MOST_INPUTS = 100;

    private static final int MOST_SCALARS = 100;

    /** The boundary has about so many samples over the number of derivatives, within these limits. */
    private static final int WORK = 32_000;

    private static final int FEWEST_SAMPLES = 400;
    private static final int MOST_SAMPLES = 4000;

    /** The step of a normal score, and the distance by which a constant's step should move the boundary. */
    private static final double STEP = 0.02;

    /** The first step of a constant, relative to it, and that of a moment, relative to the input's spread. */
    private static final double RELATIVE_STEP = 1e-3;

    /** A constant's step is rescaled so often, by at most this factor each time, until it moves the boundary about right. */
    private static final int RESCALINGS = 4;

    private static final double MOST_RESCALING = 30;

    private static final int TRAVEL_POINTS = 8;

    private final Failure failure;
    private final Posterior posterior;
    private final Parameters parameters;
    private final JointDistribution inputs;
    private final Margin margin;
    private final BoundarySample boundary;

    /** The boundary's points as complete ones, and the normal scores and values of all inputs there. */
    private final Rows<Standard> points;

    private final double[][] scores;
    private final double[][] values;

    private Sensitivities(Failure failure, Parameters parameters) {
        this.failure = failure;
        this.parameters = parameters;
        posterior = failure.posterior();
        inputs = posterior.analysis().inputs();
        margin = posterior.system().whole().margin();
        int d = inputs.dimension();
        int samples = Math.max(
                FEWEST_SAMPLES,
                Math.min(MOST_SAMPLES, WORK / (d + parameters.scalars().size())));
        WeightedSample own = byCutSet(failure).project(margin.variables());
        boundary = new BoundarySample(margin, own.thinned(samples), own.mean());
        points = boundary.points()
                .map(point ->
                        margin.complete(point, new double[posterior.quantities().width()]));
        scores = new double[d][points.size()];
        values = new double[d][points.size()];
        inputs.toScores(points.columns(d).values(), scores, points.size());
        inputs.toPhysical(points.columns(d).values(), values, points.size());
    }

    /** The sample in the order of its cut sets, so that thinning keeps their shares. */
    private static WeightedSample byCutSet(Failure failure) {
        int[] governing =
                failure.posterior().system().governingCutSets(failure.sample().points());
        return WeightedSample.join(
                IntStream.of(governing)
                        .distinct()
                        .mapToObj(cutSet -> failure.sample().where(s -> governing[s] == cutSet))
                        .toList(),
                1);
    }

    /** None where beta is infinite, or none were asked for. Nor under a likelihood, whose slivers no ray can follow. */
    static List<Sensitivity> of(Failure failure, List<Findings.Importance> importance) {
        Parameters parameters = failure.analysis().parameters();
        if (parameters == null
                || failure.analysis().layout().definition().evidence().weighs()
                || failure.pf() == 0
                || failure.pf() == 1) {
            return List.of();
        }
        List<Sensitivity> own = new Sensitivities(failure, parameters).all(importance);
        Posterior posterior = failure.posterior();
        if (!posterior.layout().updated()) {
            return own;
        }
        // The logarithm of Pf is that of failure with the evidence, less that of the evidence.
        Failure evidence = new Failure(
                posterior.evidence(null),
                failure.pf(),
                failure.cov(),
                posterior.normaliser().sample(),
                failure.errors());
        List<Sensitivity> divisor = new Sensitivities(evidence, parameters).all(importance);
        return IntStream.range(0, own.size())
                .mapToObj(k -> difference(own.get(k), divisor.get(k)))
                .toList();
    }

    private static Sensitivity difference(Sensitivity one, Sensitivity other) {
        return one.gap() != null || other.gap() != null
                ? (one.gap() != null ? one : other)
                : new Sensitivity(
                        one.name(),
                        one.kind(),
                        one.value() - other.value(),
                        Math.hypot(one.error(), other.error()),
                        null);
    }

    private List<Sensitivity> all(List<Findings.Importance> importance) {
        int first = posterior.analysis().firstInput();
        int count = posterior.analysis().endOfInputs() - first;
        BitSet leading = new BitSet();
        IntStream.of(Vectors.order(
                        count,
                        k -> importance.isEmpty() ? 0 : -importance.get(k).share()))
                .limit(MOST_INPUTS)
                .forEach(leading::set);
        List<Parameters.Scalar> scalars = parameters.scalars();
        return Stream.concat(
                        Parallel.map(count, k -> ofMoments(first + k, leading.get(k))).stream()
                                .flatMap(List::stream),
                        Parallel.map(
                                scalars.size(),
                                k -> k < MOST_SCALARS
                                        ? of(scalars.get(k))
                                        : unknown(scalars.get(k), Sensitivity.Gap.TOO_MANY))
                                .stream())
                .toList();
    }

    /** A moment moves the input's value at each score, which is the same to the system as moving that score. */
    private List<Sensitivity> ofMoments(int input, boolean wanted) {
        String name = inputs.names().get(input);
        List<Sensitivity.Kind> moments = List.of(Sensitivity.Kind.MEAN, Sensitivity.Kind.STD);
        if (parameters.moved(input, 0, 0).isEmpty()) {
            return List.of();
        }
        if (!wanted
                || !posterior
                        .quantities()
                        .inputsOf(posterior.system().whole().slots())
                        .get(input)) {
            return moments.stream()
                    .map(kind -> wanted
                            ? new Sensitivity(name, kind, 0, 0, null)
                            : Sensitivity.unknown(name, kind, Sensitivity.Gap.TOO_MANY))
                    .toList();
        }
        Subsystem system = posterior.system().whole();
        BoundarySample.Shifts shifts = boundary.shifts(system.margin(input, STEP), system.margin(input, -STEP));
        Marginal marginal = inputs.marginals().get(input);
        double spread = (marginal.fromStandard(1) - marginal.fromStandard(-1)) / 2;
        double step = RELATIVE_STEP * (spread > 0 ? spread : 1);
        double[] same = valuesOf(input, 0, 0, 0);
        double[] above = valuesOf(input, 0, 0, STEP / 2);
        double[] below = valuesOf(input, 0, 0, -STEP / 2);
        return moments.stream()
                .map(kind -> {
                    double[] moved =
                            kind == Sensitivity.Kind.MEAN ? valuesOf(input, step, 0, 0) : valuesOf(input, 0, step, 0);
                    Travel travel = Travel.of(posterior, physical(input, same), posterior, physical(input, moved));
                    return sensitivity(
                            name,
                            kind,
                            boundary.rate(shifts, s -> (moved[s] - same[s]) / step / (above[s] - below[s])),
                            travel,
                            step);
                })
                .toList();
    }

    /** An input's values on the boundary, with its moments and its score moved. */
    private double[] valuesOf(int input, double mean, double std, double score) {
        int[] given = inputs.given(input);
        JointDistribution.Builder alone = JointDistribution.builder();
        List<String> names = IntStream.of(given).mapToObj(inputs.names()::get).toList();
        IntStream.of(given)
                .forEach(other -> alone.input(
                        inputs.names().get(other), inputs.marginals().get(other)));
        double[][] x = IntStream.rangeClosed(0, given.length)
                .mapToObj(k -> k < given.length ? values[given[k]] : new double[points.size()])
                .toArray(double[][]::new);
        try {
            alone.input(
                            inputs.names().get(input),
                            names,
                            parameters.moved(input, mean, std).orElseThrow())
                    .build()
                    .fromScores(
                            given.length, Vectors.of(points.size(), s -> scores[input][s] + score), x, points.size());
        } catch (IllegalArgumentException outOfRange) {
            Arrays.fill(x[given.length], Double.NaN);
        }
        return x[given.length];
    }

    private IntStream travelPoints() {
        return IntStream.range(0, points.size() == 0 ? 0 : TRAVEL_POINTS).map(k -> k * points.size() / TRAVEL_POINTS);
    }

    private Rows<Physical> physical(int input, double[] column) {
        return Rows.of(travelPoints()
                .filter(s -> Double.isFinite(column[s]))
                .mapToObj(s -> Vectors.of(values.length, i -> i == input ? column[s] : values[i][s])));
    }

    private Rows<Physical> physical(Posterior under) {
        return Rows.of(travelPoints().mapToObj(s -> under.quantities().toPhysical(points.get(s))));
    }

    /** Jumps are placed less finely than a smooth boundary, so with any, as for a zero, the step may grow as well as shrink. */
    private Sensitivity of(Parameters.Scalar scalar) {
        double step = RELATIVE_STEP * (scalar.value() == 0 ? 1 : Math.abs(scalar.value()));
        double longest = scalar.value() != 0 && boundary.smooth() ? step : Double.POSITIVE_INFINITY;
        Sensitivity found = unknown(scalar, Sensitivity.Gap.NOT_SMOOTH);
        try {
            for (int round = 0; round <= RESCALINGS; round++) {
                Optional<Posterior> raised = at(scalar, step);
                Optional<Posterior> lowered = at(scalar, -step);
                if (raised.isEmpty() || lowered.isEmpty()) {
                    return round == 0 ? unknown(scalar, Sensitivity.Gap.NEEDS_RUNS) : found;
                }
                Travel travel = Travel.of(posterior, physical(posterior), raised.get(), physical(raised.get()));
                BoundarySample.Shifts shifts = boundary.shifts(marginOf(raised.get()), marginOf(lowered.get()));
                double perUnit = 1 / step;
                Sensitivity next =
                        sensitivity(scalar.name(), kindOf(scalar), boundary.rate(shifts, s -> perUnit), travel, step);
                found = found.gap() != null || (next.gap() == null && next.error() < found.error()) ? next : found;
                double better = Math.min(
                        longest,
                        step
                                * Math.max(
                                        1 / MOST_RESCALING,
                                        Math.min(MOST_RESCALING, STEP / boundary.typicalShift(shifts))));
                if (travel.untested() || !(better < step / 2 || better > 2 * step)) {
                    break;
                }
                step = better;
            }
            return found;
        } catch (IllegalArgumentException notAllowed) {
            return found;
        }
    }

    private Optional<Posterior> at(Parameters.Scalar scalar, double step) {
        Analysis analysis = posterior.analysis();
        return scalar.at()
                .apply(scalar.value() + step)
                .flatMap(variant ->
                        analysis.layout().under(variant, analysis.settings().learn()))
                .map(layout -> posterior.under(analysis.with(layout)));
    }

    /** In the variables of the study's own margin. */
    private Margin marginOf(Posterior changed) {
        return posterior.system().whole().marginOf(changed.system().whole());
    }

    private static Sensitivity unknown(Parameters.Scalar scalar, Sensitivity.Gap gap) {
        return Sensitivity.unknown(scalar.name(), kindOf(scalar), gap);
    }

    /**
     * The surrogates may misplace the share {@link Failure#relativeError} of Pf. By the score function, each unit of that changes the
     * derivative by its own size, plus about the distance that the parameter moves a black box's arguments, over beta.
     */
    private Sensitivity sensitivity(
            String name, Sensitivity.Kind kind, Optional<BoundarySample.Rate> rate, Travel travel, double step) {
        if (travel.untested() || rate.isEmpty()) {
            return Sensitivity.unknown(
                    name, kind, travel.untested() ? Sensitivity.Gap.NEEDS_RUNS : Sensitivity.Gap.NOT_SMOOTH);
        }
        double beta = ReliabilityIndex.of(failure.pf());
        double perLogarithm = failure.pf() * Math.sqrt(2 * Math.PI) * Math.exp(beta * beta / 2);
        double value = 0 - perLogarithm * rate.get().value();
        double surrogates = failure.relativeError() * (Math.abs(value) + perLogarithm * travel.distance() / step);
        double error = perLogarithm * rate.get().error()
                + surrogates
                + 2 * failure.cov() * Math.abs(value) / (1 + beta * Math.max(0, beta));
        return Double.isFinite(value + error)
                ? new Sensitivity(name, kind, value, error, null)
                : Sensitivity.unknown(name, kind, Sensitivity.Gap.NOT_SMOOTH);
    }

    private static Sensitivity.Kind kindOf(Parameters.Scalar scalar) {
        return scalar.constant() ? Sensitivity.Kind.CONSTANT : Sensitivity.Kind.MEAN;
    }
}

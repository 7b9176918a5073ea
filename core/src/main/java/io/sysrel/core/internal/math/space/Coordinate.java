package io.sysrel.core.internal.math.space;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.OrthonormalPolynomials;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.probability.Marginal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One input of a black box, and the ways of making it dimensionless. */
public final class Coordinate {
    /** Stands for the infinite normal score of a value outside the support, which earlier runs may hold. */
    private static final double OUTSIDE = 40;

    /** The ends of a bounded input are put at least this far out, where failure usually lies for the others. */
    private static final double BOUNDED_REACH = 3.5;

    /** The normal score that stands for the very end of a bounded input. */
    private static final double EDGE = 6;

    /** The score at which a sampled or a discrete distribution is taken to end. */
    private static final double LAST_SCORE = 8;

    /** With a scale this many times below the least value, asinh is a logarithm, yet defined for any value. */
    private static final double LOGARITHM_DEPTH = 100;

    /** How the values that it receives come about. */
    private enum Kind {
        /** As continuous inputs of the problem, or constants. Normal scores are smooth, and the samplers have them. */
        INPUTS,
        /** As anything else that is not discrete. A surrogate may take the logarithm in the place of a score. */
        DERIVED,
        DISCRETE
    }

    private final Kind kind;

    /** Null unless every call passes the same distribution. */
    private final @Nullable Marginal marginal;

    private final double centre;
    private final double spread;
    private final double magnification;

    /** That of the asinh; zero where no logarithm is offered. */
    private final double logScale;

    private final OrthonormalPolynomials polynomials;

    /** What is taken from every position. */
    private final double origin;

    private Coordinate(Coordinate other, double origin) {
        kind = other.kind;
        marginal = other.marginal;
        centre = other.centre;
        spread = other.spread;
        magnification = other.magnification;
        logScale = other.logScale;
        polynomials = other.polynomials;
        this.origin = origin;
    }

    private Coordinate(Kind kind, @Nullable Marginal marginal, double centre, double spread, double least) {
        this.kind = kind;
        origin = 0;
        this.marginal = marginal;
        this.centre = centre;
        // An input that never varies needs some scale all the same, since earlier runs may have varied it.
        this.spread = spread > 0 ? spread : centre == 0 ? 1 : Math.abs(centre) / 10;
        Marginal smooth = kind == Kind.INPUTS ? marginal : null;
        double halfRange = smooth == null ? BOUNDED_REACH : (smooth.upper() - smooth.lower()) / 2 / this.spread;
        magnification = Math.max(1, BOUNDED_REACH / halfRange);
        logScale = kind == Kind.DERIVED && least > 0 ? least / LOGARITHM_DEPTH : 0;
        polynomials = new OrthonormalPolynomials(z -> smooth == null ? z : standardised(smooth.fromStandard(z)));
    }

    /**
     * The coordinate of an input that receives continuous inputs of the problem.
     *
     * @param marginals the distributions that the black box's calls pass here
     * @param constants the fixed values that its other calls pass
     */
    public static Coordinate ofInputs(List<Marginal> marginals, double[] constants) {
        DoubleSummaryStatistics range = DoubleStream.concat(quantiles(marginals, 1), DoubleStream.of(constants))
                .summaryStatistics();
        Marginal common = constants.length == 0 ? common(marginals) : null;
        return new Coordinate(
                Kind.INPUTS,
                common,
                common != null ? common.fromStandard(0) : (range.getMin() + range.getMax()) / 2,
                (range.getMax() - range.getMin()) / 2,
                0);
    }

    /**
     * That of one which receives discrete values, mixtures or sampled distributions. Their bulk may be one value, so the
     * scale is taken from the tails.
     */
    public static Coordinate ofStrata(List<Marginal> marginals, boolean discrete) {
        double centre = Vectors.quantile(quantiles(marginals, 0).toArray(), 0.5);
        double extent = DoubleStream.of(BOUNDED_REACH, LAST_SCORE)
                .map(score -> quantiles(marginals, score)
                        .map(x -> Math.abs(x - centre))
                        .max()
                        .orElseThrow())
                .filter(distance -> distance > 0)
                .findFirst()
                .orElse(0);
        return new Coordinate(
                discrete ? Kind.DISCRETE : Kind.DERIVED,
                common(marginals),
                centre,
                extent / BOUNDED_REACH,
                quantiles(marginals, EDGE).min().orElseThrow());
    }

    /** That of one which another model feeds, from the values of its first runs. Those stay, while the other's surrogate moves. */
    public static Coordinate ofValues(double[] values) {
        return new Coordinate(
                Kind.DERIVED,
                null,
                Vectors.quantile(values, 0.5),
                Vectors.range(values) / (2 * BOUNDED_REACH),
                Vectors.quantile(values, 0));
    }

    private static DoubleStream quantiles(List<Marginal> marginals, double score) {
        return marginals.stream()
                .flatMapToDouble(each -> DoubleStream.of(each.fromStandard(-score), each.fromStandard(score)));
    }

    private static @Nullable Marginal common(List<Marginal> marginals) {
        return marginals.stream().distinct().count() == 1 ? marginals.get(0) : null;
    }

    /** The same for an input that is held at this value, from which positions are then measured. */
    public Coordinate centredOn(double value) {
        return new Coordinate(this, origin + position(value));
    }

    /** Whether its scores are those of an input with this distribution. */
    public boolean takesScoresOf(Marginal input) {
        return takesInputScores() && input.equals(marginal);
    }

    /** Whether both always get the same distribution. */
    public boolean sharesMarginal(Coordinate other) {
        return marginal != null && marginal.equals(other.marginal);
    }

    /** Whether it takes only separate values. */
    public boolean discrete() {
        return kind == Kind.DISCRETE;
    }

    /** Whether it takes separate values or a mixture, so that a model may do anything from one stratum to the next. */
    public boolean stratified() {
        return discrete() || (marginal instanceof Stratified strata && !strata.discrete());
    }

    /** Whether its scores are those of the input that it receives. Not for a bounded one, whose ends they send to infinity. */
    public boolean takesInputScores() {
        return kind == Kind.INPUTS
                && marginal != null
                && !(Double.isFinite(marginal.lower()) && Double.isFinite(marginal.upper()));
    }

    /** Whether a surrogate has a second way to take it: as a normal score, or a logarithm. */
    public boolean hasScores() {
        return takesInputScores() || logScale > 0;
    }

    /** The value from the median, in units of about one standard deviation. */
    public double standardised(double x) {
        return (x - centre) / spread;
    }

    /** {@link #standardised(double)} for a column. */
    public double[] standardised(double[] x, int count) {
        double[] placed = new double[count];
        for (int s = 0; s < count; s++) {
            placed[s] = (x[s] - centre) / spread;
        }
        return placed;
    }

    /** The normal score, or {@link #standardised(double)} where there is none. */
    private double score(double x) {
        double end = kind == Kind.INPUTS ? OUTSIDE : LAST_SCORE;
        return marginal == null ? standardised(x) : Math.max(-end, Math.min(end, marginal.toStandard(x)));
    }

    private double asinh(double x) {
        double t = x / logScale;
        return Math.copySign(Math.log(Math.abs(t) + Math.sqrt(t * t + 1)), t);
    }

    /** The measure by which runs are near or far: the normal score where that is used, else the standardised value. */
    public double position(double x) {
        return (kind != Kind.INPUTS || takesInputScores() ? score(x) : magnification * standardised(x)) - origin;
    }

    /** The value of an input of this distribution at a position, kept inside its support. */
    public double at(double position, Marginal input) {
        if (marginal == null || kind != Kind.INPUTS || takesInputScores()) {
            return input.fromStandard(position);
        }
        return Math.max(
                marginal.fromStandard(-EDGE),
                Math.min(marginal.fromStandard(EDGE), centre + spread * position / magnification));
    }

    /** About the nearest value to a position that this distribution takes. Unlike {@link #at} it stays near the position. */
    public double nearest(double position, Marginal input) {
        return marginal != null
                ? at(position, input)
                : input.fromStandard(
                        Math.max(-LAST_SCORE, Math.min(LAST_SCORE, input.toStandard(centre + spread * position))));
    }

    /** The value in a surrogate's own space: its score or logarithm if that is asked for and offered, else standardised. */
    public double reduced(double x, boolean scores) {
        if (!scores || !hasScores()) {
            return standardised(x);
        }
        return logScale > 0 ? (asinh(x) - asinh(centre)) / Math.log1p(spread / centre) : score(x);
    }

    /** {@link #reduced(double, boolean)} for a column. */
    public double[] reduced(double[] x, boolean scores, int count) {
        return scores && hasScores() ? Vectors.of(count, s -> reduced(x[s], true)) : standardised(x, count);
    }

    /** Whether the value lies where its score or logarithm is sound. */
    public boolean supports(double x) {
        return logScale > 0 ? x > 0 : Math.abs(score(x)) < OUTSIDE;
    }

    /** Those of the standardised value. */
    public OrthonormalPolynomials polynomials() {
        return polynomials;
    }
}

package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.Table;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A marginal conditioned on an interval inside its support. */
final class Truncated implements Marginal, Untabulated {

    /**
     * Within this share of the base's tail probability from a cut, the density is taken as constant. The error of that
     * is about this share, and going through the base would lose as many digits of the distance to the cut.
     */
    private static final double LOG_NEXT_TO_CUT = Math.log(1e-8);

    private final Marginal base;
    private final double lower;
    private final double upper;
    private final double lowerScore;
    private final double upperScore;
    private final double logMass;
    private final Table baseScore;

    // Found when first needed. Threads may race: they compute the same edges, and final fields publish them safely.
    private @Nullable Edges edges;

    private record Edges(Edge lower, Edge upper) {}

    /** The strip of constant density next to a cut: its probability, its width, and the score at which it ends. */
    private record Edge(double logProbability, double width, double score) {}

    Truncated(Marginal base, double lower, double upper) {
        this.base = base;
        this.lower = lower;
        this.upper = upper;
        this.lowerScore = base.toStandard(lower);
        this.upperScore = base.toStandard(upper);
        this.logMass = StandardNormal.logBetween(lowerScore, upperScore);
        if (!(logMass > Double.NEGATIVE_INFINITY)) {
            throw nothingBetween(lower, upper);
        }
        this.baseScore = Table.absolute(this::exactBaseScore, -16, 16);
    }

    static IllegalArgumentException nothingBetween(double lower, double upper) {
        return new IllegalArgumentException(
                "truncate must leave some probability; there is none between " + lower + " and " + upper);
    }

    private Edges edges() {
        Edges known = edges;
        if (known == null) {
            known = new Edges(edge(lower, lowerScore, 1), edge(upper, upperScore, -1));
            edges = known;
        }
        return known;
    }

    private Edge edge(double cut, double cutScore, int inwards) {
        double logProbability = LOG_NEXT_TO_CUT + Math.min(StandardNormal.logCdf(-Math.abs(cutScore)) - logMass, 10);
        double score = inwards * StandardNormal.fromLogCdf(logProbability);
        return new Edge(logProbability, Double.isFinite(score) ? Math.abs(throughBase(score) - cut) : 0, score);
    }

    private double exactBaseScore(double z) {
        return StandardNormal.fromLogTails(
                Logs.add(StandardNormal.logCdf(lowerScore), StandardNormal.logCdf(z) + logMass),
                Logs.add(StandardNormal.logCdf(-upperScore), StandardNormal.logCdf(-z) + logMass));
    }

    private double throughBase(double z) {
        return Math.max(lower, Math.min(upper, base.fromStandard(baseScore.at(z))));
    }

    @Override
    public double exactly(double z) {
        return Math.max(lower, Math.min(upper, Untabulated.quantile(base, exactBaseScore(z))));
    }

    @Override
    public double fromStandard(double z) {
        Edge lowerEdge = edges().lower();
        Edge upperEdge = edges().upper();
        if (z < lowerEdge.score) {
            return lower + lowerEdge.width * Math.exp(StandardNormal.logCdf(z) - lowerEdge.logProbability);
        }
        if (z > upperEdge.score) {
            return upper - upperEdge.width * Math.exp(StandardNormal.logCdf(-z) - upperEdge.logProbability);
        }
        return throughBase(z);
    }

    @Override
    public double toStandard(double x) {
        if (x <= lower || x >= upper) {
            return x <= lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        Edge lowerEdge = edges().lower();
        Edge upperEdge = edges().upper();
        if (x - lower < lowerEdge.width) {
            return StandardNormal.fromLogCdf(lowerEdge.logProbability + Math.log((x - lower) / lowerEdge.width));
        }
        if (upper - x < upperEdge.width) {
            return -StandardNormal.fromLogCdf(upperEdge.logProbability + Math.log((upper - x) / upperEdge.width));
        }
        double score = base.toStandard(x);
        return Double.isNaN(score)
                ? score
                : StandardNormal.fromLogTails(
                        StandardNormal.logBetween(lowerScore, score) - logMass,
                        StandardNormal.logBetween(score, upperScore) - logMass);
    }

    @Override
    public double mean() {
        if (Double.isInfinite(upper - lower) && !Double.isFinite(base.mean())) {
            return Double.isInfinite(upper) ? upper : lower;
        }
        return expectation(x -> x);
    }

    @Override
    public double std() {
        if (Double.isInfinite(upper - lower) && !Double.isFinite(base.std())) {
            return Double.POSITIVE_INFINITY;
        }
        double mean = mean();
        return Math.sqrt(expectation(x -> (x - mean) * (x - mean)));
    }

    /** The trapezoidal rule over the score, which converges exponentially under a Gaussian weight. */
    private double expectation(DoubleUnaryOperator function) {
        double sum = 0;
        double weights = 0;
        for (int i = -400; i <= 400; i++) {
            double z = i / 16.0;
            double weight = Math.exp(-z * z / 2);
            sum += weight * function.applyAsDouble(fromStandard(z));
            weights += weight;
        }
        return sum / weights;
    }

    @Override
    public double lower() {
        return lower;
    }

    @Override
    public double upper() {
        return upper;
    }

    private List<Object> parameters() {
        return List.of(base, lower, upper);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Truncated that && parameters().equals(that.parameters());
    }

    @Override
    public int hashCode() {
        return parameters().hashCode();
    }

    @Override
    public String toString() {
        return "Truncated" + parameters();
    }
}

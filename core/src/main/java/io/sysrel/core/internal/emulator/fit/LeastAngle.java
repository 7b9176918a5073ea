package io.sysrel.core.internal.emulator.fit;

import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.OrthonormalPolynomials;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sparse polynomial trend by least angle regression (Efron et al. 2004; Blatman and Sudret 2011). For each degree
 * up to 3, LAR orders the terms, and the leave-one-out error of least squares picks how many to keep.
 */
final class LeastAngle {

    /** With more terms than this, those that mix the most inputs are left out. */
    private static final int MOST_CANDIDATES = 6000;
    /** Each kept term slows every prediction. */
    private static final int MOST_TERMS = 250;
    /** A term with less of its length outside the span of those chosen adds only ill-conditioning. */
    static final double NOVELTY = 1e-6;
    /** A relative squared error this small is rounding. */
    static final double EXACT = 1e-20;

    private LeastAngle() {}

    private record Choice(List<int[]> terms, double error) {}

    /** The terms of the best trend, as {@link Trend} lists them. */
    static int[][] select(TrainingSet training) {
        Columns<Reduced> x = training.reduced(false);
        double[] y = training.warped(OutputWarp.linear(training.outputs()));
        Choice best = new Choice(List.<int[]>of(new int[0]), Double.POSITIVE_INFINITY);
        for (int degree = 1; degree <= OrthonormalPolynomials.DEGREE && best.error() > EXACT; degree++) {
            int[][] terms = terms(training.dimension(), degree);
            Choice choice = bestOnPath(terms, training.trend(terms).at(x), y);
            if (choice.error() < best.error()) {
                best = choice;
            }
        }
        return best.terms().toArray(int[][]::new);
    }

    /** The terms of total degree 1 to {@code degree}. */
    static int[][] terms(int dimension, int degree) {
        for (int mixed = degree; ; mixed--) {
            List<int[]> terms = new ArrayList<>();
            extend(terms, new int[0], dimension, degree, mixed);
            if (terms.size() <= MOST_CANDIDATES || mixed == 1) {
                return terms.toArray(int[][]::new);
            }
        }
    }

    private static void extend(List<int[]> terms, int[] term, int dimension, int degree, int mixed) {
        int first = term.length == 0 ? 0 : term[term.length - 1];
        for (int input = first; input < dimension && term.length < degree; input++) {
            int[] longer =
                    IntStream.concat(IntStream.of(term), IntStream.of(input)).toArray();
            if (IntStream.of(longer).distinct().count() > mixed || (mixed > 1 && terms.size() > MOST_CANDIDATES)) {
                return;
            }
            terms.add(longer);
            extend(terms, longer, dimension, degree, mixed);
        }
    }

    private static Choice bestOnPath(int[][] terms, double[][] columns, double[] y) {
        int n = y.length;
        Orthonormal span = new Orthonormal();
        span.add(Vectors.filled(n, 1), 0);
        boolean[] spent = new boolean[terms.length];
        for (int t = 0; t < terms.length; t++) {
            double[] centred = span.residual(columns[t]);
            spent[t] = !(Vectors.norm(centred) > NOVELTY * Vectors.norm(columns[t]));
            columns[t] = Vectors.times(1 / Vectors.norm(centred), centred);
        }
        double[] centred = span.residual(y);
        double total = Vectors.dot(centred, centred);
        double[] correlations = Vectors.of(terms.length, t -> Vectors.dot(columns[t], centred));
        double[] leverage = Vectors.filled(n, 1.0 / n);
        double[] signs = new double[n];
        List<int[]> chosen = new ArrayList<>(List.<int[]>of(new int[0]));
        Choice best = new Choice(List.copyOf(chosen), leaveOneOut(centred, leverage, 1) / total);
        while (span.size() < Math.min(n - 1, MOST_TERMS) && best.error() > EXACT) {
            int next = strongest(correlations, spent);
            if (next < 0) {
                break;
            }
            spent[next] = true;
            if (!span.add(columns[next], NOVELTY)) {
                continue;
            }
            chosen.add(terms[next]);
            signs[span.size() - 1] = Math.signum(correlations[next]);
            Vectors.addProduct(leverage, 1, span.vector(span.size() - 1), span.vector(span.size() - 1), n);
            double error = leaveOneOut(span.residual(y), leverage, span.size()) / total;
            // With one spare run a good score may be luck, and would leave Kriging no variance to speak of.
            if (error < best.error() && (span.size() < n - 1 || error <= EXACT)) {
                best = new Choice(List.copyOf(chosen), error);
            }
            advance(correlations, Math.abs(correlations[next]), equiangular(span, signs), columns, spent);
        }
        return best;
    }

    private static int strongest(double[] correlations, boolean[] spent) {
        int best = -1;
        for (int t = 0; t < spent.length; t++) {
            if (!spent[t] && (best < 0 || Math.abs(correlations[t]) > Math.abs(correlations[best]))) {
                best = t;
            }
        }
        return best;
    }

    /** The direction whose inner product with each chosen term is that term's sign. */
    private static double[] equiangular(Orthonormal span, double[] signs) {
        double[] parts = span.transposedFactor().solve(signs);
        double[] direction = new double[signs.length];
        for (int k = 0; k < parts.length; k++) {
            Vectors.add(direction, parts[k], span.vector(k), direction.length);
        }
        return direction;
    }

    /** Moves the fit along the direction until another term is as correlated with the residual as the chosen ones. */
    private static void advance(
            double[] correlations, double level, double[] direction, double[][] columns, boolean[] spent) {
        double[] rates = Vectors.of(spent.length, t -> spent[t] ? 0 : Vectors.dot(columns[t], direction));
        double step = level;
        for (int t = 0; t < spent.length; t++) {
            for (int sign = -1; sign <= 1 && !spent[t]; sign += 2) {
                double meeting = (level - sign * correlations[t]) / (1 - sign * rates[t]);
                if (meeting > 0 && meeting < step) {
                    step = meeting;
                }
            }
        }
        Vectors.add(correlations, -step, rates, rates.length);
    }

    /** The sum of squared leave-one-out errors, times {@code n / (n - terms)} against overfitting. */
    private static double leaveOneOut(double[] residual, double[] leverage, int terms) {
        double sum = 0;
        for (int s = 0; s < residual.length; s++) {
            sum += Math.pow(residual[s] / (1 - leverage[s]), 2);
        }
        return sum * residual.length / (residual.length - terms);
    }
}

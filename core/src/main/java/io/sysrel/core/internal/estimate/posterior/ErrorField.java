package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Position;
import io.sysrel.core.internal.problem.system.BlackBox;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The errors of one quantity's surrogate at several places, as a covariance matrix, in units of its own.
 *
 * @param covariance of the latent errors
 * @param noise what a run at each place adds to that place's variance
 * @param information the share of a place's variance that a run there removes, apart from noise: less than one where a
 *     run tells only a sign
 */
public record ErrorField(double[][] covariance, double[] noise, double[] information) {
    /** Added to the correlations' diagonal, so that places which nearly coincide still factor. */
    private static final double JITTER = 1e-6;

    /** The field over some of the black box's inputs. */
    public static ErrorField of(Posterior posterior, Quantity quantity, Rows<Physical> places) {
        int n = places.size();
        Surrogate surrogate = quantity.surrogate();
        if (surrogate == null) {
            // Nearest neighbours have no covariance. A run is taken to tell about the places within the usual distance
            // between two samples, whose square is twice the dimension.
            BlackBox box = posterior.layout().boxes().get(quantity.box());
            Rows<Position> positions = places.map(box::position);
            double reach = 2.0 * Math.max(1, box.dimension());
            double[][] covariance = positions.stream()
                    .map(from -> Vectors.of(n, s -> Math.exp(-Vectors.distanceSquared(from, positions.get(s)) / reach)))
                    .toArray(double[][]::new);
            return new ErrorField(covariance, new double[n], Vectors.filled(n, 1));
        }
        Prediction prediction = surrogate.predict(places);
        double[][] covariance =
                IntStream.range(0, n).mapToObj(prediction::covarianceWith).toArray(double[][]::new);
        double[] reducible = surrogate.reducibleVariance(prediction);
        double[] noise = Vectors.of(n, s -> Math.max(0, covariance[s][s] - reducible[s]));
        IntStream.range(0, n).forEach(s -> covariance[s][s] = reducible[s]);
        return new ErrorField(
                covariance,
                noise,
                Vectors.of(
                        n,
                        s -> quantity.role() == Quantity.Role.VALUE
                                ? 1
                                : informationOfSign(prediction.mean()[s] / Math.sqrt(reducible[s]))));
    }

    /** Standard normal variables that are correlated as the errors are, by place and draw. */
    public double[][] draws(int count, Seed seed) {
        int n = covariance.length;
        double[][] correlation = new double[n][];
        Arrays.setAll(
                correlation,
                a -> Vectors.of(n, b -> {
                    double own = covariance[a][b] / Math.sqrt(covariance[a][a]) / Math.sqrt(covariance[b][b]);
                    return a == b ? 1 : Double.isFinite(own) ? Math.max(-1, Math.min(1, own)) : 0;
                }));
        double[][] normals = new double[n][];
        Arrays.setAll(normals, k -> seed.and(k).normals(count));
        Triangular factor = Triangular.ofSemidefinite(correlation, JITTER);
        // The first diagonal element shows how far the jitter has raised every variance.
        return factor.times(normals, 1 / factor.toSquare()[0][0]);
    }

    /** {@code phi(z)^2 / (Phi(z) Phi(-z))}, which is 2 / pi where either sign is as likely. */
    private static double informationOfSign(double z) {
        return Double.isFinite(z)
                ? Math.exp(-z * z - StandardNormal.logCdf(z) - StandardNormal.logCdf(-z)) / (2 * Math.PI)
                : 0;
    }
}

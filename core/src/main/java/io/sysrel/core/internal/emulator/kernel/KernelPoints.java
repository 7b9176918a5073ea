package io.sysrel.core.internal.emulator.kernel;

import io.sysrel.core.internal.emulator.kernel.Kernel.PolynomialTerm;
import io.sysrel.core.internal.emulator.kernel.Kernel.RidgeTerm;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.Arrays;

/** A block of points as a kernel sees them, with the loops that give their covariances with other points. */
public final class KernelPoints {
    private final Kernel kernel;
    private final KernelTerm[] terms;
    private final int count;

    /** The columns of v. */
    private final double[][] scaled;

    /** The columns of {@link PolynomialTerm#features}. */
    private final double[][] features;

    /** {@code |v|^2}. */
    private final double[] norms;

    /** The coordinate along the kernel's ridge, if it has one. */
    private final double[] along;

    /** One of the points. */
    public record Single(double[] scaled, double[] features, double norm, double along) {}

    public KernelPoints(Kernel kernel, Columns<Reduced> x) {
        this.kernel = kernel;
        terms = kernel.terms();
        count = x.count();
        int d = kernel.scales().length;
        scaled = new double[d][count];
        norms = new double[count];
        for (int i = 0; i < d; i++) {
            Vectors.add(scaled[i], kernel.scales()[i], x.get(i), count);
            Vectors.addProduct(norms, 1, scaled[i], scaled[i], count);
        }
        PolynomialTerm polynomial = kernel.polynomial();
        features = polynomial == null ? new double[0][] : polynomial.features(x, scaled);
        RidgeTerm ridge = kernel.ridge();
        along = new double[count];
        if (ridge != null) {
            Vectors.combine(along, ridge.direction(), x.values(), 0, d, count);
        }
    }

    public int count() {
        return count;
    }

    Kernel kernel() {
        return kernel;
    }

    double[] scaled(int input) {
        return scaled[input];
    }

    public Single get(int s) {
        return new Single(
                Vectors.of(scaled.length, i -> scaled[i][s]),
                Vectors.of(features.length, i -> features[i][s]),
                norms[s],
                along[s]);
    }

    /** Adds the covariance of the first {@code length} points with another. */
    public void addCovariance(double[] target, Single other, Pairs pairs, int length) {
        pair(other, pairs, length);
        addTerms(target, 1, pairs);
        Vectors.combine(target, other.features(), features, 0, features.length, length);
    }

    /** The sum of each feature over these points, under some weights. */
    public double[] featureSums(double[] weights) {
        return Vectors.of(features.length, i -> Vectors.dot(features[i], weights));
    }

    /**
     * For each point, {@code sum(weights[j] * its covariance with others[j])}.
     *
     * @param featureSums those of the others under the same weights
     */
    public double[] weightedCovariance(Single[] others, double[] weights, double[] featureSums) {
        Pairs pairs = new Pairs(count);
        double[] sum = new double[count];
        for (int j = 0; j < others.length; j++) {
            pair(others[j], pairs, count);
            addTerms(sum, weights[j], pairs);
        }
        Vectors.combine(sum, featureSums, features, 0, featureSums.length, count);
        return sum;
    }

    /** The covariance of each point with the point in the same place of another block. */
    public double[] pairwiseCovariance(KernelPoints other) {
        Pairs pairs = new Pairs(count);
        pairs.count = count;
        for (int i = 0; i < scaled.length; i++) {
            Vectors.addProduct(pairs.dot, 1, scaled[i], other.scaled[i], count);
        }
        for (int s = 0; s < count; s++) {
            pairs.distanceSquared[s] = norms[s] + other.norms[s] - 2 * pairs.dot[s];
            pairs.ridgeGap[s] = along[s] - other.along[s];
        }
        double[] covariance = new double[count];
        addTerms(covariance, 1, pairs);
        for (int i = 0; i < features.length; i++) {
            Vectors.addProduct(covariance, 1, features[i], other.features[i], count);
        }
        return covariance;
    }

    /** Measures the first {@code length} points against another. */
    void pair(Single other, Pairs pairs, int length) {
        pairs.count = length;
        double[] dot = pairs.dot;
        double[] distanceSquared = pairs.distanceSquared;
        double[] ownNorms = norms;
        double norm = other.norm();
        Arrays.fill(dot, 0, length, 0);
        Vectors.combine(dot, other.scaled(), scaled, 0, scaled.length, length);
        for (int s = 0; s < length; s++) {
            distanceSquared[s] = ownNorms[s] + norm - 2 * dot[s];
        }
        if (kernel.ridge() != null) {
            double[] gap = pairs.ridgeGap;
            double[] ownAlong = along;
            double from = other.along();
            for (int s = 0; s < length; s++) {
                gap[s] = ownAlong[s] - from;
            }
        }
    }

    private void addTerms(double[] target, double factor, Pairs pairs) {
        for (KernelTerm term : terms) {
            term.addCovariance(target, factor, pairs);
        }
    }
}

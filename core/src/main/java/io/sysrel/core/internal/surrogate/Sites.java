package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.Arrays;

/** A block of points as a kernel sees them, in columns, with the loops that compare them with other points. */
final class Sites {

    final int count;
    /** The scaled coordinates v, by input. */
    final double[][] scaled;
    /** The explicit features whose inner product gives the kernel's linear and squares terms. */
    final double[][] features;

    private final Kernel kernel;
    private final double[] norms;
    /** The coordinate along the kernel's ridge, if it has one. */
    private final double[] along;

    Sites(Kernel kernel, double[][] x, int count) {
        this.kernel = kernel;
        this.count = count;
        int d = kernel.scales().length;
        scaled = new double[d][count];
        norms = new double[count];
        Kernel.Ridge ridge = kernel.ridge();
        along = new double[count];
        if (ridge != null) {
            Vectors.combine(along, ridge.direction(), x, 0, d, count);
        }
        features = new double[kernel.hasPolynomials() ? 2 * d : 0][count];
        for (int i = 0; i < d; i++) {
            Vectors.add(scaled[i], kernel.scales()[i], x[i], count);
            Vectors.addProduct(norms, 1, scaled[i], scaled[i], count);
            if (kernel.hasPolynomials()) {
                Vectors.add(features[i], kernel.slopes()[i], x[i], count);
                Vectors.addProduct(features[d + i], Math.sqrt(kernel.squares()), scaled[i], scaled[i], count);
            }
        }
    }

    /** One of the points. */
    record Site(double[] scaled, double[] features, double norm, double along) {}

    Site site(int s) {
        return new Site(
                Vectors.of(scaled.length, i -> scaled[i][s]),
                Vectors.of(features.length, i -> features[i][s]),
                norms[s],
                along[s]);
    }

    /** Scratch space for comparisons; after one it holds their {@code v.v'}, a and {@code exp(-a)}. */
    record Work(double[] dot, double[] a, double[] decay) {
        Work(int count) {
            this(new double[count], new double[count], new double[count]);
        }
    }

    /** Adds the covariance of the first {@code length} points with one site. */
    void addCovariance(double[] target, Site site, Work work, int length) {
        addImplicit(target, 1, site, work, length);
        addRidge(target, 1, site, work, length);
        Vectors.combine(target, site.features(), features, 0, features.length, length);
    }

    /** Adds {@code factor} times the quadratic and Matern terms alone. */
    void addImplicit(double[] target, double factor, Site site, Work work, int length) {
        double[] dot = work.dot();
        double[] a = work.a();
        Arrays.fill(dot, 0, length, 0);
        Vectors.combine(dot, site.scaled(), scaled, 0, scaled.length, length);
        double rate = kernel.rate();
        double norm = site.norm();
        double[] own = norms;
        for (int s = 0; s < length; s++) {
            a[s] = rate * (own[s] + norm - 2 * dot[s]);
        }
        finish(target, factor, work, length);
    }

    /** Adds {@code factor} times the ridge term alone. */
    void addRidge(double[] target, double factor, Site site, Work work, int length) {
        Kernel.Ridge ridge = kernel.ridge();
        if (ridge != null) {
            double rate = ridge.rate();
            double from = site.along();
            double[] own = along;
            double[] a = work.a();
            for (int s = 0; s < length; s++) {
                a[s] = rate * (own[s] - from) * (own[s] - from);
            }
            Matern.decay(a, work.decay(), length);
            Matern.add(target, 0, factor * ridge.variance(), a, work.decay(), length);
        }
    }

    private void finish(double[] target, double factor, Work work, int length) {
        Matern.decay(work.a(), work.decay(), length);
        Matern.add(target, factor * kernel.matern(), factor * kernel.rough(), work.a(), work.decay(), length);
        if (kernel.hasPolynomials()) {
            Vectors.addProduct(target, factor * kernel.quadratic(), work.dot(), work.dot(), length);
        }
    }

    /** The covariance of each point with the point in the same place of another block. */
    double[] pairwise(Sites other) {
        Work work = new Work(count);
        for (int i = 0; i < scaled.length; i++) {
            Vectors.addProduct(work.dot(), 1, scaled[i], other.scaled[i], count);
        }
        for (int s = 0; s < count; s++) {
            work.a()[s] = kernel.rate() * (norms[s] + other.norms[s] - 2 * work.dot()[s]);
        }
        double[] covariance = new double[count];
        finish(covariance, 1, work, count);
        Kernel.Ridge ridge = kernel.ridge();
        if (ridge != null) {
            Arrays.setAll(work.a(), s -> ridge.rate() * (along[s] - other.along[s]) * (along[s] - other.along[s]));
            Matern.decay(work.a(), work.decay(), count);
            Matern.add(covariance, 0, ridge.variance(), work.a(), work.decay(), count);
        }
        for (int i = 0; i < features.length; i++) {
            Vectors.addProduct(covariance, 1, features[i], other.features[i], count);
        }
        return covariance;
    }
}

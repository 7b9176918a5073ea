package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The probability that standard normal variables lie beyond several planes at once. */
final class HalfSpaces {
    /** Each sample is weighted, not counted, so this many give about three digits. */
    private static final int SAMPLES = 4096;

    /** A normal with less than this outside the span of those before it adds no direction. */
    private static final double NOVELTY = 1e-6;

    /** The points u with {@code normal . u >= distance}, for a normal of length one. */
    record HalfSpace(double[] normal, double distance) {}

    private HalfSpaces() {}

    /** By conditioning on one after the other, the rarest first (Genz 1992). It is exact for one. */
    static double intersection(List<HalfSpace> all) {
        List<HalfSpace> spaces = all.stream()
                .sorted(Comparator.comparingDouble(HalfSpace::distance).reversed())
                .toList();
        Orthonormal basis = new Orthonormal();
        List<double[]> rows = new ArrayList<>();
        for (HalfSpace space : spaces) {
            basis.add(space.normal(), NOVELTY);
            rows.add(basis.project(space.normal()));
        }
        int samples = spaces.size() == 1 ? 1 : SAMPLES;
        UniformRandomProvider random = new Seed(0).uniform();
        double sum = 0;
        for (int s = 0; s < samples; s++) {
            double[] y = new double[basis.size()];
            double weight = 1;
            for (int j = 0, drawn = 0; j < spaces.size() && weight > 0; j++) {
                double[] row = rows.get(j);
                double lacking = spaces.get(j).distance() - Vectors.dot(row, y);
                if (row.length == drawn) {
                    weight = lacking <= 0 ? weight : 0;
                } else {
                    double beyond = ReliabilityIndex.probabilityBeyond(lacking / row[drawn]);
                    double share = j == 0 ? (s + 0.5) / samples : 1 - random.nextDouble();
                    y[drawn++] = ReliabilityIndex.of(share * beyond);
                    weight *= beyond;
                }
            }
            sum += weight;
        }
        return sum / samples;
    }
}

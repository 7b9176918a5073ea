package io.sysrel.core.probability;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Moments by Gauss-Legendre quadrature over the normal score, for a marginal that is smooth between known scores. */
final class Moments {
    /** Beyond this score no tail with a variance adds to it. */
    private static final int REACH = 25;

    private static final int PANELS_PER_UNIT = 4;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8, 0, 1);

    private Moments() {}

    static double mean(Marginal marginal, double[] breaks) {
        return expectation(marginal, breaks, x -> x);
    }

    static double std(Marginal marginal, double[] breaks) {
        double mean = mean(marginal, breaks);
        return Math.sqrt(expectation(marginal, breaks, x -> (x - mean) * (x - mean)));
    }

    private static double expectation(Marginal marginal, double[] breaks, DoubleUnaryOperator function) {
        double[] ends = DoubleStream.concat(
                        IntStream.rangeClosed(-REACH * PANELS_PER_UNIT, REACH * PANELS_PER_UNIT)
                                .mapToDouble(k -> (double) k / PANELS_PER_UNIT),
                        DoubleStream.of(breaks).filter(z -> Math.abs(z) < REACH))
                .sorted()
                .toArray();
        double sum = 0;
        for (int k = 1; k < ends.length; k++) {
            double from = ends[k - 1];
            double width = ends[k] - from;
            sum += width
                    * RULE.integrate(share -> {
                        double z = from + share * width;
                        return Math.exp(-z * z / 2) * function.applyAsDouble(marginal.fromStandard(z));
                    });
        }
        return sum / Math.sqrt(2 * Math.PI);
    }
}

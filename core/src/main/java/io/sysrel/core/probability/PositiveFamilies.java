package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.Roots;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.Table;
import io.sysrel.core.internal.math.probability.TailScores;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** The families on the positive numbers. */
final class PositiveFamilies {

    private PositiveFamilies() {}

    /** The coefficient of variation of {@code E^power}, where {@code E} is exponential and the power above -1/2. */
    static double covOfExponentialPower(double power) {
        double zeta2 = Math.PI * Math.PI / 6;
        double zeta3 = 1.2020569031595942;
        // For a small power the two logarithms cancel, so their series is taken instead.
        double logRatio = Math.abs(power) < 1e-4
                ? power * power * (zeta2 - 2 * zeta3 * power + 1.4 * zeta2 * zeta2 * power * power)
                : LogGamma.value(1 + 2 * power) - 2 * LogGamma.value(1 + power);
        return Math.sqrt(Math.expm1(logRatio));
    }

    private interface Positive extends Marginal {

        double scoreOfLog(double logX);

        @Override
        default double toStandard(double x) {
            return x <= 0 ? Double.NEGATIVE_INFINITY : scoreOfLog(Math.log(x));
        }

        @Override
        default double lower() {
            return 0;
        }

        @Override
        default double upper() {
            return Double.POSITIVE_INFINITY;
        }
    }

    record Lognormal(double logMean, double logStd) implements Positive {
        @Override
        public double fromStandard(double z) {
            return Math.exp(logMean + logStd * z);
        }

        @Override
        public void fromStandard(double[] z, double[] x, int count) {
            for (int i = 0; i < count; i++) {
                x[i] = fromStandard(z[i]);
            }
        }

        @Override
        public double scoreOfLog(double logX) {
            return (logX - logMean) / logStd;
        }

        @Override
        public double mean() {
            return Math.exp(logMean + logStd * logStd / 2);
        }

        @Override
        public double std() {
            return mean() * Math.sqrt(Math.expm1(logStd * logStd));
        }
    }

    /** {@code E^power} of a unit exponential: Weibull for the power {@code 1 / shape}, Frechet for its negative. */
    record ExponentialPower(double power) implements Positive {
        @Override
        public double fromStandard(double z) {
            return Math.exp(power * StandardNormal.logLog(power > 0 ? -z : z));
        }

        @Override
        public double scoreOfLog(double logX) {
            return -Math.signum(power) * StandardNormal.fromLogLog(logX / power);
        }

        @Override
        public double mean() {
            return power > -1 ? Gamma.value(1 + power) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double std() {
            return power > -0.5 ? mean() * covOfExponentialPower(power) : Double.POSITIVE_INFINITY;
        }
    }

    /** {@code F = 1 - (1 + shape x)^(-1 / shape)}, for a shape other than zero. */
    record GeneralizedPareto(double shape) implements Marginal {
        @Override
        public double fromStandard(double z) {
            return Logs.expm1(-shape * StandardNormal.logCdf(-z)) / shape;
        }

        @Override
        public double toStandard(double x) {
            return x <= 0
                    ? Double.NEGATIVE_INFINITY
                    : -StandardNormal.fromLogCdf(-Math.log1p(Math.max(-1, shape * x)) / shape);
        }

        @Override
        public double mean() {
            return shape < 1 ? 1 / (1 - shape) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double std() {
            return shape < 0.5 ? mean() / Math.sqrt(1 - 2 * shape) : Double.POSITIVE_INFINITY;
        }

        @Override
        public double lower() {
            return 0;
        }

        @Override
        public double upper() {
            return shape < 0 ? -1 / shape : Double.POSITIVE_INFINITY;
        }
    }

    /** The gamma distribution of unit scale. */
    static final class UnitGamma implements Positive, Untabulated {
        private final double shape;
        private final Table logQuantile;

        UnitGamma(double shape) {
            this.shape = shape;
            this.logQuantile = Table.absolute(this::exactLogQuantile, -40, 40);
        }

        private double exactLogQuantile(double z) {
            return Roots.near(this::scoreOfLog, z, Math.log(shape), 1 / Math.sqrt(shape));
        }

        @Override
        public double exactly(double z) {
            return Math.exp(exactLogQuantile(z));
        }

        @Override
        public double fromStandard(double z) {
            return Math.exp(logQuantile.at(z));
        }

        @Override
        public double scoreOfLog(double logX) {
            return TailScores.gamma(shape, logX);
        }

        @Override
        public double mean() {
            return shape;
        }

        @Override
        public double std() {
            return Math.sqrt(shape);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof UnitGamma gamma && Double.compare(shape, gamma.shape) == 0;
        }

        @Override
        public int hashCode() {
            return Double.hashCode(shape);
        }

        @Override
        public String toString() {
            return "Gamma[shape=" + shape + "]";
        }
    }
}

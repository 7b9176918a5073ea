package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.StudentScores;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** The families with a location and a scale, at location 0 and scale 1. */
final class RealLineFamilies {

    private static final double EULER = 0.5772156649015329;
    private static final double GUMBEL_STD = Math.PI / Math.sqrt(6);

    private RealLineFamilies() {}

    private interface Unbounded extends Marginal {
        @Override
        default double lower() {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        default double upper() {
            return Double.POSITIVE_INFINITY;
        }
    }

    record Normal() implements Unbounded {
        @Override
        public double fromStandard(double z) {
            return z;
        }

        @Override
        public void fromStandard(double[] z, double[] x, int count) {
            System.arraycopy(z, 0, x, 0, count);
        }

        @Override
        public double toStandard(double x) {
            return x;
        }

        @Override
        public double mean() {
            return 0;
        }

        @Override
        public double std() {
            return 1;
        }
    }

    /** {@code F = exp(-exp(-x))} for sign 1, and its mirror image for sign -1. */
    record Gumbel(int sign) implements Unbounded {
        @Override
        public double fromStandard(double z) {
            return -sign * StandardNormal.logLog(sign * z);
        }

        @Override
        public double toStandard(double x) {
            return sign * StandardNormal.fromLogLog(-sign * x);
        }

        @Override
        public double mean() {
            return sign * EULER;
        }

        @Override
        public double std() {
            return GUMBEL_STD;
        }
    }

    /** {@code F = 1 / (1 + exp(-x))}. */
    record Logistic() implements Unbounded {
        @Override
        public double fromStandard(double z) {
            return StandardNormal.logit(z);
        }

        @Override
        public double toStandard(double x) {
            return StandardNormal.fromLogit(x);
        }

        @Override
        public double mean() {
            return 0;
        }

        @Override
        public double std() {
            return Math.PI / Math.sqrt(3);
        }
    }

    record Student(StudentScores scores) implements Unbounded, Untabulated {
        @Override
        public double exactly(double z) {
            return scores.untabulatedValue(z);
        }

        @Override
        public double fromStandard(double z) {
            return scores.value(z);
        }

        @Override
        public double toStandard(double x) {
            return scores.score(x);
        }

        @Override
        public double mean() {
            return scores.nu() > 1 ? 0 : Double.NaN;
        }

        @Override
        public double std() {
            double nu = scores.nu();
            return nu > 2 ? Math.sqrt(nu / (nu - 2)) : Double.POSITIVE_INFINITY;
        }
    }

    /** {@code F = exp(-(1 + shape x)^(-1 / shape))}, for a shape other than zero. */
    record Gev(double shape) implements Marginal {

        /** Below this shape the gamma functions cancel, and the first terms of their series are more accurate. */
        private static final double NEARLY_GUMBEL = 1e-5;

        @Override
        public double fromStandard(double z) {
            return Logs.expm1(-shape * StandardNormal.logLog(z)) / shape;
        }

        @Override
        public double toStandard(double x) {
            return StandardNormal.fromLogLog(-Math.log1p(Math.max(-1, shape * x)) / shape);
        }

        @Override
        public double mean() {
            if (Math.abs(shape) < NEARLY_GUMBEL) {
                return EULER + shape * (EULER * EULER + GUMBEL_STD * GUMBEL_STD) / 2;
            }
            return shape < 1 ? Math.expm1(LogGamma.value(1 - shape)) / shape : Double.POSITIVE_INFINITY;
        }

        @Override
        public double std() {
            if (shape >= 0.5) {
                return Double.POSITIVE_INFINITY;
            }
            return Gamma.value(1 - shape) * PositiveFamilies.covOfExponentialPower(-shape) / Math.abs(shape);
        }

        @Override
        public double lower() {
            return shape > 0 ? -1 / shape : Double.NEGATIVE_INFINITY;
        }

        @Override
        public double upper() {
            return shape < 0 ? -1 / shape : Double.POSITIVE_INFINITY;
        }
    }
}

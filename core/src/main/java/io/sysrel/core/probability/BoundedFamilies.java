package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.Roots;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.Table;
import io.sysrel.core.internal.math.probability.TailScores;
import java.util.List;

/** The families between two bounds. Each measures from the nearer bound, so that neither tail is rounded away. */
final class BoundedFamilies {

    private BoundedFamilies() {}

    private static double logOfDistance(double distance) {
        return Math.log(Math.max(0, distance));
    }

    record Uniform(double lower, double upper) implements Marginal {
        @Override
        public double fromStandard(double z) {
            double distance = (upper - lower) * StandardNormal.cdf(-Math.abs(z));
            return z == 0 ? mean() : (z < 0 ? lower : upper) - Math.copySign(distance, z);
        }

        @Override
        public double toStandard(double x) {
            return StandardNormal.fromLogit(logOfDistance(x - lower) - logOfDistance(upper - x));
        }

        @Override
        public double mean() {
            return lower + (upper - lower) / 2;
        }

        @Override
        public double std() {
            return (upper - lower) / Math.sqrt(12);
        }
    }

    record Triangular(double lower, double mode, double upper) implements Marginal {
        @Override
        public double fromStandard(double z) {
            double below = StandardNormal.cdf(z);
            double above = StandardNormal.cdf(-z);
            double width = upper - lower;
            boolean rising = z < 0 ? below * width < mode - lower : above * width >= upper - mode;
            double near = rising ? lower : upper;
            double far = rising ? upper : lower;
            double side = (mode - near) / (far - near);
            double share = Math.sqrt(side * (rising ? below : above));
            if (share <= 0.5) {
                return near + (far - near) * share;
            }
            double rest = (far - mode) / (far - near) + side * (rising ? above : below);
            return far - (far - near) * rest / (1 + share);
        }

        @Override
        public double toStandard(double x) {
            if (x <= lower || x >= upper) {
                return x <= lower ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            }
            double near = x < mode ? lower : upper;
            double far = x < mode ? upper : lower;
            double share = (x - near) / (mode - near);
            double inside = share * (x - near) / (far - near);
            double outside = ((far - mode) + (mode - x) * (1 + share)) / (far - near);
            return Math.signum(far - near) * StandardNormal.fromLogit(Math.log(inside) - Math.log(outside));
        }

        @Override
        public double mean() {
            return (lower + mode + upper) / 3;
        }

        @Override
        public double std() {
            double rise = mode - lower;
            double fall = upper - mode;
            return Math.sqrt((rise * rise + rise * fall + fall * fall) / 18);
        }
    }

    static final class Beta implements Marginal, Untabulated {
        private final double alpha;
        private final double beta;
        private final double lower;
        private final double upper;
        private final Table logit;

        Beta(double alpha, double beta, double lower, double upper) {
            this.alpha = alpha;
            this.beta = beta;
            this.lower = lower;
            this.upper = upper;
            this.logit = Table.absolute(this::exactLogit, -40, 40);
        }

        private double exactLogit(double z) {
            double spread = Math.sqrt(1 / alpha + 1 / beta);
            return Roots.near(s -> TailScores.beta(alpha, beta, s), z, Math.log(alpha / beta), spread);
        }

        @Override
        public double fromStandard(double z) {
            return ofLogit(logit.at(z));
        }

        @Override
        public double exactly(double z) {
            return ofLogit(exactLogit(z));
        }

        private double ofLogit(double s) {
            double distance = (upper - lower) / (1 + Math.exp(Math.abs(s)));
            return s < 0 ? lower + distance : upper - distance;
        }

        @Override
        public double toStandard(double x) {
            double s = logOfDistance(x - lower) - logOfDistance(upper - x);
            return Double.isFinite(s) ? TailScores.beta(alpha, beta, s) : s;
        }

        @Override
        public double mean() {
            return lower + (upper - lower) * alpha / (alpha + beta);
        }

        @Override
        public double std() {
            return (upper - lower) / (alpha + beta) * Math.sqrt(alpha * beta / (alpha + beta + 1));
        }

        @Override
        public double lower() {
            return lower;
        }

        @Override
        public double upper() {
            return upper;
        }

        private List<Double> parameters() {
            return List.of(alpha, beta, lower, upper);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Beta that && parameters().equals(that.parameters());
        }

        @Override
        public int hashCode() {
            return parameters().hashCode();
        }

        @Override
        public String toString() {
            return "Beta" + parameters();
        }
    }
}

package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.StudentScores;

/**
 * The conditional distribution {@code h(v | u) = dC(u, v) / du} of an exchangeable pair copula, and its inverse. All
 * arguments and results are normal scores, so that a probability next to one is as accurate as one next to zero.
 */
sealed interface PairFamily {

    /** The score of {@code h}, for the score {@code z} of {@code v} and the score of the given {@code u}. */
    double condition(double z, double given);

    /** The {@code z} at which {@link #condition} is {@code w}. */
    double invert(double w, double given);

    record Gaussian(double rho) implements PairFamily {
        @Override
        public double condition(double z, double given) {
            return (z - rho * given) / Math.sqrt((1 - rho) * (1 + rho));
        }

        @Override
        public double invert(double w, double given) {
            return rho * given + w * Math.sqrt((1 - rho) * (1 + rho));
        }
    }

    /** Given one t variable, the other is a t with one more degree of freedom, shifted and scaled. */
    record Student(double rho, StudentScores margin, StudentScores conditional) implements PairFamily {
        @Override
        public double condition(double z, double given) {
            double t = margin.value(given);
            return conditional.score((margin.value(z) - rho * t) / spread(t));
        }

        @Override
        public double invert(double w, double given) {
            double t = margin.value(given);
            return margin.score(rho * t + conditional.value(w) * spread(t));
        }

        private double spread(double t) {
            double factor = (1 - rho) * (1 + rho) / conditional.nu();
            return Math.abs(t) < 1e150 ? Math.sqrt(factor * (margin.nu() + t * t)) : Math.sqrt(factor) * Math.abs(t);
        }
    }

    /**
     * With {@code x = -log u}, {@code y = -log v} and {@code t = log(1 + (y / x)^theta) / theta}, the conditional is
     * {@code -log h = x (exp(t) - 1) + (theta - 1) t}.
     */
    record Gumbel(double theta) implements PairFamily {

        /** Halley's method triples the digits, so a step this small leaves an error in the last place. */
        private static final double LAST_STEP = 2e-5;

        private static final int MAX_STEPS = 50;

        @Override
        public double condition(double z, double given) {
            double logX = StandardNormal.logLog(given);
            double logT = Logs.logSoftplus(theta * (StandardNormal.logLog(z) - logX)) - Math.log(theta);
            return StandardNormal.fromLogLog(Logs.add(logX + Logs.logExpm1Exp(logT), Math.log(theta - 1) + logT));
        }

        @Override
        public double invert(double w, double given) {
            double x = -StandardNormal.logCdf(given);
            double target = -StandardNormal.logCdf(w);
            double k = theta - 1;
            double t = target / (x + k);
            double logRatio;
            if (t < 1e-100) {
                // The equation is linear here, and its target may have underflowed.
                logRatio = StandardNormal.logLog(w) + Math.log(theta / (x + k));
            } else if (x < 1e-250) {
                logRatio = Logs.logExpm1(theta * t);
            } else {
                logRatio = Logs.logExpm1(theta * solve(x, k, target, t));
            }
            return StandardNormal.fromLogLog(StandardNormal.logLog(given) + logRatio / theta);
        }

        private static double solve(double x, double k, double target, double linear) {
            double t = linear > 1
                    ? Math.min(linear, Math.log1p(target / x))
                    : 2 * target / (x + k + Math.sqrt((x + k) * (x + k) + 2 * x * target));
            for (int i = 0; i < MAX_STEPS; i++) {
                double grown = x * Logs.expm1(t);
                double excess = grown + k * t - target;
                double slope = grown + x + k;
                double step = excess * slope / (slope * slope - 0.5 * excess * (grown + x));
                t -= step;
                if (!(Math.abs(step) > LAST_STEP)) {
                    break;
                }
            }
            return t;
        }
    }

    /** {@code -log h = (1 + 1 / theta) log(1 + u^theta (v^-theta - 1))}. */
    record Clayton(double theta, double logTheta, double logExponent) implements PairFamily {

        Clayton(double theta) {
            this(theta, Math.log(theta), Math.log1p(1 / theta));
        }

        @Override
        public double condition(double z, double given) {
            double log = theta * StandardNormal.logCdf(given) + Logs.logExpm1Exp(logTheta + StandardNormal.logLog(z));
            return StandardNormal.fromLogLog(logExponent + Logs.logSoftplus(log));
        }

        @Override
        public double invert(double w, double given) {
            double log =
                    Logs.logExpm1Exp(StandardNormal.logLog(w) - logExponent) - theta * StandardNormal.logCdf(given);
            return StandardNormal.fromLogLog(Logs.logSoftplus(log) - logTheta);
        }
    }

    /**
     * For a positive theta, {@code logit h = log(exp(theta v) - 1) - theta u - log(1 - exp(-theta (1 - v)))}.
     *
     * @param logSpan {@code log(1 - exp(-theta))}
     */
    record Frank(double theta, double logTheta, double logSpan) implements PairFamily {

        Frank(double theta) {
            this(theta, Math.log(theta), Logs.complement(-theta));
        }

        @Override
        public double condition(double z, double given) {
            return StandardNormal.fromLogit(Logs.logExpm1Exp(logTheta + StandardNormal.logCdf(z))
                    - Logs.logExpm1Exp(logTheta + StandardNormal.logCdf(-z))
                    + theta * (StandardNormal.cdf(-z) - StandardNormal.cdf(given)));
        }

        @Override
        public double invert(double w, double given) {
            // The copula is its own mirror image, which gives 1 - v without a subtraction.
            return StandardNormal.fromLogit(logThetaV(w, given) - logThetaV(-w, -given));
        }

        private double logThetaV(double w, double given) {
            double log = StandardNormal.logit(w) + theta * StandardNormal.cdf(given);
            return Logs.logSoftplus(log + logSpan - Logs.softplus(log - theta));
        }
    }
}

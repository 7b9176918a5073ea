package io.sysrel.core.internal.math.probability;

/** The map between Student's t and its normal score, tabulated in both directions. */
public final class StudentScores {

    /** Beyond this, a t differs from its score by under 1e-9 out to 14 sigma, and the beta function loses more. */
    private static final double AS_GOOD_AS_NORMAL = 1e12;

    private final double nu;
    private final Table scoreOfLog;
    private final Table value;

    public StudentScores(double nu) {
        this.nu = nu;
        this.scoreOfLog = Table.absolute(this::exactScoreOfLog, 0, 64);
        this.value = Table.absolute(this::exactValue, 0, 16);
    }

    /** The degrees of freedom. */
    public double nu() {
        return nu;
    }

    /** The t whose normal score is {@code z}. */
    public double value(double z) {
        return z == 0 ? 0 : Math.copySign(value.at(Math.abs(z)), z);
    }

    /** The same, without filling the table. */
    public double untabulatedValue(double z) {
        return z == 0 ? 0 : Math.copySign(exactValue(Math.abs(z)), z);
    }

    /** The normal score of {@code t}. */
    public double score(double t) {
        return t == 0 ? 0 : Math.copySign(scoreOfLog.at(Math.log(1 + Math.abs(t))), t);
    }

    private double exactValue(double z) {
        return Math.expm1(Roots.near(this::exactScoreOfLog, z, 0, 1));
    }

    /** The score of the t with {@code log(1 + t) = a}, continued as an odd function. */
    private double exactScoreOfLog(double a) {
        if (a == 0 || !Double.isFinite(a)) {
            return a;
        }
        if (nu > AS_GOOD_AS_NORMAL) {
            return Math.copySign(Math.expm1(Math.abs(a)), a);
        }
        double logit = Math.log(nu) - 2 * Logs.logExpm1(Math.abs(a));
        double logTail = TailScores.logBetaCdf(nu / 2, 0.5, logit) - Math.log(2);
        return Math.copySign(StandardNormal.fromLogCdf(logTail), a);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof StudentScores scores && Double.compare(nu, scores.nu) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(nu);
    }

    @Override
    public String toString() {
        return "nu=" + nu;
    }
}

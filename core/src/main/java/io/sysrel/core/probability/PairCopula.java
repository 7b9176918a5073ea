package io.sysrel.core.probability;

import static io.sysrel.core.probability.Parameters.correlation;
import static io.sysrel.core.probability.Parameters.finite;
import static io.sysrel.core.probability.Parameters.require;

import io.sysrel.core.internal.math.probability.Roots;
import io.sysrel.core.internal.math.probability.StudentScores;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The dependence between two variables: a copula of its own through {@link Copula#of}, or an edge of a vine. */
public final class PairCopula {

    private final PairFamily family;

    // Mirroring a variable negates its score, so a rotation is a sign for each.
    private final int first;
    private final int second;

    private PairCopula(PairFamily family, int first, int second) {
        this.family = family;
        this.first = first;
        this.second = second;
    }

    private static PairCopula of(PairFamily family) {
        return new PairCopula(family, 1, 1);
    }

    /** No dependence. */
    public static PairCopula independent() {
        return gaussian(0);
    }

    /** The Gaussian copula. */
    public static PairCopula gaussian(double rho) {
        return of(new PairFamily.Gaussian(correlation("rho", rho)));
    }

    /** The Gaussian copula with this Kendall's tau. */
    public static PairCopula gaussianOfTau(double tau) {
        return gaussian(rhoOfTau(tau));
    }

    /** Student's copula with at least one degree of freedom; both tails are dependent. */
    public static PairCopula student(double rho, double nu) {
        require(finite("nu", nu) >= 1, "nu", "be at least 1", nu);
        return of(new PairFamily.Student(correlation("rho", rho), new StudentScores(nu), new StudentScores(nu + 1)));
    }

    /** Student's copula with this Kendall's tau. */
    public static PairCopula studentOfTau(double tau, double nu) {
        return student(rhoOfTau(tau), nu);
    }

    /** Gumbel's copula, with theta at least 1; the upper tail is dependent. */
    public static PairCopula gumbel(double theta) {
        require(finite("theta", theta) >= 1, "theta", "be at least 1", theta);
        return theta == 1 ? independent() : of(new PairFamily.Gumbel(theta));
    }

    /** Gumbel's copula with this Kendall's tau. */
    public static PairCopula gumbelOfTau(double tau) {
        return gumbel(1 / (1 - positiveTau(tau)));
    }

    /** Clayton's copula, with theta at least 0; the lower tail is dependent. */
    public static PairCopula clayton(double theta) {
        require(finite("theta", theta) >= 0, "theta", "be at least 0 (rotate by 90 for negative dependence)", theta);
        return theta == 0 ? independent() : of(new PairFamily.Clayton(theta));
    }

    /** Clayton's copula with this Kendall's tau. */
    public static PairCopula claytonOfTau(double tau) {
        return clayton(2 * positiveTau(tau) / (1 - tau));
    }

    /** Frank's copula, with theta of either sign; neither tail is dependent. */
    public static PairCopula frank(double theta) {
        return finite("theta", theta) == 0
                ? independent()
                : of(new PairFamily.Frank(Math.abs(theta))).rotated(theta < 0 ? 90 : 0);
    }

    /** Frank's copula with this Kendall's tau. */
    public static PairCopula frankOfTau(double tau) {
        if (correlation("tau", tau) == 0) {
            return independent();
        }
        GaussIntegrator unit = new GaussIntegratorFactory().legendre(60, 0, 1);
        double logTheta = Roots.near(log -> frankTau(Math.exp(log), unit), Math.abs(tau), 0, 1);
        return frank(Math.copySign(Math.exp(logTheta), tau));
    }

    /** This copula with its first variable mirrored (90 degrees), its second (270), both (180) or neither (0). */
    public PairCopula rotated(int degrees) {
        if (degrees < 0 || degrees > 270 || degrees % 90 != 0) {
            throw new IllegalArgumentException("rotation must be 0, 90, 180 or 270; got " + degrees);
        }
        return new PairCopula(
                family, degrees == 90 || degrees == 180 ? -first : first, degrees >= 180 ? -second : second);
    }

    /** The score of the second variable's distribution given the first. */
    double secondGivenFirst(double firstScore, double secondScore) {
        return second * family.condition(second * secondScore, first * firstScore);
    }

    /** The score of the first variable's distribution given the second. */
    double firstGivenSecond(double firstScore, double secondScore) {
        return first * family.condition(first * firstScore, second * secondScore);
    }

    /** The second variable's score at which {@link #secondGivenFirst} is {@code w}. */
    double second(double firstScore, double w) {
        return second * family.invert(second * w, first * firstScore);
    }

    private static double rhoOfTau(double tau) {
        return Math.sin(Math.PI / 2 * correlation("tau", tau));
    }

    private static double positiveTau(double tau) {
        return require(tau >= 0 && tau < 1, "tau", "lie in [0, 1) (rotate by 90 for negative dependence)", tau);
    }

    /** {@code 1 - 4 (1 - D(theta)) / theta}, with Debye's function {@code D}, whose integrand is nil beyond 45. */
    private static double frankTau(double theta, GaussIntegrator unit) {
        if (theta < 0.01) {
            return theta / 9 - theta * theta * theta / 900;
        }
        double end = Math.min(theta, 45);
        double debye = end / theta * unit.integrate(s -> s * end / Math.expm1(s * end));
        return 1 - 4 * (1 - debye) / theta;
    }
}

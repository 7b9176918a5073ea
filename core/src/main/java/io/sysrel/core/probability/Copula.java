package io.sysrel.core.probability;

import java.util.List;

/**
 * The dependence within a block of inputs, as its Rosenblatt map in the order of those inputs. Immutable. A factory
 * throws {@link IllegalArgumentException}, naming the parameter, when one is out of range.
 *
 * <p>A matrix may be singular, and may hold a 1. One that rounding has left slightly indefinite is replaced by the nearest
 * valid one; see {@link #largestRepair}.
 */
public abstract sealed class Copula permits EllipticalCopula, Vine {

    private final int dimension;

    private final double repair;

    Copula(int dimension, double repair) {
        this.dimension = dimension;
        this.repair = repair;
    }

    /** The Gaussian copula with this matrix of its own: the correlation of the normal scores. */
    public static Copula gaussian(double[][] correlation) {
        return new EllipticalCopula(Correlations.factor("correlation", correlation), Double.POSITIVE_INFINITY);
    }

    /** The Gaussian copula with these rank correlations. */
    public static Copula gaussianOfSpearman(double[][] spearman) {
        return new EllipticalCopula(Correlations.factorOfSpearman(spearman), Double.POSITIVE_INFINITY);
    }

    /** The Gaussian copula under which these marginals have these linear correlations: Nataf's model. */
    public static Copula gaussianOfPearson(double[][] pearson, List<Marginal> marginals) {
        return new EllipticalCopula(Correlations.factorOfPearson(pearson, marginals), Double.POSITIVE_INFINITY);
    }

    /** Student's copula with this matrix of its own and at least one degree of freedom. */
    public static Copula student(double[][] correlation, double nu) {
        Parameters.require(Parameters.finite("nu", nu) >= 1, "nu", "be at least 1", nu);
        return new EllipticalCopula(Correlations.factor("correlation", correlation), nu);
    }

    /** The copula of two inputs. */
    public static Copula of(PairCopula pair) {
        return cVine(2, List.of(List.of(pair)));
    }

    /**
     * A canonical vine. Counting from zero, edge {@code e} of tree {@code t} joins inputs {@code t} and {@code t + e +
     * 1}, given those before {@code t}.
     *
     * @param trees for each tree, one pair copula for all its edges or one for each; missing trees are independent
     */
    public static Copula cVine(int dimension, List<List<PairCopula>> trees) {
        return new Vine(true, dimension, trees);
    }

    /**
     * A drawable vine. Counting from zero, edge {@code e} of tree {@code t} joins inputs {@code e} and {@code t + e +
     * 1}, given those between them.
     *
     * @param trees for each tree, one pair copula for all its edges or one for each; missing trees are independent
     */
    public static Copula dVine(int dimension, List<List<PairCopula>> trees) {
        return new Vine(false, dimension, trees);
    }

    /** The number of inputs that it joins. */
    public final int dimension() {
        return dimension;
    }

    /** The most by which a correlation had to be changed to make its matrix valid: at most 0.02, and usually zero. */
    public final double largestRepair() {
        return repair;
    }

    /** From columns of independent standard normals to other columns, of dependent normal scores. */
    abstract void toScores(double[][] u, double[][] z, int count);

    /** The inverse of {@link #toScores}, for one sample. */
    abstract double[] toIndependent(double[] z);
}

package io.sysrel.core.probability;

import java.util.Collections;
import java.util.List;

/** A truncated C- or D-vine, sampled as in Aas, Czado, Frigessi and Bakken (2009). */
final class Vine extends Copula {

    private final boolean canonical;
    private final PairCopula[][] trees;

    Vine(boolean canonical, int dimension, List<List<PairCopula>> trees) {
        super(dimension, 0);
        if (dimension < 2 || trees.size() >= dimension) {
            throw new IllegalArgumentException("trees must be fewer than the inputs, of which a vine needs two; got "
                    + trees.size() + " for " + dimension + " inputs");
        }
        this.canonical = canonical;
        this.trees = new PairCopula[trees.size()][];
        for (int t = 0; t < trees.size(); t++) {
            int edges = dimension - t - 1;
            List<PairCopula> tree = trees.get(t);
            if (tree.size() != 1 && tree.size() != edges) {
                throw new IllegalArgumentException("trees must give tree " + (t + 1)
                        + " one pair copula, or one for each of its " + edges + " edges; got " + tree.size());
            }
            this.trees[t] =
                    (tree.size() == 1 ? Collections.nCopies(edges, tree.get(0)) : tree).toArray(PairCopula[]::new);
        }
    }

    @Override
    void toScores(double[][] u, double[][] z, int count) {
        // Tree t conditions on partners[t]. In a C-vine that is the root's own independent variable. In a D-vine it is
        // the input t + 1 places back, given those in between, which changes from one input to the next.
        double[][] partners = canonical ? u : new double[trees.length][count];
        for (int j = 0; j < dimension(); j++) {
            double[] column = z[j];
            System.arraycopy(u[j], 0, column, 0, count);
            for (int t = Math.min(j, trees.length) - 1; t >= 0; t--) {
                PairCopula pair = trees[t][j - t - 1];
                double[] partner = partners[t];
                for (int i = 0; i < count; i++) {
                    column[i] = pair.second(partner[i], column[i]);
                }
                if (!canonical && t + 1 < trees.length && j + 1 < dimension()) {
                    for (int i = 0; i < count; i++) {
                        partners[t + 1][i] = pair.firstGivenSecond(partner[i], column[i]);
                    }
                }
            }
            if (!canonical && trees.length > 0) {
                System.arraycopy(column, 0, partners[0], 0, count);
            }
        }
    }

    @Override
    double[] toIndependent(double[] z) {
        double[] u = new double[dimension()];
        double[] partners = canonical ? u : new double[trees.length];
        for (int j = 0; j < dimension(); j++) {
            double[] next = new double[trees.length + 1];
            next[0] = z[j];
            u[j] = z[j];
            for (int t = 0; t < Math.min(j, trees.length); t++) {
                PairCopula pair = trees[t][j - t - 1];
                if (!canonical) {
                    next[t + 1] = pair.firstGivenSecond(partners[t], u[j]);
                }
                u[j] = pair.secondGivenFirst(partners[t], u[j]);
            }
            partners = canonical ? u : next;
        }
        return u;
    }
}

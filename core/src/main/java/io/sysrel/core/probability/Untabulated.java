package io.sysrel.core.probability;

/** A marginal that tabulates its quantiles, which does not pay where it is made to give a single one. */
interface Untabulated {
    /** {@link Marginal#fromStandard(double)}, without filling any table. */
    double exactly(double z);

    static double quantile(Marginal marginal, double z) {
        return marginal instanceof Untabulated direct ? direct.exactly(z) : marginal.fromStandard(z);
    }
}
